package sparrow.deploy;

/** Hears of a run's events as they happen, on the thread that runs it. */
public interface Progress {
    Progress SILENT = event -> {};

    void on(Event event);

    /** Hands each event to this, and then to the other. */
    default Progress and(Progress other) {
        return event -> {
            on(event);
            other.on(event);
        };
    }
}
