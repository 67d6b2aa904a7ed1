package sparrow.papers;

import java.util.Arrays;
import java.util.function.Function;
import sparrow.algorithm.Iteration;
import sparrow.algorithm.LocalStep;
import sparrow.algorithm.ResidualReport;
import sparrow.algorithm.Rounds;
import sparrow.api.Algorithm;
import sparrow.api.LocalData;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Port;
import sparrow.method.Handover;
import sparrow.numeric.Vectors;

/** Applies a {@link Consensus} rule to x, at a node that holds some rows. */
final class ByRows implements Iteration {
    /** ρ × ‖x‖₂ × the mean degree, where the rule's scale and the weights are 1. */
    private static final double PENALTY_SCALE = 4;

    /** The root starts from 3 in place of {@link #PENALTY_SCALE}, and counts on revising that. */
    private static final double UNREVISED_SCALE = PENALTY_SCALE / 3;

    private final double meanWeight;
    private final LocalStep step;
    private final Consensus rule;
    private final boolean automatic;
    private final double[] polledGamma;
    private final double[] gammaChange;

    private ByRows(Function<Consensus.Parts, Consensus> newRule, NodeSetup node, LocalData stepped) {
        int n = stepped.unknowns();
        meanWeight = node.objective().meanWeight();
        step = new LocalStep(node, stepped);
        rule = newRule.apply(new Consensus.Parts(n, node.newCodec(n), step::take));
        automatic = node.options().rho().isEmpty();
        polledGamma = new double[n];
        gammaChange = new double[n];
    }

    static Algorithm create(Function<Consensus.Parts, Consensus> newRule, NodeSetup node) {
        return create(newRule, node, node.data());
    }

    /** For a rule whose local step has other weights than the objective. */
    static Algorithm create(Function<Consensus.Parts, Consensus> newRule, NodeSetup node, LocalData stepped) {
        return Handover.onSuspicion(new Rounds(new ByRows(newRule, node, stepped), node), node);
    }

    @Override
    public boolean acceptsRevisions() {
        return rule.acceptsRevisions();
    }

    @Override
    public boolean stopsByPolls() {
        return rule.stopsByPolls();
    }

    @Override
    public int maxBroadcastBytes() {
        return rule.exchange.maxBroadcastBytes();
    }

    @Override
    public void start(Neighbourhood network, double[] readings, boolean warm) {
        step.start(network.size(), readings, false);
        rule.start(network);
        Arrays.fill(polledGamma, 0);
    }

    @Override
    public void setPenalty(double rho) {
        rule.rho = automatic ? rule.penaltyScale() * (acceptsRevisions() ? 1 : UNREVISED_SCALE) * rho : rho;
    }

    @Override
    public boolean round(Port port) {
        return rule.advance(port);
    }

    @Override
    public double disagreement() {
        return rule.relativePrimal();
    }

    @Override
    public void report(ResidualReport report) {
        double squaredNorm = Vectors.squaredNorm(rule.x);
        // A large ρ brings the nodes together and lets them only creep to the optimum, so a change counts for more.
        double caution = Math.max(1, rule.rho / usualPenalty(Math.sqrt(squaredNorm)));
        report.setSizes(squaredNorm, caution * caution * rule.squaredDual(), rule.squaredPrimal());
        Arrays.setAll(gammaChange, i -> rule.gamma[i] - polledGamma[i]);
        System.arraycopy(rule.gamma, 0, polledGamma, 0, polledGamma.length);
        step.addEvidence(gammaChange, report);
    }

    @Override
    public double[] estimate() {
        return rule.x;
    }

    private double usualPenalty(double norm) {
        return PENALTY_SCALE * meanWeight / (norm * Math.max(1, rule.network.meanDegree()));
    }
}
