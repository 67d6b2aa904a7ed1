package sparrow.papers;

import java.util.Arrays;
import sparrow.algorithm.ResidualReport;
import sparrow.api.NodeSetup;
import sparrow.api.Port;
import sparrow.baseline.Message;
import sparrow.baseline.Steps;
import sparrow.numeric.Vectors;

/**
 * The subgradient method for bounded basis pursuit (the thesis's algorithm 1). The hub sends λ; each node sets
 * x̃ⱼ = R·sign(aⱼᵀλ) where |aⱼᵀλ| ≥ wⱼ and returns A_p x̃_p; the hub steps along b − Ax̃ and keeps its best λ. Now
 * and then, and in the last round, a {@link SmbbpPhaseTwo} turns that into x.
 */
public final class Smbbp extends ByColumns {
    private static final int FIRST_REVIEW = 100;

    /** The first step's length, for unit columns and weights. Step k is 1/√k of it. */
    private static final double FIRST_STEP = 2;

    /** Unless the user gives R, it starts at ‖b‖/‖a‖, about ‖x‖₂, and then is this multiple of the largest entry. */
    private static final double BOUND_MARGIN = 1.3;

    private final boolean guessesBound = options.value("bound").orElseThrow().equals("auto");
    private final double[] lambda = new double[b.length];
    private final double[] bestLambda = new double[b.length];
    private final Contribution contribution = new Contribution(b.length);
    private double bound;
    private double bestValue;
    private int round;
    private int nextReview;
    private boolean proved;

    public Smbbp(NodeSetup node) {
        super(node);
    }

    @Override
    public int maxBroadcastBytes() {
        return Math.max(block.widest() * vectorBytes() + SPARE_BYTES, maxDirectBytes());
    }

    @Override
    Steps begin() {
        Arrays.fill(lambda, 0);
        Arrays.fill(bestLambda, 0);
        bound = guessesBound ? readingsNorm / columnNorm : options.number("bound");
        bestValue = 0;
        round = 0;
        nextReview = FIRST_REVIEW;
        proved = false;
        var phaseTwo = new SmbbpPhaseTwo(this);
        return poll(Message.of(lambda), this::respond, contribution)
                .then(isHub() ? this::step : port -> {})
                .onlyIf(() -> ++round == nextReview || round == options.maxRounds())
                .then(phaseTwo.review(bestLambda))
                .then(port -> endReview(phaseTwo.proved()));
    }

    @Override
    public boolean isProved() {
        return options.ownStop() && proved;
    }

    @Override
    public boolean stopsByPolls() {
        return false;
    }

    @Override
    public void report(ResidualReport report) {
        throw new IllegalStateException("SMBBP was polled");
    }

    /** The last review has left x at every node. */
    @Override
    public boolean conclude(Port port) {
        return true;
    }

    /** The further R is above the answer's entries, the slower the ascent. Below them the dual has no maximum. */
    private void endReview(boolean optimal) {
        proved = optimal;
        nextReview += nextReview / 2;
        double wanted = BOUND_MARGIN * Vectors.maxAbs(estimate());
        if (guessesBound && wanted > 0) {
            bound = Math.min(wanted, 2 * bound);
            bestValue = Double.NEGATIVE_INFINITY;
        }
    }

    private void respond(Port port) {
        Arrays.fill(contribution.product, 0);
        contribution.number = 0;
        for (int j = 0; j < columns.length; j++) {
            double correlation = Vectors.dot(columns[j], lambda);
            if (Math.abs(correlation) >= block.weights()[j] && correlation != 0) {
                Vectors.axpy(Math.copySign(bound, correlation), columns[j], contribution.product);
                contribution.number += bound * block.weights()[j];
                port.countWork(2L * b.length);
            }
        }
        port.countWork(2L * b.length * columns.length);
    }

    /** The dual's value is Σ w|x̃| + λᵀ(b − Ax̃), and b − Ax̃ is a direction in which it rises. */
    private void step(Port port) {
        double[] ascent = contribution.product;
        Arrays.setAll(ascent, r -> b[r] - ascent[r]);
        double value = contribution.number + Vectors.dot(lambda, ascent);
        if (value > bestValue) {
            bestValue = value;
            System.arraycopy(lambda, 0, bestLambda, 0, lambda.length);
        }
        double size = Math.sqrt((round + 1) * Vectors.squaredNorm(ascent));
        if (size > 0) {
            Vectors.axpy(FIRST_STEP * meanWeight / columnNorm / size, ascent, lambda);
        }
        port.countWork((network.size() + 7L) * b.length);
    }
}
