package sparrow.deploy;

import java.util.Optional;
import sparrow.api.Status;

/** Says which solve comes next, and so how long a run goes on. */
public interface Schedule {
    /** Waits until a solve is due. It is empty once the run is over, or if the thread is interrupted. */
    Optional<Turn> next();

    /** Hears what came of the last turn. */
    default void solved(SolveOutcome outcome) {}

    /** The turn as it is to be stored, now that it has had that outcome. */
    default Turn completed(Turn turn, SolveOutcome outcome) {
        return turn;
    }

    /** Hears that this turn's solve, and every earlier one, is safely on the disk. */
    default void stored(Turn turn) {}

    /** Each of that many times in order, while there are nodes left to solve. */
    static Schedule eachOnce(int times) {
        return new Schedule() {
            private int next;

            @Override
            public Optional<Turn> next() {
                return next < times ? Optional.of(Turn.of(next++)) : Optional.empty();
            }

            @Override
            public void solved(SolveOutcome outcome) {
                next = outcome.status() == Status.INTERRUPTED ? times : next;
            }
        };
    }
}
