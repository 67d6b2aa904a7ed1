package sparrow.deploy;

/** Runs the nodes of a deployment. They live on from one solve to the next, which may start from the last answer. */
public interface Transport extends AutoCloseable {
    /** Solves for one of the problem's times, counted from 0. */
    SolveOutcome solve(int time, Progress progress);

    /** The solves of a run of a problem with that many times. */
    default Schedule schedule(int times) {
        return Schedule.eachOnce(times, Turn::of);
    }

    @Override
    void close();
}
