package sparrow.deploy;

import java.util.Optional;
import java.util.function.IntFunction;
import sparrow.api.Status;

/** Says which solve comes next, and so how long a run goes on. */
public interface Schedule {
    /** Waits until a solve is due. It is empty once the run is over, or if the thread is interrupted. */
    Optional<Turn> next();

    /** Hears what came of the last turn, and returns that turn as it is to be stored. */
    default Turn completed(Turn turn, SolveOutcome outcome) {
        return turn;
    }

    /** Hears that this turn's solve, and every earlier one, is safely on the disk. */
    default void stored(Turn turn) {}

    /** Each of that many times in order, while there are nodes left to solve. */
    static Schedule eachOnce(int times, IntFunction<Turn> turns) {
        return new Schedule() {
            private int next;

            @Override
            public Optional<Turn> next() {
                return next < times ? Optional.of(turns.apply(next++)) : Optional.empty();
            }

            @Override
            public Turn completed(Turn turn, SolveOutcome outcome) {
                next = outcome.status() == Status.INTERRUPTED ? times : next;
                return turn;
            }
        };
    }
}
