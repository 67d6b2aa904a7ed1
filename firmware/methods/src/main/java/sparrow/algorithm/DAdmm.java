package sparrow.algorithm;

import java.util.Arrays;
import sparrow.api.Codec;
import sparrow.api.Exchange;
import sparrow.api.LocalData;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Port;
import sparrow.numeric.LaneSums;
import sparrow.numeric.Vectors;

/**
 * D-ADMM by rows (Mota, Xavier, Aguiar and Püschel, 2012). A node with D neighbours waits for this round's estimates
 * from those of lower colour, keeps the last round's from the others, and computes
 *
 * <pre>
 * x  = step(γ − ρ Σ x̂ⱼ, ρD/2)     then sends x, and once it has heard from all:
 * γ += ρ (D x̂ − Σ x̂ⱼ)
 * </pre>
 *
 * <p>Only public copies x̂ enter the sums, the node's own included, so the γ sum to zero whatever the codec leaves out.
 *
 * <p>That is the papers' form, which the lossless codecs keep. With the adaptive codec the sweep is over-relaxed by ω:
 *
 * <pre>
 * x  = step(γ − ρ'(Σ x̂ⱼ − (1 − 1/ω) D x̂), ρ'D/2ω)     with ρ' = ρω/(2 − ω)
 * γ += τρ (D x̂ − Σ x̂ⱼ)
 * </pre>
 *
 * <p>The fixed points are the same, and the oscillation around them dies about twice as fast. Unless the user has
 * fixed ρ, each entry then has a ρ of its own: see {@link DiagonalPenalty}.
 */
public final class DAdmm implements Iteration {
    private static final int FLOPS_PER_ENTRY = 10;
    private static final int LEVEL_FLOPS_PER_ENTRY = 6;

    private static final int DOUBLES_PER_LINE = 8;

    /** Further along an array, the processor fetches ahead by itself. */
    private static final int MOST_PREFETCHED = 1024;

    private final boolean papersForm;
    private final NodeSetup node;
    private final LocalData data;
    private final DiagonalPenalty levels;

    /** The rows and weights in the variables under which all entries have the same penalty. */
    private final LocalData scaled;

    private final Codec codec;
    private final LocalStep step;
    private final Exchange exchange;
    private final Exchange.Move move = this::move;
    private final double[] x;
    private final double[] gamma;
    private final double[] polledGamma;

    /** x at the last poll; at a lone node, before the last step. */
    private final double[] earlierX;

    @SuppressWarnings("NullAway.Init") // Set by start.
    private Neighbourhood network;

    private double[] readings = new double[0];
    private double tau = 1;
    private int rounds;

    /** Calls of {@link #round} since it last got on. The second is the first after a wait for the neighbours. */
    private int tries;

    /** Depends on all that {@link #prefetch} read, or the compiler would drop the reads. */
    @SuppressWarnings("UnusedVariable")
    private double fetched;

    private boolean safeSteps;
    private double rho;
    private double squaredNorm;
    private double squaredPrimal;
    private double squaredDual;
    private double summedPrimal;
    private double summedDual;

    private DAdmm(NodeSetup node) {
        this.node = node;
        data = node.data();
        int n = data.unknowns();
        codec = node.newCodec(n);
        papersForm = !codec.sendsChanges();
        boolean takesLevels = !papersForm && node.options().rho().isEmpty();
        levels = new DiagonalPenalty(n, takesLevels);
        scaled = takesLevels ? data.copy() : data;
        step = new LocalStep(node, scaled);
        exchange = new Exchange(codec, n, Exchange.Order.BY_COLOUR);
        x = new double[n];
        gamma = new double[n];
        polledGamma = new double[n];
        earlierX = new double[n];
    }

    /** The algorithm for that node. */
    public static Rounds create(NodeSetup node) {
        var iteration = new DAdmm(node);
        return new Rounds(iteration, node, iteration.levels);
    }

    /** The longest direct message, for a caller that has yet to create the algorithm. */
    public static int maxDirectBytes(int unknowns) {
        return Rounds.maxPollBytes(unknowns, DiagonalPenalty.capacity(unknowns, true));
    }

    @Override
    public int maxBroadcastBytes() {
        return exchange.maxBroadcastBytes();
    }

    @Override
    public void start(Neighbourhood liveNetwork, double[] rowReadings, boolean warm) {
        readings = rowReadings;
        safeSteps = false;
        network = liveNetwork;

        rounds = 0;
        squaredPrimal = 0;
        squaredDual = 0;
        summedPrimal = 0;
        summedDual = 0;
        step.start(network.size(), readings, warm);
        exchange.start(network, warm);
        if (!warm) {
            Arrays.fill(x, 0);
            Arrays.fill(gamma, 0);
            Arrays.fill(polledGamma, 0);
        }
        System.arraycopy(x, 0, earlierX, 0, x.length);
    }

    @Override
    public void setPenalty(double penalty) {
        rho = penalty;
    }

    @Override
    public void takeSafeSteps() {
        if (!safeSteps) {
            start(network, readings, false);
            safeSteps = true;
        }
    }

    @Override
    public boolean round(Port port) {
        if (levels.takeChanged()) {
            adoptLevels(port);
        }
        if (network.degree() == 0) {
            takeProximalStep(port);
            return true;
        }

        if (++tries == 2) {
            prefetch();
        }
        if (!exchange.round(port, move)) {
            return false;
        }
        tries = 0;

        updateDual();
        rounds++;
        return true;
    }

