package sparrow.papers;

import java.util.Arrays;
import java.util.OptionalDouble;
import sparrow.algorithm.ResidualReport;
import sparrow.api.NodeSetup;
import sparrow.api.Port;
import sparrow.numeric.Vectors;

/**
 * The subgradient method for bounded basis pursuit (the thesis's algorithm 1). The hub sends λ; each node sets
 * x̃ⱼ = R·sign(aⱼᵀλ) where |aⱼᵀλ| ≥ wⱼ and returns A_p x̃_p; the hub steps along b − Ax̃ and keeps its best λ. Now
 * and then, and in the last round, a {@link SmbbpPhaseTwo} turns that into x.
 */
final class Smbbp extends ByColumns {
    private static final int FIRST_REVIEW = 100;

    /** The first step's length, for unit columns and weights. Step k is 1/√k of it. */
    private static final double FIRST_STEP = 2;

    /** Unless the user gives R, it starts at ‖b‖/‖a‖, about ‖x‖₂, and then is this multiple of the largest entry. */
    private static final double BOUND_MARGIN = 1.3;

    private final OptionalDouble givenBound;
    private final double threshold;
    private final double[] lambda;
    private final double[] bestLambda;
    private final Contribution contribution;

    @SuppressWarnings("NullAway.Init") // Set by begin.
    private SmbbpPhaseTwo phaseTwo;

    private double bound;
    private double bestValue;
    private int round;
    private int nextReview;
    private boolean stepped;

    Smbbp(NodeSetup node) {
        super(node);
        givenBound = options.value("bound").orElseThrow().equals("auto")
                ? OptionalDouble.empty()
                : OptionalDouble.of(options.number("bound"));
        threshold = options.number("threshold");
        lambda = new double[b.length];
        bestLambda = new double[b.length];
        contribution = new Contribution(b.length);
    }

    @Override
    public int maxBroadcastBytes() {
        return Math.max(block.widest() * vectorBytes() + SPARE_BYTES, pieces.maxBytes() + vectorBytes());
    }

    @Override
    void begin() {
        phaseTwo = new SmbbpPhaseTwo(this, threshold);
        Arrays.fill(lambda, 0);
        Arrays.fill(bestLambda, 0);
        bound = givenBound.orElse(readingsNorm / columnNorm);
        bestValue = 0;
        round = 1;
        nextReview = FIRST_REVIEW;
        stepped = false;
    }

    @Override
    boolean advance(Port port) {
        if (!stepped) {
            if (!star.poll(port, network, Message.of(lambda), () -> respond(port), contribution)) {
                return false;
            }
            if (Star.isHub(network)) {
                step(port);
            }
            stepped = true;
        }
        if (round == nextReview || round == options.maxRounds()) {
            if (!phaseTwo.advance(port, bestLambda)) {
                return false;
            }
            nextReview += nextReview / 2;
            reviseBound();
        }
        round++;
        stepped = false;
        return true;
    }

    @Override
    public boolean isProved() {
        return options.ownStop() && phaseTwo.proved();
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
    private void reviseBound() {
        double wanted = BOUND_MARGIN * Vectors.maxAbs(pieces.whole);
        if (givenBound.isEmpty() && wanted > 0) {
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
        double size = Math.sqrt(round * Vectors.squaredNorm(ascent));
        if (size > 0) {
            Vectors.axpy(FIRST_STEP * meanWeight / columnNorm / size, ascent, lambda);
        }
        port.countWork((network.size() + 7L) * b.length);
    }
}
