package sparrow.papers;

import sparrow.algorithm.ResidualReport;
import sparrow.api.Exchange;
import sparrow.api.NodeSetup;
import sparrow.api.Port;
import sparrow.baseline.Steps;
import sparrow.numeric.Vectors;

/**
 * The 2012 paper's column partition. With δ‖x‖²/2 added to the objective, D-ADMM or D-Lasso finds the dual y:
 *
 * <pre>f_p(y) = bᵀy/P + ‖soft(A_pᵀy, w)‖²/(2δ),     x_p = −soft(A_pᵀy, w)/δ</pre>
 *
 * <p>The step is solved for x_p, from which y follows. The other way round, 1/δ would magnify y's rounding.
 */
public final class RegularisedDual extends ByColumns {
    private static final double PENALTY_SCALE = 2;

    private final double delta = options.number("delta");
    private final BlockLasso lasso = new BlockLasso(columns, block.weights(), b.length);
    private final double[] lastPiece = new double[columns.length];
    private final AugmentedLagrangian links;
    private final double penaltyScale;
    private double usualRho;

    /** By colour it is D-ADMM, and at once D-Lasso. */
    public RegularisedDual(NodeSetup node, Exchange.Order order) {
        super(node);
        links = new AugmentedLagrangian(node, b.length, order, this::step);
        penaltyScale = order == Exchange.Order.AT_ONCE ? AugmentedLagrangian.AT_ONCE_SCALE : 1;
    }

    @Override
    public int maxBroadcastBytes() {
        return links.exchange.maxBroadcastBytes();
    }

    @Override
    Steps begin() {
        lasso.reset();
        // ρ turns a change in y, whose entries are about w/‖a‖, into one in a node's share of b.
        double dualNorm = meanWeight * Math.sqrt(b.length) / columnNorm;
        usualRho = PENALTY_SCALE * readingsNorm / (dualNorm * network.size() * Math.max(1, network.meanDegree()));
        links.rho = options.rho().orElse(penaltyScale * usualRho);
        return links.start(network, links::admm);
    }

    @Override
    public double disagreement() {
        return links.relativePrimal();
    }

    /** What y still moves and disagrees, times ρD, is the node's part of Ax − b. It is reported in the units of x. */
    @Override
    public void report(ResidualReport report) {
        // Under a small ρ, Ax = b holds long before the nodes agree on y, so disagreement must not count for less.
        double scale = Math.max(links.rho, usualRho) * Math.max(1, network.degree()) / columnNorm;
        report.setSizes(
                Vectors.squaredNorm(lasso.x),
                Vectors.squaredDistance(lasso.x, lastPiece),
                network.size() * scale * scale * (links.smoothedDual + links.smoothedPrimal));
    }

    /** With g = b/P + v: x_p minimises Σ w|x| + δ‖x‖²/2 + ‖A_p x − g‖²/(4c), and y = (A_p x − g)/(2c). */
    private void step(double[] v, double c, double[] y, Port port) {
        System.arraycopy(lasso.x, 0, lastPiece, 0, lastPiece.length);
        Vectors.axpy(1.0 / network.size(), b, v);
        port.countWork(3L * b.length + lasso.solve(v, 2 * c, 2 * c * delta));
        Vectors.scale(-0.5 / c, lasso.residual, y);
        publish(lasso.x);
    }
}
