package sparrow.algorithm;

import java.util.Arrays;
import java.util.function.Supplier;
import sparrow.api.Codec;
import sparrow.api.Exchange;
import sparrow.api.LocalData;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Port;
import sparrow.codec.CodecKind;
import sparrow.numeric.LaneSums;
import sparrow.numeric.Prefetch;
import sparrow.numeric.Vectors;
import sparrow.numeric.Workspace;
import sparrow.setup.OwnSetup;
import sparrow.setup.Settings;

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

    private final boolean papersForm;
    private final LocalData share;
    private final DiagonalPenalty levels;

    /** The share in the variables under which all entries have the same penalty. */
    private final LocalData scaled;

    private final Codec codec;
    private final LocalStep step;
    private final Exchange exchange;
    private final Exchange.Move move = this::move;
    private final double[] x;
    private final double[] gamma;
    private final double[] polledGamma;
    private final Supplier<Workspace> workspaces;

    /** x at the last poll; at a lone node, before the last step. */
    private final double[] earlierX;

    @SuppressWarnings("NullAway.Init") // Set by start.
    private Neighbourhood network;

    private double[] readings = new double[0];
    private double tau = 1;
    private int rounds;

    /** Calls of {@link #round} since it last got on. The second is the first after a wait for the neighbours. */
    private int tries;

    private boolean warm;
    private boolean safeSteps;
    private double rho;
    private double squaredNorm;
    private double squaredPrimal;
    private double squaredDual;
    private double summedPrimal;
    private double summedDual;

    private DAdmm(OwnSetup node, Settings settings) {
        share = node.data();
        int n = share.unknowns();
        papersForm = settings.codec() != CodecKind.ADAPTIVE;
        boolean takesLevels = takesLevels(settings);
        levels = new DiagonalPenalty(n, takesLevels);
        scaled = takesLevels ? share.copy() : share;
        workspaces = node.workspaces();
        codec = node.newCodec(n);
        step = new LocalStep(share, scaled, settings, workspaces);
        exchange = new Exchange(codec, n, Exchange.Order.BY_COLOUR);
        x = new double[n];
        gamma = new double[n];
        polledGamma = new double[n];
        earlierX = new double[n];
    }

    /** The algorithm for that node. */
    public static Rounds create(NodeSetup node) {
        Settings settings = Settings.from(node.options());
        var iteration = new DAdmm((OwnSetup) node, settings);
        var rounds = new Rounds(iteration, node.data(), settings, iteration.levels);
        if (node.isBoard()) {
            rounds.reserveAsRoot();
        }
        return rounds;
    }

    /** The same for a board with that share of the problem and that many neighbours. It needs no other fact. */
    public static Rounds create(LocalData share, Settings settings, int neighbours) {
        return create(new OwnSetup(share, settings, neighbours, 0, 0));
    }

    /** The longest direct message, for a caller that has yet to create the algorithm. */
    public static int maxDirectBytes(int unknowns, Settings settings) {
        return Rounds.maxPollBytes(unknowns, DiagonalPenalty.capacity(unknowns, takesLevels(settings)));
    }

    private static boolean takesLevels(Settings settings) {
        return settings.codec() == CodecKind.ADAPTIVE && settings.rho().isEmpty();
    }

    @Override
    public int maxBroadcastBytes() {
        return exchange.maxBroadcastBytes();
    }

    @Override
    public void start(Neighbourhood liveNetwork, double[] rowReadings, boolean warmStart) {
        readings = rowReadings;
        safeSteps = false;
        network = liveNetwork;
        warm = warmStart;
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
        double[] scratch = workspaces.get().input;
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
        for (int r = 0; r < share.rows().length; r++) {
            levels.rescale(share.rows()[r], scaled.rows()[r]);
        }
        levels.rescale(share.weights(), scaled.weights());
        for (int i = 0; i < x.length; i++) {
            // An error in a stiff entry pulls harder on the neighbours.
            codec.setHalvings(i, levels.of(i) / 2);
        }
        port.countWork((share.rows().length + 1L) * x.length);
        step.rescaled();
    }

    private void prefetch() {
        double[] row = scaled.rows().length > 0 ? scaled.rows()[0] : x;
        Prefetch prefetch = workspaces.get().prefetch;
        prefetch.fetch(exchange.neighbourSum(), exchange.publicCopy(), gamma, x, scaled.weights(), row);
    }

    private double[] move(Port port) {
        tries = 1;
        RelaxationSchedule schedule =
                papersForm || safeSteps ? RelaxationSchedule.PAPERS : RelaxationSchedule.after(rounds, levels.inUse());
        tau = schedule.tau(warm, levels.inUse());
        codec.setStepShare(schedule.stepShare);
        double[] neighbourSum = exchange.neighbourSum();
        double[] publicCopy = exchange.publicCopy();
        double omega = schedule.omega;
        double pull = rho * omega / (2 - omega);
        double push = pull * network.degree() * (1 - 1 / omega);
        Workspace workspace = workspaces.get();
        double[] v = workspace.input;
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
        step.takeTimesSize(v, pull * network.degree() / (2 * omega), workspace.output, port);
        levels.rescale(workspace.output, x);
        noteChange(publicCopy);
        port.countWork((long) (FLOPS_PER_ENTRY + (levels.inUse() ? LEVEL_FLOPS_PER_ENTRY : 0)) * x.length);
        return x;
    }

    private void updateDual() {
        double degree = network.degree();
        Workspace workspace = workspaces.get();
        double[] primal = workspace.input;
        exchange.disagreement(primal);
        squaredPrimal = workspace.sums.squaredNorm(primal) / (degree * degree);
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
        double[] scratch = workspaces.get().input;
        Vectors.scale(-rho, x, scratch);
        step.take(scratch, rho / 2, x, port);
        noteChange(earlierX);
    }

    private void noteChange(double[] last) {
        LaneSums sums = workspaces.get().sums;
        squaredNorm = sums.squaredNorm(x);
        squaredDual = sums.squaredDistance(x, last);
        summedDual += squaredDual;
    }
}
