package sparrow.deploy;

import java.util.Optional;
import sparrow.api.Status;
import sparrow.deploy.ControlTraffic.Ending;

/** The loop of every run, on any transport. It keeps nothing, so a run may last for years. */
public final class RunLoop {
    /** Takes a run's solves, on the thread that runs it. */
    public interface Listener {
        /** The solve begins. Returns what is to hear of its progress. */
        default Progress solving(Turn turn) {
            return Progress.SILENT;
        }

        void solved(Turn turn, SolveOutcome outcome);

        /** The solve was stopped from outside before it had an answer, and is the last. */
        default void cutShort(Turn turn, SolveOutcome outcome) {}
    }

    private RunLoop() {}

    /** Solves until the schedule ends or the thread is interrupted, and says what ended it. */
    public static Ending run(Schedule schedule, Transport nodes, Listener listener) {
        for (Optional<Turn> due = schedule.next(); due.isPresent(); due = schedule.next()) {
            Turn turn = due.get();
            if (Thread.currentThread().isInterrupted()) {
                return Ending.STOPPED;
            }
            SolveOutcome outcome = nodes.solve(turn.time(), listener.solving(turn));
            Ending ending = unlessStopped(outcome.controlTraffic().ending());
            if (outcome.status() == Status.INTERRUPTED && ending != Ending.BY_THE_NODES) {
                listener.cutShort(turn, outcome);
                return ending;
            }
            schedule.solved(outcome);
            listener.solved(schedule.completed(turn, outcome), outcome);
        }
        return unlessStopped(Ending.BY_THE_NODES);
    }

    private static Ending unlessStopped(Ending ending) {
        return Thread.currentThread().isInterrupted() ? Ending.STOPPED : ending;
    }
}
