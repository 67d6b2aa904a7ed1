package sparrow.papers;

import java.util.Arrays;
import sparrow.api.Codec;
import sparrow.api.Exchange;
import sparrow.api.Neighbourhood;
import sparrow.api.Port;
import sparrow.numeric.Vectors;

/**
 * A rule by which nodes agree on the vector that minimises Σ f_p. Each round a node hears the neighbours that speak
 * before it, {@linkplain #move moves}, speaks, hears the rest and {@linkplain #settle settles}. {@link ByRows} applies
 * a rule to x, and {@link RegularisedDual} to the dual vector.
 *
 * <p>A rule uses only public copies x̂ in its sums, so that the γ sum to zero whatever the codec leaves out.
 */
class Consensus {
    /** The step on a node's own part of the objective. */
    interface Step {
        /** Writes argmin f_p(x) + vᵀx + c‖x‖² into x, and charges the work. May overwrite v. */
        void take(double[] v, double c, double[] x, Port port);
    }

    /** What a rule is made from, at one node. */
    record Parts(int length, Codec codec, Step step) {}

    private static final int FLOPS_PER_ENTRY = 10;

    /** The weight of the latest round in the sizes reported, which smooths the codec's noise. */
    private static final double SMOOTHING = 0.5;

    final Step step;
    final Exchange exchange;
    final double[] x;
    final double[] gamma;
    /** Σ (x̂ − x̂ⱼ) at the end of the last round. */
    final double[] disagreement;
    /** Room for a step's linear term. */
    final double[] v;

    @SuppressWarnings("NullAway.Init") // Set by start.
    Neighbourhood network;

    double rho;
    /** Counted from 1. */
    int round;
    /** ‖x − x̂‖² before this round's message. */
    double lastSquaredDual;

    private final Exchange.Move turn = this::takeTurn;
    private final double[] before;
    private boolean heardAll;
    private double lastSquaredPrimal;
    private double squaredDual;
    private double squaredPrimal;

    Consensus(Parts parts, Exchange.Order order) {
        step = parts.step();
        exchange = new Exchange(parts.codec(), parts.length(), order);
        x = new double[parts.length()];
        gamma = new double[x.length];
        disagreement = new double[x.length];
        v = new double[x.length];
        before = new double[x.length];
    }

    /** Writes this round's x: unless a rule differs, D-ADMM's. The node has at least one neighbour. */
    void move(Port port) {
        minimiseOwnBlock(x, port);
    }

    /** Ends the round, once all neighbours have spoken; false to be called again when more messages are in. */
    boolean settle(Port port) {
        Vectors.axpy(rho, disagreement, gamma);
        return true;
    }

    /** The automatic penalty for this rule, as a multiple of D-ADMM's. */
    double penaltyScale() {
        return 1;
    }

    /** Whether the polls may revise an automatic penalty as they do D-ADMM's. If not, the first guess stays. */
    boolean acceptsRevisions() {
        return false;
    }

    /** Whether its steps tell how near the optimum it is. */
    boolean stopsByPolls() {
        return true;
    }

    /** Begins a solve from zero. */
    void start(Neighbourhood liveNetwork) {
        network = liveNetwork;
        exchange.start(network, false);
        Arrays.fill(x, 0);
        Arrays.fill(gamma, 0);
        Arrays.fill(disagreement, 0);
        round = 1;
        heardAll = false;
        lastSquaredPrimal = 0;
        squaredDual = 0;
        squaredPrimal = 0;
    }

    /** How far x still moves, squared, for the decision to stop. */
    double squaredDual() {
        return squaredDual;
    }

    /** ‖x − the mean of the neighbours‖², for the decision to stop. */
    final double squaredPrimal() {
        return squaredPrimal;
    }

    /** The last round's distance from the neighbours' mean, relative to the size of x. */
    final double relativePrimal() {
        return lastSquaredPrimal == 0
                ? 0
                : Math.sqrt(lastSquaredPrimal / Math.max(lastSquaredPrimal, Vectors.squaredNorm(x)));
    }

    /** Goes on with this round as far as the messages at hand allow; true when it is complete. */
    final boolean advance(Port port) {
        if (network.degree() == 0) {
            moveAlone(port);
            return true;
        }
        if (!(exchangeOnce(port) && settle(port))) {
            return false;
        }
        heardAll = false;
        round++;
        return true;
    }

    /** Minimises the augmented Lagrangian over this node's vector, with the others as last heard. */
    final void minimiseOwnBlock(double[] out, Port port) {
        double[] sum = exchange.neighbourSum();
        for (int i = 0; i < v.length; i++) {
            v[i] = gamma[i] - rho * sum[i];
        }
        step.take(v, rho * network.degree() / 2, out, port);
    }

    private double[] takeTurn(Port port) {
        move(port);
        noteChange(exchange.publicCopy());
        port.countWork((long) FLOPS_PER_ENTRY * x.length);
        return x;
    }

    private boolean exchangeOnce(Port port) {
        if (!heardAll && exchange.round(port, turn)) {
            exchange.disagreement(disagreement);
            lastSquaredPrimal = Vectors.squaredNorm(disagreement) / network.degree() / network.degree();
            squaredPrimal += SMOOTHING * (lastSquaredPrimal - squaredPrimal);
            heardAll = true;
        }
        return heardAll;
    }

    /** A lone node has no neighbour to stay near, so it stays near its own last estimate. */
    private void moveAlone(Port port) {
        System.arraycopy(x, 0, before, 0, x.length);
        Vectors.scale(-rho, x, v);
        step.take(v, rho / 2, x, port);
        noteChange(before);
    }

    private void noteChange(double[] last) {
        lastSquaredDual = Vectors.squaredDistance(x, last);
        squaredDual += SMOOTHING * (lastSquaredDual - squaredDual);
    }
}
