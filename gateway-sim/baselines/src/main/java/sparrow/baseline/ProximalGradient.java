package sparrow.baseline;

import java.util.Arrays;
import java.util.Set;
import java.util.function.Function;
import sparrow.api.Algorithm;
import sparrow.api.AllReduce;
import sparrow.api.ConsensusAlgorithm;
import sparrow.api.Exchange;
import sparrow.api.NodeSetup;
import sparrow.api.Objective;
import sparrow.api.Options;
import sparrow.api.Parameter;
import sparrow.api.Port;

/**
 * What PG-EXTRA and NIDS share: Metropolis weights W, a step α, the gradient g of ½‖Ax − b‖², and the proximal map S of
 * αβ‖x‖₁/P. In basis pursuit there is no smooth term, so g is 0 and S is the proximal map of the 1-norm on Ax = b.
 */
abstract class ProximalGradient extends ConsensusAlgorithm {
    static final Parameter STEP = Parameter.optional("step", "1", "a factor on the step size");

    /** At x. */
    final double[] gradient;

    /** α. */
    double stepSize;

    private final NeighbourCodec codec;
    private final LeastSquares smooth;
    private final Objective objective;
    private final double stepFactor;
    private final double lipschitz;
    private final AllReduce largest = new AllReduce(2, Math::max);
    private final double[] terms = new double[2];
    private double givenAway;
    private boolean toldDegree;
    private boolean weighed;

    ProximalGradient(NodeSetup node) {
        this(node, new NeighbourCodec(node));
    }

    private ProximalGradient(NodeSetup node, NeighbourCodec codec) {
        super(node, codec, Exchange.Order.AT_ONCE);
        this.codec = codec;
        smooth = new LeastSquares(node.data().rows());
        objective = node.objective();
        stepFactor = node.options().number(STEP.name());
        lipschitz = smooth.lipschitz();
        gradient = new double[x.length];
    }

    /** The step that the method allows, times the largest Lipschitz constant, given a bound on W's least eigenvalue. */
    abstract double longestStep(double leastEigenvalue);

    @Override
    protected void begin() {
        toldDegree = false;
        weighed = false;
        Arrays.fill(gradient, 0);
    }

    /** Neighbours tell each other their degrees, and then all nodes agree on the step. */
    @Override
    protected final boolean prepare(Port port) {
        if (!toldDegree) {
            port.beginBroadcast().varint(network().degree());
            port.send();
            toldDegree = true;
        }
        if (!(weighed || weighNeighbours(port)) || !largest.complete(port, network())) {
            return false;
        }
        // By Gershgorin's theorem, no eigenvalue of W is below 1 − twice the most weight that a node gives away.
        stepSize = stepFactor
                * (!objective.isBasisPursuit() && largest.total(0) > 0
                        ? longestStep(1 - 2 * largest.total(1)) / largest.total(0)
                        : 1 / (penalty() * Math.max(1, network().meanDegree())));
        findGradient(port);
        return true;
    }

    /** D times (I − W) of the public copies, which has the size of the plain residual. */
    @Override
    protected final void findPrimalResidual(double[] out) {
        double[] own = exchange.publicCopy();
        double[] sum = exchange.neighbourSum();
        for (int i = 0; i < out.length; i++) {
            out[i] = network().degree() * (givenAway * own[i] - sum[i]);
        }
    }

    /** Sets x to S(z), and the gradient to that of the new x. Overwrites z. */
    final void moveTo(double[] z, Port port) {
        if (!objective.isBasisPursuit()) {
            for (int i = 0; i < x.length; i++) {
                x[i] = objective.prox(
                        i, z[i], stepSize * objective.beta() / network().size());
            }
        } else {
            for (int i = 0; i < x.length; i++) {
                z[i] /= -stepSize;
            }
            step(z, 0.5 / stepSize, port);
        }
        findGradient(port);
    }

    private void findGradient(Port port) {
        if (!objective.isBasisPursuit()) {
            smooth.gradient(x, readings(), gradient, port);
        }
    }

    private boolean weighNeighbours(Port port) {
        boolean allIn = true;
        for (int j = 0; j < network().degree(); j++) {
            allIn &= port.hasBroadcast(j);
        }
        if (allIn) {
            givenAway = 0;
            for (int j = 0; j < network().degree(); j++) {
                codec.weights[j] = 1
                        / (1.0
                                + Math.max(
                                        network().degree(),
                                        port.takeBroadcast(j).varint()));
                givenAway += codec.weights[j];
            }
            terms[0] = lipschitz;
            terms[1] = givenAway;
            largest.begin(terms);
        }
        weighed = allIn;
        return allIn;
    }

    /** The provider of such a method. */
    abstract static class StepProvider extends Baseline {
        StepProvider(String name, Function<NodeSetup, Algorithm> factory) {
            super(name, Set.of(), factory, STEP);
        }

        @Override
        public void check(Options options, int[][] links) {
            require(options.number(STEP.name()) > 0, "--param step must be above 0");
        }
    }
}