    @Override
    public double disagreement() {
        return squaredPrimal == 0 ? 0 : Math.sqrt(squaredPrimal / Math.max(squaredPrimal, squaredNorm));
    }

    @Override
    public void report(ResidualReport report) {
        report.setSizes(squaredNorm, squaredDual, squaredPrimal);
        report.reportsSums = true;
        report.summedDual = summedDual;
        report.summedPrimal = summedPrimal;
        summedDual = 0;
        summedPrimal = 0;
        // What γ has gained, over its step, is the sum of the gaps since the last poll.
        double[] scratch = node.scratch(0);
        double primalPerGamma = 1 / (tau * rho * network.degree());
        for (int i = 0; i < x.length; i++) {
            scratch[i] = gamma[i] - polledGamma[i];
        }
        for (int k = 0; k < levels.listedCount(); k++) {
            int entry = levels.listed(k);
            report.residuals.add(x[entry] - earlierX[entry], primalPerGamma * scratch[entry] / levels.factor(entry));
        }
        System.arraycopy(x, 0, earlierX, 0, x.length);
        System.arraycopy(gamma, 0, polledGamma, 0, x.length);
        step.addEvidence(scratch, report);
    }

    @Override
    public double[] estimate() {
        return x;
    }

    private void adoptLevels(Port port) {
        for (int r = 0; r < data.rows().length; r++) {
            levels.rescale(data.rows()[r], scaled.rows()[r]);
        }
        levels.rescale(data.weights(), scaled.weights());
        for (int i = 0; i < x.length; i++) {
            // An error in a stiff entry pulls harder on the neighbours.
            codec.setHalvings(i, levels.of(i) / 2);
        }
        port.countWork((data.rows().length + 1L) * x.length);
        step.rescaled();
    }

    /**
     * Reads one entry of each cache line, which has many on the way at once. Among thousands of virtual nodes each turn
     * begins with a cold cache, and this saves a tenth of the time.
     */
    private void prefetch() {
        double[] row = scaled.rows().length > 0 ? scaled.rows()[0] : x;
        double[] heard = exchange.neighbourSum();
        double[] own = exchange.publicCopy();
        double[] weights = scaled.weights();
        double sum = 0;
        for (int i = 0; i < Math.min(x.length, MOST_PREFETCHED); i += DOUBLES_PER_LINE) {
            sum += (heard[i] + own[i]) + (gamma[i] + x[i]) + (weights[i] + row[i]);
        }
        fetched = sum;
    }

    private double[] move(Port port) {
        tries = 1;

        Relaxation relaxation = papersForm || safeSteps ? Relaxation.NONE : Relaxation.after(rounds);
        tau = relaxation.tau;
        codec.setStepShare(relaxation.stepShare);
        double[] neighbourSum = exchange.neighbourSum();
        double[] publicCopy = exchange.publicCopy();
        double omega = relaxation.omega(network.height());
        double pull = rho * omega / (2 - omega);
        double push = pull * network.degree() * (1 - 1 / omega);

        double[] v = node.scratch(0);
        double basePull = levels.baseFactor() * pull;
        double basePush = levels.baseFactor() * push;
        double baseScale = levels.baseScale() * network.size();
        for (int i = 0; i < v.length; i++) {
            v[i] = (gamma[i] - basePull * neighbourSum[i] + basePush * publicCopy[i]) * baseScale;
        }
        for (int k = 0; k < levels.listedCount(); k++) {
            int i = levels.listed(k);
            double factor = levels.factor(i);
            v[i] = (gamma[i] - factor * pull * neighbourSum[i] + factor * push * publicCopy[i])
                    * (levels.scale(i) * network.size());
        }
        double[] scaledX = node.scratch(1);
        step.takeTimesSize(v, pull * network.degree() / (2 * omega), scaledX, port);
        levels.rescale(scaledX, x);
        noteChange(publicCopy);
        port.countWork((long) (FLOPS_PER_ENTRY + (levels.inUse() ? LEVEL_FLOPS_PER_ENTRY : 0)) * x.length);
        return x;
    }

    private void updateDual() {
        double degree = network.degree();

        double[] primal = node.scratch(0);
        exchange.disagreement(primal);
        squaredPrimal = LaneSums.squaredNorm(primal, node.scratch(1)) / (degree * degree);
        summedPrimal += squaredPrimal;
        // The factors are powers of two, so this gives each listed entry exactly its own.
        for (int k = 0; k < levels.listedCount(); k++) {
            primal[levels.listed(k)] *= levels.factor(levels.listed(k)) / levels.baseFactor();
        }
        Vectors.axpy(levels.baseFactor() * (tau * rho), primal, gamma);
    }

    /** A lone node has no neighbour to stay near, so it stays near its own last estimate. */
    private void takeProximalStep(Port port) {
        System.arraycopy(x, 0, earlierX, 0, x.length);
        double[] scratch = node.scratch(0);
        Vectors.scale(-rho, x, scratch);
        step.take(scratch, rho / 2, x, port);
        noteChange(earlierX);
    }

    private void noteChange(double[] last) {
        squaredNorm = LaneSums.squaredNorm(x, node.scratch(1));
        squaredDual = LaneSums.squaredDistance(x, last, node.scratch(1));
        summedDual += squaredDual;
    }
}
