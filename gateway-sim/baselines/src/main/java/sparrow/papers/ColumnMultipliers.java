package sparrow.papers;

import java.util.Arrays;
import sparrow.algorithm.ResidualReport;
import sparrow.api.NodeSetup;
import sparrow.api.Port;
import sparrow.baseline.Message;
import sparrow.baseline.Steps;
import sparrow.numeric.Vectors;

/**
 * The thesis's method of multipliers on Σ A_p x_p = b. Nodes share φ = b − Ax + λ/ρ, and each in turn, or all at once,
 * minimise ½‖A_p x − (φ + A_p x_p)‖² + Σ w|x|/ρ. One node, the leader, holds λ and ends the inner loops.
 */
abstract class ColumnMultipliers extends ByColumns {
    /** ρ × ‖a‖ × ‖b‖, where the weights are 1. */
    private static final double PENALTY_SCALE = 20;

    /** An inner loop is over when a round's whole moves would change Ax by less than this part of b − Ax. */
    private static final double SETTLED = 0.1;

    final double[] phi = new double[b.length];
    /** A_p x_p. */
    final double[] product = new double[b.length];
    /** λ/ρ, at the leader. */
    final double[] scaledMultipliers = new double[b.length];

    private final BlockLasso lasso = new BlockLasso(columns, block.weights(), b.length);
    private final double[] piece = new double[columns.length];
    private final double[] scratch = new double[b.length];
    private double rho;
    private double squaredDual;
    private double squaredResidual;

    ColumnMultipliers(NodeSetup node) {
        super(node);
    }

    /** A round, in which φ travels as that message. */
    abstract Steps round(Message state);

    @Override
    final Steps begin() {
        rho = options.rho().orElse(PENALTY_SCALE * meanWeight / (columnNorm * readingsNorm));
        System.arraycopy(b, 0, phi, 0, b.length);
        Arrays.fill(product, 0);
        Arrays.fill(scaledMultipliers, 0);
        Arrays.fill(piece, 0);
        lasso.reset();
        squaredResidual = 0;
        return round(Message.of(phi));
    }

    /**
     * Moves x_p that part of the way to its minimiser, keeping φ in step.
     *
     * @return the squared change that the whole way would make to A_p x_p
     */
    final double move(double stride, Port port) {
        Arrays.setAll(scratch, r -> phi[r] + product[r]);
        port.countWork(8L * b.length + lasso.solve(scratch, 1 / rho, 0));
        Arrays.setAll(scratch, r -> phi[r] - lasso.residual[r]);
        Vectors.axpy(stride, scratch, product);
        Vectors.axpy(-stride, scratch, phi);
        squaredDual = Vectors.squaredDistance(lasso.x, piece);
        MmDqa.towards(lasso.x, stride, piece);
        if (Vectors.maxAbs(piece) == 0) {
            Arrays.fill(product, 0);
        }
        publish(piece);
        return Vectors.squaredNorm(scratch);
    }

    /** The leader's end of a round: if the nodes have settled, λ += ρ(b − Ax). */
    final void lead(double squaredMoves, Port port) {
        Arrays.setAll(scratch, r -> phi[r] - scaledMultipliers[r]);
        double residual = Math.sqrt(Vectors.squaredNorm(scratch));
        squaredResidual = Vectors.square(residual / columnNorm);
        if (Math.sqrt(squaredMoves) <= SETTLED * residual) {
            Vectors.axpy(1, scratch, scaledMultipliers);
            Vectors.axpy(1, scratch, phi);
        }
        port.countWork(5L * b.length);
    }

    @Override
    public final void report(ResidualReport report) {
        // A large ρ makes x feasible at once and lets it only creep to the optimum, so a change counts for more.
        double caution = Math.max(1, rho * columnNorm * readingsNorm / meanWeight);
        report.setSizes(Vectors.squaredNorm(piece), caution * caution * squaredDual, squaredResidual);
    }
}
