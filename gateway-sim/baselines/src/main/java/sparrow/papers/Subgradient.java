package sparrow.papers;

import java.util.Arrays;
import sparrow.api.Exchange;
import sparrow.api.Objective;
import sparrow.api.Port;

/**
 * The projected subgradient method (Lobel, Ozdaglar and Feijer, 2010). With z the mean of a node's estimate and its
 * neighbours', round k takes the point of Ax = b that is nearest to z − w·sign(z)/(ρPk).
 * The 2012 paper has ρ = 1.
 *
 * <p>Its step must have no ℓ₁ term, which makes it that projection.
 */
final class Subgradient extends Consensus {
    private final double[] weights;
    private final double meanWeight;

    Subgradient(Parts parts, Objective objective) {
        super(parts, Exchange.Order.AT_ONCE);
        meanWeight = objective.meanWeight();
        weights = Arrays.stream(objective.weights()).map(w -> w / meanWeight).toArray();
    }

    @Override
    void move(Port port) {
        double length = 1 / (rho * network.size() * round);
        double[] sum = exchange.neighbourSum();
        for (int i = 0; i < x.length; i++) {
            double z = (x[i] + sum[i]) / (network.degree() + 1);
            v[i] = length * weights[i] * Math.signum(z) - z;
        }
        step.take(v, 0.5, x, port);
    }

    @Override
    boolean settle(Port port) {
        return true;
    }

    /** This makes the first step a quarter of ‖x‖₂, on any network. */
    @Override
    double penaltyScale() {
        return Math.max(1, network.meanDegree()) / (network.size() * meanWeight);
    }

    /** Its steps shrink wherever it is, so it cannot vouch for its answer. */
    @Override
    boolean stopsByPolls() {
        return false;
    }
}
