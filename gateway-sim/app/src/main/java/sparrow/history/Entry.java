package sparrow.history;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Deployment;
import sparrow.deploy.Turn;
import sparrow.result.SolveResult;

/**
 * All that the tables say of one solve.
 *
 * @param number counted from 1 over the whole history
 * @param finished by the calendar, in a run that repeats until it is stopped
 */
record Entry(
        int number,
        Turn turn,
        SolveResult solve,
        Deployment deployment,
        @Nullable Instant finished) {
    private static final int FIGURES_BYTES = 2000;
    private static final int TRACE_ROW_BYTES = 52;

    /** About the heap that it takes. */
    long bytes() {
        return FIGURES_BYTES
                + (long) Double.BYTES * (solve.readings().length + solve.estimate().length)
                + (long) TRACE_ROW_BYTES * solve.trace().size();
    }
}
