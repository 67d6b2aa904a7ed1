package sparrow.baseline;

import java.util.Arrays;
import sparrow.api.AllReduce;
import sparrow.api.ConsensusAlgorithm;
import sparrow.api.Exchange;
import sparrow.api.NodeSetup;
import sparrow.api.Objective;
import sparrow.api.Port;

/**
 * PG-EXTRA and NIDS. Both have Metropolis weights W, a step α, the gradient g of ½‖Ax − b‖², and the proximal map S of
 * αβ‖x‖₁/P. In basis pursuit there is no smooth term, so g is 0 and S is the proximal map of the 1-norm on Ax = b.
 *
 * <p>The papers' rules are summed over the rounds here. Then only public copies meet W, so the u sum to zero whatever
 * the codec leaves out. Below, V = (I + W)/2, and a prime marks the round before.
 */
public final class ProximalGradient extends ConsensusAlgorithm {
    /** Whose rule it follows. */
    public enum Form {
        /**
         * Shi, Ling, Wu and Yin (2015) have z ← z + Wx − Vx′ − α(g − g′) and x ← S(z). With d = (I − W)x̂, that is
         *
         * <pre>x = S(x − αg − u − d),     u += d/2</pre>
         */
        PG_EXTRA,

        /**
         * Li, Shi and Yan (2019) have z ← z − x + Vm and x ← S(z). Nodes send m = 2x − x′ − α(g − g′).
         * With d = (I − W)m̂, that is
         *
         * <pre>x = S(x − αg − u − d/2),     u += d/2</pre>
         */
        NIDS
    }

    private final Form form;
    private final NeighbourCodec codec;
    private final LeastSquares smooth;
    private final Objective objective;
    private final double stepFactor;
    private final double lipschitz;
    private final double[] gradient = new double[x.length];
    private final double[] u = new double[x.length];
    private final double[] correction = new double[x.length];
    private final double[] z = new double[x.length];
    private final double[] message = new double[x.length];

    private Steps preparation = new Steps();
    private double stepSize;
    private double givenAway;

    public ProximalGradient(NodeSetup node, Form form) {
        this(node, form, new NeighbourCodec(node));
    }

    private ProximalGradient(NodeSetup node, Form form, NeighbourCodec codec) {
        super(node, codec, Exchange.Order.AT_ONCE);
        this.form = form;
        this.codec = codec;
        smooth = new LeastSquares(node.data().rows());
        objective = node.objective();
        stepFactor = node.options().number("step");
        lipschitz = smooth.lipschitz();
    }

    /** Neighbours tell each other their degrees, and then all nodes agree on the step. */
    @Override
    protected void begin() {
        Arrays.fill(u, 0);
        Arrays.fill(correction, 0);
        givenAway = 0;
        int degree = network().degree();
        var largest = new AllReduce(2, Math::max);
        preparation = new Steps()
                .broadcast(out -> out.varint(degree))
                .hear(network(), (in, j) -> {
                    codec.weights[j] = 1 / (1.0 + Math.max(degree, in.varint()));
                    givenAway += codec.weights[j];
                })
                .then(port -> largest.begin(lipschitz, givenAway))
                .await(port -> largest.complete(port, network()))
                .then(port -> stepSize = stepFactor * usualStep(largest.total(0), largest.total(1)))
                .then(this::findGradient);
    }

    @Override
    protected boolean prepare(Port port) {
        return preparation.advance(port);
    }

    @Override
    protected double[] move(Port port) {
        Arrays.setAll(message, i -> x[i] - stepSize * gradient[i]);
        Arrays.setAll(z, i -> message[i] - correction[i]);
        if (objective.isBasisPursuit()) {
            Arrays.setAll(z, i -> z[i] / -stepSize);
            step(z, 0.5 / stepSize, port);
        } else {
            double threshold = stepSize * objective.beta() / network().size();
            Arrays.setAll(x, i -> objective.prox(i, z[i], threshold));
        }
        findGradient(port);
        Arrays.setAll(message, i -> 2 * x[i] - stepSize * gradient[i] - message[i]);
        return form == Form.NIDS ? message : x;
    }

    /** D times d, which has the size of the plain residual. */
    @Override
    protected void findPrimalResidual(double[] out) {
        double[] own = exchange.publicCopy();
        Arrays.setAll(out, i -> network().degree() * (givenAway * own[i] - exchange.neighbourSum()[i]));
    }

    @Override
    protected void settle(double[] primalResidual) {
        for (int i = 0; i < x.length; i++) {
            double d = primalResidual[i] / network().degree();
            correction[i] = u[i] + (form == Form.NIDS ? d / 2 : d);
            u[i] += d / 2;
        }
    }

    /** NIDS allows αL under 2 on any network, and PG-EXTRA under 1 + W's least eigenvalue. */
    private double usualStep(double largestLipschitz, double mostGivenAway) {
        if (objective.isBasisPursuit() || largestLipschitz == 0) {
            return 1 / (penalty() * Math.max(1, network().meanDegree()));
        }
        double leastEigenvalue = 1 - 2 * mostGivenAway; // A bound, by Gershgorin's theorem.
        return (form == Form.NIDS ? 1.9 : 0.99 * (1 + leastEigenvalue)) / largestLipschitz;
    }

    private void findGradient(Port port) {
        if (!objective.isBasisPursuit()) {
            smooth.gradient(x, readings(), gradient, port);
        }
    }
}
