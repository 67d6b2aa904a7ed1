package sparrow.baseline;

import java.util.Arrays;
import java.util.Set;
import sparrow.api.Algorithm;
import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.Codec;
import sparrow.api.Convergecast;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Objective;
import sparrow.api.Options;
import sparrow.api.Parameter;
import sparrow.api.Port;
import sparrow.api.Status;

/**
 * Distributed iterative hard thresholding (Patterson, Eldar and Keidar, 2014). The root floods a K-sparse x, the
 * gradients g are summed up the spanning tree, and x becomes the K largest entries of x − μΣg. When denoising they are
 * first shrunk by μβ, so that the optimum is a fixed point if it has at most K nonzeros.
 *
 * <p>Two things save joules. Off the support the gradient only nominates entries, so there it goes through the codec.
 * And μ is one over the curvature along the last move, where the paper's 1/‖A‖² is several times shorter.
 */
public final class DistributedIht implements Algorithm {
    /** The provider of {@code d-iht}. */
    public static final class Provider extends Baseline {
        public Provider() {
            super(
                    "d-iht",
                    Set.of(),
                    DistributedIht::new,
                    Parameter.required("sparsity", "the most nonzeros that x may have"));
        }

        @Override
        public void check(Options options, int[][] links) {
            double sparsity = options.number("sparsity");
            require(sparsity >= 1 && sparsity == Math.rint(sparsity), "--param sparsity must be a whole number from 1");
        }
    }

    private static final int SIZE_BITS = 22;

    /** A compressed gradient lags, so x must stand still for this many rounds. */
    private static final int STILL_ROUNDS = 3;

    /** A round that raises the objective shortens all later steps by this factor. */
    private static final double DAMPING = 0.9;

    private final Options options;
    private final Objective objective;
    private final LeastSquares smooth;
    private final Codec codec;
    private final SparseIterate iterate;
    private final Gradient gradient = new Gradient();
    private final Convergecast convergecast = new Convergecast();

    /** The last move of x. At the root it also holds x − μΣg for a moment. */
    private final double[] move;

    private final double[] last;
    private final double[] own;
    private final double[] heard;
    private final double[] sent;
    private final double[] onSupport;

    @SuppressWarnings("NullAway.Init") // Set by start.
    private Neighbourhood network;

    private double[] readings = {};
    private boolean measured;
    private boolean gathered;
    private int childrenHeard;
    private int round;
    private double squaredResidual;
    private double squaredImage;

    // At the root.
    private double squaredReadings;
    private double lastObjective;
    private double stepSize;
    private double damping;
    private int stillRounds;

    private DistributedIht(NodeSetup node) {
        int unknowns = node.data().unknowns();
        options = node.options();
        objective = node.objective();
        smooth = new LeastSquares(node.data().rows());
        codec = node.newCodec(unknowns);
        iterate = new SparseIterate(unknowns, (int) options.number("sparsity"), options.tolerance());
        move = new double[unknowns];
        last = new double[unknowns];
        own = new double[unknowns];
        heard = new double[unknowns];
        sent = new double[unknowns];
        onSupport = new double[iterate.support.length];
    }

    @Override
    public int maxBroadcastBytes() {
        return 0;
    }

    @Override
    public int maxDirectBytes() {
        return Long.BYTES + iterate.maxBytes() + codec.maxBytes();
    }

    @Override
    public void start(Neighbourhood liveNetwork, double[] rowReadings, boolean warm) {
        network = liveNetwork;
        readings = rowReadings;
        iterate.clear();
        codec.reset();
        convergecast.reset();
        Arrays.fill(last, 0);
        Arrays.fill(heard, 0);
        Arrays.fill(sent, 0);
        measured = false;
        gathered = false;
        round = 0;
        damping = 1;
        stillRounds = 0;
    }

    @Override
    public void advance(Port port) {
        do {
            if (!measured) {
                measure(port);
            }
            if (!gathered) {
                if (!convergecast.gather(port, network, gradient)) {
                    return;
                }
                gathered = true;
                if (network.isRoot()) {
                    takeStep(port);
                }
            }
            if (!convergecast.spread(port, network, iterate)) {
                return;
            }
            measured = false;
            gathered = false;
            round++;
            port.countRound(Double.NaN);
        } while (iterate.status == Status.INTERRUPTED);
        port.finish(iterate.status);
    }

