package sparrow.sim;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.deploy.Deployment;
import sparrow.deploy.Event;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.TraceRow;
import sparrow.deploy.Transport;

/**
 * The papers' measure: stop in the first round that leaves the first node within the tolerance of the truth.
 *
 * <p>No node knows the truth, and far ones run ahead of the first. So a rehearsal in the simulator finds the round,
 * and the real solve, which gives the same bits on any transport, runs exactly that many.
 *
 * @param deployment its problem must have a truth
 */
public record StopAtTruth(Deployment deployment, Faults faults, int threads, Function<Deployment, Transport> transport)
        implements Transport {

    @Override
    public SolveOutcome solve(int time, Progress progress) {
        var reachedIn = new AtomicInteger();
        try (var rehearsal = new Simulator(forExactly(deployment.settings().maxRounds()), faults, threads)) {
            SolveOutcome whole = rehearsal.solve(time, progress.and(event -> {
                TraceRow row = measuredRound(event);
                if (row != null
                        && row.error() <= deployment.settings().tolerance()
                        && reachedIn.compareAndSet(0, row.round())) {
                    rehearsal.halt();
                }
            }));
            if (reachedIn.get() == 0) {
                return whole;
            }
        }
        try (Transport real = transport.apply(forExactly(reachedIn.get()))) {
            SolveOutcome outcome = real.solve(time, progress);
            return outcome.status() == Status.ROUND_LIMIT ? outcome.with(Status.CONVERGED) : outcome;
        }
    }

    @Override
    public void close() {}

    /** By columns no one node holds x, so the test is of all the pieces. */
    private @Nullable TraceRow measuredRound(Event event) {
        if (deployment.isByColumns()) {
            return event instanceof TraceRow whole ? whole : null;
        }
        return event instanceof Event.NodeRound ended && ended.node() == 0 ? ended.row() : null;
    }

    private Deployment forExactly(int rounds) {
        return deployment.with(deployment.settings().forExactly(rounds));
    }
}
