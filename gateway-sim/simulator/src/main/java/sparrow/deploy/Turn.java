package sparrow.deploy;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A solve that is due.
 *
 * @param time which of the problem's times it is for, counted from 0; past the last, they begin again
 * @param sampled when the nodes took its readings, if they did so by a real clock
 * @param bookmark what a schedule must know to go on after this solve, which a history stores with it
 */
public record Turn(int time, @Nullable Instant sampled, String bookmark) {
    public static Turn of(int time) {
        return new Turn(time, null, "");
    }
}
