package sparrow.deploy;

import org.jspecify.annotations.Nullable;

/** Hears of a run's events as they happen, on the thread that runs it. */
public interface Progress {
    Progress SILENT = event -> {};

    void on(Event event);

    /** Hands each event to this, and then to the other if there is one. */
    default Progress and(@Nullable Progress other) {
        return other == null
                ? this
                : event -> {
                    on(event);
                    other.on(event);
                };
    }
}
