package sparrow.deploy;

import java.util.List;
import sparrow.api.Status;
import sparrow.energy.Radio;
import sparrow.energy.Usage;
import sparrow.protocol.Node;
import sparrow.protocol.ProofReport;
import sparrow.screening.Quality;

/**
 * One node's account of a solve.
 *
 * @param alive false if the node died or never reported; its estimate then means nothing
 * @param networkSize how many nodes it solved with, itself included
 * @param qualities what became of the reading of each of its rows; empty if it did not say
 */
public record NodeReport(
        boolean alive,
        Status status,
        int rounds,
        int networkSize,
        double[] estimate,
        Usage usage,
        Instruments instruments,
        ProofReport proof,
        List<Quality> qualities) {

    /** Of a node that took no part in the solve. */
    public static NodeReport absent(double[] estimate, Usage usage) {
        return new NodeReport(
                false, Status.INTERRUPTED, 0, 0, estimate, usage, Instruments.NONE, ProofReport.NONE, List.of());
    }

    /** Of a solve that took this attempt and then another. */
    NodeReport followedBy(NodeReport later) {
        Instruments last = later.instruments;
        double measuredJoules = instruments.measuredJoules() + last.measuredJoules();
        return new NodeReport(
                later.alive,
                later.status,
                rounds + later.rounds,
                later.networkSize,
                later.estimate,
                usage.plus(later.usage),
                new Instruments(last.readings(), last.readingsAreLost(), last.measured(), measuredJoules, last.fault()),
                later.proof,
                later.qualities);
    }

    public static NodeReport of(Node node, boolean alive, Usage usage, Radio radio) {
        return new NodeReport(
                alive,
                node.status(),
                node.rounds(),
                node.networkSize(),
                node.estimate().clone(),
                usage,
                Instruments.NONE,
                node.proof(radio),
                node.qualities());
    }
}
