package sparrow.papers;

import java.util.function.IntToDoubleFunction;
import sparrow.api.Exchange;
import sparrow.api.LocalData;
import sparrow.api.NodeSetup;
import sparrow.api.Port;
import sparrow.baseline.Steps;

/**
 * The projected subgradient method (Lobel, Ozdaglar and Feijer, 2010). With z the mean of a node's estimate and its
 * neighbours', round k takes the point of Ax = b that is nearest to z − w·sign(z)/(ρPk).
 * The 2012 paper has ρ = 1.
 */
public final class Subgradient extends ByRows {
    private final double[] weights;
    private int round;

    /** Its local step has no ℓ₁ term, which makes it that projection. */
    public Subgradient(NodeSetup node) {
        super(node, new LocalData(node.data().rows(), new double[node.data().unknowns()]), Exchange.Order.AT_ONCE);
        weights = node.data().weights();
    }

    @Override
    Steps begin() {
        round = 0;
        return links.exchange(this::move);
    }

    private void move(Port port) {
        double length = 1 / (links.rho * links.network.size() * ++round);
        IntToDoubleFunction slope = i -> {
            double z = (x[i] + links.exchange.neighbourSum()[i]) / (links.network.degree() + 1);
            return length * (weights[i] / meanWeight) * Math.signum(z) - z;
        };
        links.minimise(slope, 0.5, x, port);
    }

    /** This makes the first step a quarter of ‖x‖₂, on any network. */
    @Override
    double penaltyScale() {
        return Math.max(1, links.network.meanDegree()) / (links.network.size() * meanWeight);
    }

    /** Its steps shrink wherever it is, so it cannot vouch for its answer. */
    @Override
    public boolean stopsByPolls() {
        return false;
    }
}
