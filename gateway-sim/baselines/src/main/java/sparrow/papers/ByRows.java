package sparrow.papers;

import java.util.Arrays;
import sparrow.algorithm.Iteration;
import sparrow.algorithm.LocalStep;
import sparrow.algorithm.ResidualReport;
import sparrow.api.Exchange;
import sparrow.api.LocalData;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Port;
import sparrow.baseline.Steps;
import sparrow.numeric.Vectors;

/** What the methods by rows share: the penalty, and what a node reports at a poll. */
abstract class ByRows implements Iteration {
    /** ρ × ‖x‖₂ × the mean degree, where the rule's scale and the weights are 1. */
    private static final double PENALTY_SCALE = 4;

    /** The root starts from 3 in place of {@link #PENALTY_SCALE}, and counts on revising that. */
    private static final double UNREVISED_SCALE = PENALTY_SCALE / 3;

    final AugmentedLagrangian links;
    final double[] x;
    final double meanWeight;

    private final LocalStep step;
    private final boolean automatic;
    private final double[] polledGamma;
    private Steps round = new Steps();

    /** Takes its local steps on that data, whose weights may differ from the objective's. */
    ByRows(NodeSetup node, LocalData stepped, Exchange.Order order) {
        step = new LocalStep(node, stepped);
        links = new AugmentedLagrangian(node, stepped.unknowns(), order, step::take);
        x = links.x;
        meanWeight = node.objective().meanWeight();
        automatic = node.options().rho().isEmpty();
        polledGamma = new double[x.length];
    }

    /** Returns the method's own state to zero, and gives the steps of a round. The node has a neighbour. */
    abstract Steps begin();

    /** The automatic penalty for this method, as a multiple of D-ADMM's. */
    double penaltyScale() {
        return 1;
    }

    /** The part of the way to its own minimiser that a node moves in a round. */
    double stride() {
        return 1;
    }

    @Override
    public boolean acceptsRevisions() {
        return false;
    }

    @Override
    public int maxBroadcastBytes() {
        return links.exchange.maxBroadcastBytes();
    }

    @Override
    public void start(Neighbourhood network, double[] readings, boolean warm) {
        step.start(network.size(), readings, false);
        round = links.start(network, this::begin);
        Arrays.fill(polledGamma, 0);
    }

    @Override
    public void setPenalty(double rho) {
        links.rho = automatic ? penaltyScale() * (acceptsRevisions() ? 1 : UNREVISED_SCALE) * rho : rho;
    }

    @Override
    public boolean round(Port port) {
        return round.advance(port);
    }

    @Override
    public double disagreement() {
        return links.relativePrimal();
    }

    @Override
    public void report(ResidualReport report) {
        double squaredNorm = Vectors.squaredNorm(x);
        // A large ρ brings the nodes together and lets them only creep to the optimum, so a change counts for more.
        double usualRho =
                PENALTY_SCALE * meanWeight / (Math.sqrt(squaredNorm) * Math.max(1, links.network.meanDegree()));
        double caution = Math.max(1, links.rho / usualRho);
        // Damped moves understate how far a node is from its minimiser.
        double squaredDual = links.smoothedDual / (stride() * stride());
        report.setSizes(squaredNorm, caution * caution * squaredDual, links.smoothedPrimal);
        double[] gammaChange = links.gamma.clone();
        Vectors.axpy(-1, polledGamma, gammaChange);
        System.arraycopy(links.gamma, 0, polledGamma, 0, polledGamma.length);
        step.addEvidence(gammaChange, report);
    }

    @Override
    public double[] estimate() {
        return x;
    }
}
