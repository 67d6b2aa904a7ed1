package sparrow.central;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparrow.numeric.Vectors;
import sparrow.ranks.Sliced;

/** AᵀCA, where the diagonal C holds the loss's curvature in each row. For squares it is AᵀA. */
final class LossHessian {
    private final Model model;
    private final double[] byRow;
    private final double @Nullable [] curvature;
    private double meanCurvature = 1;

    /** Works in a borrowed vector with an entry for each row. */
    LossHessian(Model model, double[] byRow) {
        this.model = model;
        this.byRow = byRow;
        curvature = model.loss == Loss.SQUARES ? null : new double[model.rows];
    }

    /** Takes the curvature at the predictions Ax. */
    void moveTo(double[] ax) {
        if (curvature != null) {
            for (int i = 0; i < ax.length; i++) {
                curvature[i] = model.loss.curvature(ax[i]);
            }
            meanCurvature = Math.max(model.ranks.sum(Vectors.sum(curvature)) / model.allRows, Double.MIN_NORMAL);
        }
    }

    /** The factor by which the diagonal is, roughly, that of AᵀA. */
    double meanCurvature() {
        return meanCurvature;
    }

    /** CAv, in a vector that the next call overwrites. */
    double[] halfway(double[] v) {
        model.multiply(v, byRow);
        weigh(byRow);
        return byRow;
    }

    /** The Hessian on some of A's columns, and this rank's multiply-adds for a product with them. */
    record Part(ConjugateGradients.Map map, long operationsPerProduct) {}

    Part on(int[] chosen) {
        Optional<Sliced.Gram> gram =
                curvature == null && model.operator instanceof Sliced sliced ? sliced.gramOf(chosen) : Optional.empty();
        if (gram.isEmpty()) {
            Operator columns = model.operator.restrictedTo(chosen);
            return new Part(of(columns), columns.operationsPerProduct());
        }
        long operations = gram.get().operationsPerProduct();
        return new Part(
                (in, out) -> {
                    gram.get().apply(in, out);
                    model.countProducts(2, operations);
                },
                operations);
    }

    private ConjugateGradients.Map of(Operator part) {
        return (in, out) -> {
            part.multiply(in, byRow);
            weigh(byRow);
            part.multiplyTransposed(byRow, out);
            model.countProducts(2, part.operationsPerProduct());
        };
    }

    private void weigh(double[] image) {
        if (curvature != null) {
            for (int i = 0; i < image.length; i++) {
                image[i] *= curvature[i];
            }
        }
    }

    void apply(double[] v, double[] out) {
        model.multiplyTransposed(halfway(v), out);
    }
}
