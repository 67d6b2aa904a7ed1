package sparrow.baseline;

import java.util.Arrays;
import sparrow.api.ConsensusAlgorithm;
import sparrow.api.Exchange;
import sparrow.api.NodeSetup;
import sparrow.api.Port;

/**
 * COCA, communication-censored ADMM (Liu, Xu, Wu, Tian and Ling, 2019). All nodes move at once:
 *
 * <pre>x = argmin f(x) + xᵀ(λ − c Σ (x̂ + x̂ⱼ)) + cD‖x‖²,     λ += c Σ (x̂ − x̂ⱼ)</pre>
 *
 * <p>In round k a node sends x only if it is further than a·qᵏ from its public copy x̂. A censored round still costs a
 * message of one byte, since each broadcast is the ACK of the one before.
 */
public final class Coca extends ConsensusAlgorithm {
    private final NeighbourCodec codec;
    private final double firstThreshold;
    private final double decay;
    private final double penaltyShare;
    private final double[] lambda;
    private final double[] v;
    private double c;

    public Coca(NodeSetup node) {
        this(node, new NeighbourCodec(node));
    }

    private Coca(NodeSetup node, NeighbourCodec codec) {
        super(node, codec, Exchange.Order.AT_ONCE);
        this.codec = codec;
        firstThreshold = node.options().number("threshold");
        decay = node.options().number("decay");
        // Each link counts twice in the step, so half of D-ADMM's penalty pulls as hard.
        penaltyShare = node.options().rho().isPresent() ? 1 : 0.5;
        lambda = new double[x.length];
        v = new double[x.length];
    }

    @Override
    protected void begin() {
        Arrays.fill(lambda, 0);
        c = penaltyShare * penalty();
        codec.threshold = firstThreshold * sizeOfX();
    }

    @Override
    protected double[] move(Port port) {
        double[] own = exchange.publicCopy();
        Arrays.setAll(v, i -> lambda[i] - c * (network().degree() * own[i] + exchange.neighbourSum()[i]));
        step(v, c * network().degree(), port);
        codec.threshold *= decay;
        return x;
    }

    @Override
    protected void settle(double[] primalResidual) {
        Algebra.addMultiple(c, primalResidual, lambda);
    }
}
