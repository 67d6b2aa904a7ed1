package sparrow.api;

import java.util.Arrays;
import sparrow.numeric.StopRule;
import sparrow.numeric.Vectors;

/**
 * A base for an algorithm whose nodes send one vector a round to all their neighbours. A subclass writes the update
 * rule, in {@link #move} and {@link #settle}. The base does the rest, and pays for its messages: it guesses the size of
 * x, exchanges the vectors, and stops when the residuals and the rate at which they fall put x within the tolerance.
 *
 * <p>Nodes minimise the sum of their parts f(x) = Σ wⱼ|xⱼ|/P + ‖Ax − b‖²/(2β), over P nodes. Where β is 0, Ax = b is a
 * constraint. Every solve starts from zero.
 */
public abstract class ConsensusAlgorithm implements Algorithm {
    private enum Stage {
        SIZING,
        PREPARING,
        EXCHANGING,
        VOTING
    }

    /** ρ × ‖x‖₂ × the mean degree, for weights of 1. */
    private static final double PENALTY_SCALE = 4;

    /** Votes come this many rounds apart at least, and later after this share of the rounds so far. */
    private static final int VOTE_SPACING = 8;

    /** Room for an {@link AllReduce} of ten sizes, or for a short broadcast, in {@link #prepare}. */
    private static final int SPARE_BYTES = 32;

    private static final int FLOPS_PER_ENTRY = 10;

    /** The node's estimate, which {@link #move} writes. */
    protected final double[] x;

    /** The public copies of what the node and its neighbours have sent. Use only these in sums over neighbours. */
    protected final Exchange exchange;

    private final LocalData data;
    private final Options options;
    private final double meanWeight;
    private final LocalSolver solver;
    private final StopRule stopRule;
    private final AllReduce sums = new AllReduce(3, Double::sum);
    private final Exchange.Move turn = this::takeTurn;
    private final double[] terms = new double[3];
    private final double[] before;
    private final double[] disagreement;

    @SuppressWarnings("NullAway.Init") // Set by start.
    private Neighbourhood network;

    private double[] readings = {};
    private Stage stage = Stage.SIZING;
    private double sizeOfX;
    private boolean contradiction;
    private int round;
    private int nextVote;
    private long solverFlopsCharged;

    /** Sends through that codec, which is usually {@code node.newCodec(node.data().unknowns())}. */
    protected ConsensusAlgorithm(NodeSetup node, Codec codec, Exchange.Order order) {
        data = node.data();
        options = node.options();
        meanWeight = node.objective().meanWeight();
        solver = node.newSolver();
        stopRule = new StopRule(options.tolerance());
        x = new double[data.unknowns()];
        before = new double[x.length];
        disagreement = new double[x.length];
        exchange = new Exchange(codec, x.length, order);
    }

    /** Returns the rule's own state to zero. It is called at each start, and again after a death. */
    protected abstract void begin();

    /** Does what must come before the first round, as far as the messages at hand allow; true when it is done. */
    protected boolean prepare(Port port) {
        return true;
    }

    /** Writes this round's {@link #x}, and returns the vector to send, which is usually x. */
    protected abstract double[] move(Port port);

    /** Ends the round, given Σ (x̂ − x̂ⱼ) over the neighbours: the primal residual. */
    protected abstract void settle(double[] primalResidual);

    /** Writes the primal residual for {@link #settle}. A rule that weights its neighbours overrides it. */
    protected void findPrimalResidual(double[] out) {
        exchange.disagreement(out);
    }

    /** The live network. In {@link #move} the node has at least one neighbour. */
    protected final Neighbourhood network() {
        return network;
    }

    /** One reading for each of the node's rows, NaN where there is none. Only read them. */
    protected final double[] readings() {
        return readings;
    }

    /** A guess at ‖x‖₂ from all the readings, the same at every node. It is right for incoherent rows. */
    protected final double sizeOfX() {
        return sizeOfX;
    }

    /** The user's {@code --rho} for f as written above, or else a penalty that suits D-ADMM. */
    protected final double penalty() {
        if (options.rho().isPresent()) {
            return options.rho().getAsDouble() / (options.beta() > 0 ? options.beta() : 1);
        }
        return PENALTY_SCALE * meanWeight / (sizeOfX * Math.max(1, network.meanDegree()));
    }

