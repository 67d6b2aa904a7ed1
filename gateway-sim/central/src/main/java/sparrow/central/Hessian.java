package sparrow.central;

import java.util.Arrays;
import java.util.Optional;
import sparrow.numeric.Vectors;
import sparrow.ranks.Blocks;
import sparrow.ranks.Sliced;
import sparrow.ranks.Sliced.Gram;

/** AᵀCA, where the diagonal C holds the loss's curvature in each row. For squares it is AᵀA. */
final class Hessian {
    private final Model model;

    /** Empty for squares. */
    private final double[] curvature;

    private double meanCurvature = 1;

    Hessian(Model model) {
        this.model = model;
        curvature = new double[model.loss == Loss.SQUARES ? 0 : model.rows];
    }

    /** Takes the curvature at the predictions Ax. */
    void moveTo(double[] ax) {
        if (curvature.length > 0) {
            Arrays.setAll(curvature, i -> model.loss.curvature(ax[i]));
            meanCurvature = Math.max(Vectors.sum(curvature) / curvature.length, Double.MIN_NORMAL);
        }
    }

    /** CAv, in the vector of {@link Model#times}. */
    double[] halfway(double[] v) {
        return weigh(model.times(v));
    }

    /** This matrix plus a diagonal. */
    ConjugateGradients.Map plus(double[] diagonal) {
        return (in, out) -> {
            model.transposedTimes(halfway(in), out);
            return Blocks.sum(in.length, (from, to) -> {
                for (int j = from; j < to; j++) {
                    out[j] += diagonal[j] * in[j];
                }
                return Blocks.dot(in, out, from, to);
            });
        };
    }

    /** Jacobi's preconditioner for this matrix plus a diagonal, on the columns with those squared norms. */
    ConjugateGradients.Map jacobi(double[] squaredNorms, double[] diagonal) {
        return (in, out) -> Blocks.sum(in.length, (from, to) -> {
            for (int j = from; j < to; j++) {
                out[j] = in[j] / (diagonal[j] + meanCurvature * squaredNorms[j]);
            }
            return Blocks.dot(in, out, from, to);
        });
    }

    /** This matrix on some of A's columns. Its products are not counted. */
    Gram on(int[] chosen) {
        Operator a = model.problem.operator;
        Optional<Gram> quick =
                curvature.length == 0 && a instanceof Sliced sliced ? sliced.gramOf(chosen) : Optional.empty();
        return quick.orElseGet(() -> {
            Operator part = a.restrictedTo(chosen);
            double[] image = new double[model.rows];
            return new Gram(
                    (in, out) -> {
                        part.multiply(in, image);
                        part.multiplyTransposed(weigh(image), out);
                    },
                    part.operationsPerProduct());
        });
    }

    private double[] weigh(double[] image) {
        for (int i = 0; i < curvature.length; i++) {
            image[i] *= curvature[i];
        }
        return image;
    }
}
