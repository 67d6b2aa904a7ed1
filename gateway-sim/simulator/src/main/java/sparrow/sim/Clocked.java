package sparrow.sim;

import sparrow.deploy.Account;
import sparrow.deploy.Cause;
import sparrow.deploy.Deployment;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Transport;

/** Keeps the books of nodes on a broker. Their solves are real, and the waits between them are the model's. */
public final class Clocked implements Transport {
    /** A real node's ledger does not tell its frames apart. */
    private static final double[] NO_OVERHEADS = new double[Cause.COUNT];

    private final Transport nodes;
    private final Deployment deployment;
    private final Faults faults;
    private final RunClock clock;

    /** Takes the faults that the nodes were given, and the time at which earlier processes left the clock. */
    public Clocked(Transport nodes, Deployment deployment, Faults faults, long startNanos) {
        this.nodes = nodes;
        this.deployment = deployment;
        this.faults = faults;
        clock = new RunClock(deployment, faults, startNanos);
    }

    @Override
    public SolveOutcome solve(int time, Progress progress) {
        SolveOutcome outcome = nodes.solve(time, progress);
        if (clock.nowNanos() == 0) {
            faults.warnOfIdleCrashes(outcome, deployment.network().ids(), progress);
        }
        clock.book(outcome, node -> NO_OVERHEADS, "silent");
        // Every node hears the same calls, and their reports differ little.
        double observingJoules =
                outcome.controlTraffic().joules() / outcome.liveNodes().size();
        for (int node = 0; node < outcome.nodes().size(); node++) {
            if (outcome.nodes().get(node).alive()) {
                clock.supplies.get(node).book(Account.of(Cause.OBSERVING, observingJoules));
            }
        }
        return outcome.with(clock.waitForNext(), null);
    }

    @Override
    public void close() {
        nodes.close();
    }
}