    /** Sets {@link #x} to argmin f(x) + vᵀx + c‖x‖², for a c above 0, and charges the work. Overwrites v. */
    protected final void step(double[] v, double c, Port port) {
        Vectors.scale(network.size(), v, v);
        contradiction = solver.solve(v, c * network.size(), options.beta() / network.size(), x)
                == LocalSolver.Outcome.INCONSISTENT;
        port.countWork(v.length + solver.flops() - solverFlopsCharged);
        solverFlopsCharged = solver.flops();
    }

    @Override
    public final int maxBroadcastBytes() {
        return Math.max(SPARE_BYTES, exchange.maxBroadcastBytes());
    }

    @Override
    public final int maxDirectBytes() {
        return SPARE_BYTES;
    }

    @Override
    public final void start(Neighbourhood liveNetwork, double[] rowReadings, boolean warm) {
        network = liveNetwork;
        readings = rowReadings;
        solver.reset();
        solver.setReadings(readings);
        exchange.start(network, false);
        stopRule.start();
        Arrays.fill(x, 0);
        Arrays.fill(disagreement, 0);
        Arrays.fill(terms, 0);
        for (int r = 0; r < readings.length; r++) {
            double term = readings[r] * readings[r] / Vectors.squaredNorm(data.rows()[r]);
            terms[0] += Double.isFinite(term) ? term : 0;
            terms[1] += Double.isFinite(term) ? 1 : 0;
        }
        sums.begin(terms);
        stage = Stage.SIZING;
        contradiction = false;
        round = 0;
        nextVote = options.ownStop() ? VOTE_SPACING : Integer.MAX_VALUE;
    }

    @Override
    public final void advance(Port port) {
        boolean moved = true;
        while (moved) {
            moved = switch (stage) {
                case SIZING -> sums.complete(port, network) && takeSize();
                case PREPARING -> prepare(port) && enter(Stage.EXCHANGING);
                case EXCHANGING -> takeRound(port) && endRound(port);
                case VOTING -> sums.complete(port, network) && countVote(port);
            };
        }
    }

    @Override
    public final double[] estimate() {
        return x;
    }

    private boolean takeSize() {
        sizeOfX = sums.total(0) > 0 ? Math.sqrt(x.length * sums.total(0) / sums.total(1)) : 1;
        begin();
        return enter(Stage.PREPARING);
    }

    private boolean takeRound(Port port) {
        if (network.degree() == 0) {
            // A lone node has no neighbour to stay near, so it stays near its own last estimate.
            System.arraycopy(x, 0, before, 0, x.length);
            Vectors.scale(-penalty(), x, disagreement);
            step(disagreement, penalty() / 2, port);
            Arrays.fill(disagreement, 0);
        } else if (exchange.round(port, turn)) {
            findPrimalResidual(disagreement);
            settle(disagreement);
        } else {
            return false;
        }
        return true;
    }

    private double[] takeTurn(Port port) {
        System.arraycopy(x, 0, before, 0, x.length);
        port.countWork((long) FLOPS_PER_ENTRY * x.length);
        return move(port);
    }

    private boolean endRound(Port port) {
        double degree = Math.max(1, network.degree());
        terms[0] = Vectors.squaredNorm(x);
        terms[1] = Vectors.squaredNorm(disagreement) / (degree * degree);
        terms[2] = Vectors.squaredDistance(x, before);
        port.countRound(terms[1] == 0 ? 0 : Math.sqrt(terms[1] / Math.max(terms[0], terms[1])));
        if (++round >= options.maxRounds()) {
            port.finish(Status.ROUND_LIMIT);
            return false;
        }
        if (round == nextVote) {
            nextVote += Math.max(VOTE_SPACING, round / VOTE_SPACING);
            // An x that only fits the node's own rows can come to rest, but is no answer.
            terms[2] = contradiction ? Double.POSITIVE_INFINITY : terms[2];
            sums.begin(terms);
            stage = Stage.VOTING;
        }
        return true;
    }

    private boolean countVote(Port port) {
        double motion = sums.total(1) + sums.total(2);
        stopRule.observe(round, motion == 0 ? 0 : Math.sqrt(motion / sums.total(0)), 1);
        if (!Double.isFinite(motion) || stopRule.isMet()) {
            port.finish(Double.isFinite(motion) ? Status.CONVERGED : Status.ROUND_LIMIT);
            return false;
        }
        return enter(Stage.EXCHANGING);
    }

    private boolean enter(Stage next) {
        stage = next;
        return true;
    }
}
