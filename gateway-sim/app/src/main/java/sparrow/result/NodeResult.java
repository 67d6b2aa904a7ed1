package sparrow.result;

import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.deploy.Deployment;
import sparrow.deploy.NodeReport;
import sparrow.energy.Joules;
import sparrow.energy.Usage;

/**
 * One node's part in one solve. Over several, its costs add up and the rest is the last one's.
 *
 * @param error its relative distance from the truth, if it is alive and the truth is known
 * @param fault why a reading or its meter failed, or nothing
 */
public record NodeResult(
        boolean alive, Status status, int rounds, @Nullable Double error, Cost cost, String fault) {
    static NodeResult of(NodeReport report, Deployment deployment, @Nullable Double error) {
        Usage usage = deployment.power().listening().applyTo(report.usage());
        Joules joules = Joules.of(usage, deployment.radio(), deployment.board());
        double measured = report.instruments().measuredJoules();
        Cost cost = Double.isFinite(measured)
                ? new Cost(usage, joules, measured, joules.board())
                : new Cost(usage, joules, Double.NaN, Double.NaN);
        return new NodeResult(
                report.alive(),
                report.status(),
                report.rounds(),
                error,
                cost,
                report.instruments().fault());
    }

    /** From a row of {@code nodes.csv}, for the next solve to follow. With no cells, it has spent nothing. */
    public static NodeResult stored(Cells cells) {
        return new NodeResult(false, Status.INTERRUPTED, 0, null, Cost.stored(cells), "");
    }

    public Usage usage() {
        return cost.usage();
    }

    NodeResult followedBy(NodeResult next) {
        return new NodeResult(next.alive, next.status, next.rounds, next.error, cost.plus(next.cost), next.fault);
    }
}
