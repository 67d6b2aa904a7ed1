package sparrow.central;

import sparrow.numeric.Vectors;

/** Minimises the lasso's objective over one unknown after another, keeping the residual r = b − Ax up to date. */
final class CoordinateDescent {
    private final Model model;
    private final ColumnOperator a;
    private final double[] x;
    private final double[] residual;

    /** Goes on from x and its residual, and changes both. */
    CoordinateDescent(Model model, ColumnOperator a, double[] x, double[] residual) {
        this.model = model;
        this.a = a;
        this.x = x;
        this.residual = residual;
    }

    /** Sweeps until no step moves Ax by more than the target, and says whether that came within the operations. */
    boolean descend(double target, long mostOperations) {
        // The zeros seldom move, so they are looked at again only when the others have settled.
        boolean withZeros = true;
        while (model.effort.operations < mostOperations && !model.effort.isSpent()) {
            double largest = 0;
            for (int j = 0; j < x.length; j++) {
                if (withZeros || x[j] != 0) {
                    largest = Math.max(largest, step(j));
                }
            }
            boolean settled = largest <= target * target;
            if (settled && withZeros) {
                return true;
            }
            withZeros = settled;
        }
        return false;
    }

    /** xⱼ = soft(‖aⱼ‖²xⱼ + aⱼᵀr, βwⱼ)/‖aⱼ‖². Returns the square of the distance that Ax moved. */
    private double step(int j) {
        StoredColumn column = a.column(j);
        double curvature = model.squaredNorms[j];
        double correlation = curvature * x[j] + column.dot(residual);
        double moved = Math.copySign(
                Vectors.positivePart(model.pull(correlation) - model.beta * model.weights[j]), correlation);
        double change = moved / curvature - x[j];
        if (change != 0) {
            column.addTo(-change, residual);
            x[j] = moved == 0 ? 0 : x[j] + change;
        }
        model.count(2L * column.size());
        return curvature * change * change;
    }
}
