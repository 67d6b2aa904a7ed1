package sparrow.baseline;

import java.util.Arrays;
import sparrow.api.Algorithm;
import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.Codec;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Objective;
import sparrow.api.Options;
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

    /** A subtree's gradient: at first the node's own, and with the children's once they are heard. */
    private final double[] gradient;

    private final double[] heard;
    private final double[] sent;
    private final double[] onSupport;
    private final int onSupportBits;

    /** The x of this round, and the move that led to it. */
    private final double[] last;

    private final double[] move;

    private Steps steps = new Steps();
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

    public DistributedIht(NodeSetup node) {
        int unknowns = node.data().unknowns();
        options = node.options();
        objective = node.objective();
        smooth = new LeastSquares(node.data().rows());
        codec = node.newCodec(unknowns);
        iterate = new SparseIterate(unknowns, (int) options.number("sparsity"), options.tolerance());
        move = new double[unknowns];
        last = new double[unknowns];
        gradient = new double[unknowns];
        heard = new double[unknowns];
        sent = new double[unknowns];
        onSupport = new double[iterate.support.length];
        // In basis pursuit every node's gradient vanishes, so a few digits of it are always enough.
        onSupportBits = objective.isBasisPursuit() ? SIZE_BITS : iterate.valueBits;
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
    public void start(Neighbourhood network, double[] readings, boolean warm) {
        iterate.clear();
        codec.reset();
        Arrays.fill(last, 0);
        Arrays.fill(heard, 0);
        Arrays.fill(sent, 0);
        round = 0;
        damping = 1;
        stillRounds = 0;
        steps = new Steps()
                .then(port -> measure(readings, port))
                .gather(network, new Message(this::writeSums, in -> addSums(network.child(childrenHeard++), in)))
                .then(network.isRoot() ? this::takeStep : port -> {})
                .spread(network, iterate);
    }

    @Override
    public void advance(Port port) {
        while (steps.advance(port)) {
            round++;
            port.countRound(Double.NaN);
            if (iterate.status != Status.INTERRUPTED) {
                port.finish(iterate.status);
                return;
            }
        }
    }

    @Override
    public double[] estimate() {
        return iterate.x;
    }

    private void measure(double[] readings, Port port) {
        Arrays.setAll(move, i -> iterate.x[i] - last[i]);
        System.arraycopy(iterate.x, 0, last, 0, last.length);
        squaredResidual = smooth.gradient(last, readings, gradient, port);
        // Before any move, the curvature is that along a typical column.
        squaredImage = round == 0 ? smooth.squaredEntries() / move.length : smooth.squaredImage(move, readings);
        Arrays.setAll(onSupport, k -> gradient[iterate.support[k]]);
        if (!codec.sendsChanges()) {
            Arrays.fill(heard, 0);
        }
        childrenHeard = 0;
    }

    private void writeSums(BitWriter out) {
        out.shortFloat(squaredResidual, SIZE_BITS);
        out.shortFloat(squaredImage, SIZE_BITS);
        Arrays.stream(onSupport).forEach(entry -> out.shortFloat(entry, onSupportBits));
        Algebra.addMultiple(1, heard, gradient);
        codec.encode(gradient, sent, out);
    }

    private void addSums(int child, BitReader in) {
        squaredResidual += in.shortFloat(SIZE_BITS);
        squaredImage += in.shortFloat(SIZE_BITS);
        Arrays.setAll(onSupport, k -> onSupport[k] + in.shortFloat(onSupportBits));
        codec.addTo(heard, child, in);
    }

    private void takeStep(Port port) {
        double[] x = iterate.x;
        chooseStepSize();
        Algebra.addMultiple(1, heard, gradient);
        for (int k = 0; k < onSupport.length; k++) {
            gradient[iterate.support[k]] = onSupport[k];
        }
        Arrays.setAll(move, i -> objective.prox(i, x[i] - stepSize * gradient[i], stepSize * objective.beta()));
        iterate.keepLargest(move);
        port.countWork((8L + onSupport.length) * x.length);
        double squaredMove = Algebra.squaredDistance(x, last);
        double still = options.tolerance() * damping / STILL_ROUNDS;
        stillRounds = squaredMove <= still * still * Algebra.dot(x, x) ? stillRounds + 1 : 0;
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
        double squaredMove = round == 0 ? 1 : Algebra.dot(move, move);
        if (squaredMove > 0 && squaredImage > 0) {
            stepSize = damping * squaredMove / squaredImage;
        }
    }
}
