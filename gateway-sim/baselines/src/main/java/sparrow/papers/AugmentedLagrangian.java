package sparrow.papers;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import sparrow.api.Exchange;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Port;
import sparrow.baseline.Steps;
import sparrow.numeric.Vectors;

/**
 * A node's terms in the augmented Lagrangian of the demand that neighbours agree: its vector x, the multipliers γ of
 * its links, and the penalty ρ. {@link ByRows} has one for x, and {@link RegularisedDual} for the dual vector.
 *
 * <p>Only public copies x̂ enter its sums, so that the γ sum to zero whatever the codec leaves out.
 */
final class AugmentedLagrangian {
    /** The step on a node's own part of the objective. */
    interface Step {
        /** Writes argmin f_p(x) + vᵀx + c‖x‖² into x, and charges the work. May overwrite v. */
        void take(double[] v, double c, double[] x, Port port);
    }

    /** Each link counts twice in D-Lasso's step, so half of D-ADMM's penalty pulls as hard. */
    static final double AT_ONCE_SCALE = 0.5;

    private static final int FLOPS_PER_ENTRY = 10;

    /** The weight of the latest round in the sizes reported, which smooths the codec's noise. */
    private static final double SMOOTHING = 0.5;

    final Exchange exchange;
    final double[] x;
    final double[] gamma;
    /** Σ (x̂ − x̂ⱼ) at the end of the last round. */
    final double[] disagreement;

    @SuppressWarnings("NullAway.Init") // Set by start.
    Neighbourhood network;

    double rho;

    // ‖x − x̂‖² before the last message, and ‖x − the neighbours' mean‖² after it; and both smoothed, for the stop.
    double squaredMove;
    double squaredPrimal;
    double smoothedDual;
    double smoothedPrimal;

    private final Exchange.Order order;
    private final Step step;
    private final double[] v;

    AugmentedLagrangian(NodeSetup node, int length, Exchange.Order order, Step step) {
        this.order = order;
        this.step = step;
        exchange = new Exchange(node.newCodec(length), length, order);
        x = new double[length];
        gamma = new double[length];
        disagreement = new double[length];
        v = new double[length];
    }

    /** Begins a solve from zero, and returns a round: the method's own, unless the node has no neighbour. */
    Steps start(Neighbourhood liveNetwork, Supplier<Steps> round) {
        network = liveNetwork;
        exchange.start(network, false);
        Arrays.fill(x, 0);
        Arrays.fill(gamma, 0);
        Arrays.fill(disagreement, 0);
        squaredPrimal = 0;
        smoothedDual = 0;
        smoothedPrimal = 0;
        return network.degree() > 0 ? round.get() : new Steps().then(this::moveAlone);
    }

    /**
     * A round of D-ADMM if the nodes speak by colour. At once it is D-Lasso's, in which
     *
     * <pre>x = step(γ − ρ(D x̂ + Σ x̂ⱼ), ρD)</pre>
     */
    Steps admm() {
        double degree = network.degree();
        IntToDoubleFunction slope =
                i -> gamma[i] - rho * (degree * exchange.publicCopy()[i] + exchange.neighbourSum()[i]);
        Consumer<Port> move = order == Exchange.Order.BY_COLOUR
                ? port -> minimiseOwnBlock(x, port)
                : port -> minimise(slope, rho * degree, x, port);
        return exchange(move).then(port -> ascend());
    }

    /** Hears the neighbours that speak earlier, lets the move write x, sends it, and hears the rest. */
    Steps exchange(Consumer<Port> move) {
        Exchange.Move turn = port -> {
            move.accept(port);
            noteMoveFrom(exchange.publicCopy());
            port.countWork((long) FLOPS_PER_ENTRY * x.length);
            return x;
        };
        return new Steps().await(port -> exchange.round(port, turn)).then(port -> {
            exchange.disagreement(disagreement);
            squaredPrimal = Vectors.squaredNorm(disagreement) / network.degree() / network.degree();
            smoothedPrimal += SMOOTHING * (squaredPrimal - smoothedPrimal);
        });
    }

    /** Takes the step whose linear term has those entries. */
    void minimise(IntToDoubleFunction slope, double c, double[] out, Port port) {
        Arrays.setAll(v, slope);
        step.take(v, c, out, port);
    }

    /** Minimises over this node's vector, with the others as last heard. */
    void minimiseOwnBlock(double[] out, Port port) {
        minimise(i -> gamma[i] - rho * exchange.neighbourSum()[i], rho * network.degree() / 2, out, port);
    }

    /** γ += ρ Σ (x̂ − x̂ⱼ). */
    void ascend() {
        Vectors.axpy(rho, disagreement, gamma);
    }

    /** The last round's distance from the neighbours' mean, relative to the size of x. */
    double relativePrimal() {
        return squaredPrimal == 0 ? 0 : Math.sqrt(squaredPrimal / Math.max(squaredPrimal, Vectors.squaredNorm(x)));
    }

    /** A lone node has no neighbour to stay near, so it stays near its own last estimate. */
    private void moveAlone(Port port) {
        double[] before = x.clone();
        minimise(i -> -rho * before[i], rho / 2, x, port);
        noteMoveFrom(before);
    }

    private void noteMoveFrom(double[] last) {
        squaredMove = Vectors.squaredDistance(x, last);
        smoothedDual += SMOOTHING * (squaredMove - smoothedDual);
    }
}
