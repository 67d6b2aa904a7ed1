package sparrow.deploy;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A solve that is due.
 *
 * @param time which of the problem's times it is for, counted from 0; past the last, they begin again
 * @param sampled when the nodes took its readings, if they did so by a real clock
 * @param bookmark what a schedule must know to go on after this solve, which a history stores with it
 * @param late readings that have come in since the last turn, which a history stores with it too
 */
public record Turn(int time, @Nullable Instant sampled, String bookmark, List<LateReading> late) {
    /** A reading for that row of the problem, whose node was away when its period was solved. */
    public record LateReading(Instant sampled, int row, double value) {}

    public Turn(int time, @Nullable Instant sampled, String bookmark) {
        this(time, sampled, bookmark, List.of());
    }

    public static Turn of(int time) {
        return new Turn(time, null, "");
    }
}