    @Override
    public double[] estimate() {
        return iterate.x;
    }

    private void measure(Port port) {
        for (int i = 0; i < move.length; i++) {
            move[i] = iterate.x[i] - last[i];
            last[i] = iterate.x[i];
        }
        squaredResidual = smooth.gradient(iterate.x, readings, own, port);
        // Before any move, the curvature is that along a typical column.
        squaredImage = round == 0 ? smooth.squaredEntries() / move.length : smooth.squaredImage(move, readings);
        for (int k = 0; k < onSupport.length; k++) {
            onSupport[k] = own[iterate.support[k]];
        }
        if (!codec.sendsChanges()) {
            Arrays.fill(heard, 0);
        }
        childrenHeard = 0;
        measured = true;
    }

    private void takeStep(Port port) {
        double[] x = iterate.x;
        chooseStepSize();
        for (int i = 0; i < x.length; i++) {
            own[i] += heard[i];
        }
        for (int k = 0; k < onSupport.length; k++) {
            own[iterate.support[k]] = onSupport[k];
        }
        for (int i = 0; i < x.length; i++) {
            move[i] = objective.prox(i, x[i] - stepSize * own[i], stepSize * objective.beta());
        }
        iterate.keepLargest(move);
        port.countWork((8L + onSupport.length) * x.length);
        double squaredMove = 0;
        for (int i = 0; i < x.length; i++) {
            squaredMove += (x[i] - last[i]) * (x[i] - last[i]);
        }
        double still = options.tolerance() * damping / STILL_ROUNDS;
        stillRounds = squaredMove <= still * still * LeastSquares.dot(x, x) ? stillRounds + 1 : 0;
        boolean stops = options.ownStop() && stillRounds >= STILL_ROUNDS;
        // In basis pursuit a residual shows that x is stuck on a wrong support.
        boolean fits = !objective.isBasisPursuit()
                || Math.sqrt(squaredResidual) <= 10 * options.tolerance() * Math.sqrt(squaredReadings);
        boolean ends = stops || round + 1 >= options.maxRounds() || !Double.isFinite(squaredMove);
        iterate.status = stops && fits ? Status.CONVERGED : ends ? Status.ROUND_LIMIT : Status.INTERRUPTED;
    }

    private void chooseStepSize() {
        double value = objective.isBasisPursuit()
                ? squaredResidual / 2
                : objective.value(iterate.x, Math.sqrt(squaredResidual));
        if (round == 0) {
            squaredReadings = squaredResidual;
            stepSize = 0;
        } else if (value > 1.01 * lastObjective) {
            damping *= DAMPING; // The sums travel with three digits, so a smaller rise may be rounding.
        }
        lastObjective = value;
        double squaredMove = round == 0 ? 1 : LeastSquares.dot(move, move);
        if (squaredMove > 0 && squaredImage > 0) {
            stepSize = damping * squaredMove / squaredImage;
        }
    }

    /** A subtree's sums on their way to the root. */
    private final class Gradient implements Convergecast.Content {
        @Override
        public void write(BitWriter out) {
            out.shortFloat(squaredResidual, SIZE_BITS);
            out.shortFloat(squaredImage, SIZE_BITS);
            for (double entry : onSupport) {
                out.shortFloat(entry, bits());
            }
            for (int i = 0; i < own.length; i++) {
                own[i] += heard[i];
            }
            codec.encode(own, sent, out);
        }

        @Override
        public void read(BitReader in) {
            squaredResidual += in.shortFloat(SIZE_BITS);
            squaredImage += in.shortFloat(SIZE_BITS);
            for (int k = 0; k < onSupport.length; k++) {
                onSupport[k] += in.shortFloat(bits());
            }
            codec.addTo(heard, network.child(childrenHeard++), in);
        }

        /** In basis pursuit every node's gradient vanishes, so a few digits of it are always enough. */
        private int bits() {
            return !objective.isBasisPursuit() ? iterate.valueBits : SIZE_BITS;
        }
    }
}
