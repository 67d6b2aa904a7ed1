package sparrow.central;

import java.util.Arrays;

/**
 * What to minimise. Immutable, but its arrays are not copied: leave them unchanged until the solve ends. Every method
 * throws {@link IllegalArgumentException} for a vector of the wrong length or a number that is out of range.
 */
public final class L1Problem {
    /** The forms of the objective. Later releases may add more. */
    public enum Kind {
        /** ½‖Ax − b‖² + β·Σ wⱼ|xⱼ|, or with β = 0, Σ wⱼ|xⱼ| subject to Ax = b. */
        LEAST_SQUARES,
        /** Σ log(1 + exp(−bᵢ·aᵢᵀx)) + β·Σ wⱼ|xⱼ|. */
        LOGISTIC,
        /** ½‖Ax − b‖² + β·Σ wⱼ‖(∇x)ⱼ‖₂, where (∇x)ⱼ holds pixel j's differences to the right and downwards. */
        TOTAL_VARIATION
    }

    final Kind kind;
    final Operator operator;
    final double[] b;
    final double beta;
    final double[] weights;
    final int imageWidth;
    final boolean nonnegative;

    L1Problem(
            Kind kind,
            Operator operator,
            double[] b,
            double beta,
            double[] weights,
            int imageWidth,
            boolean nonnegative) {
        this.kind = kind;
        this.operator = operator;
        this.b = b;
        this.beta = beta;
        this.weights = weights;
        this.imageWidth = imageWidth;
        this.nonnegative = nonnegative;
    }

    /** Basis pursuit denoising, or with β = 0 basis pursuit. */
    public static L1Problem leastSquares(Operator a, double[] b, double beta) {
        return unweighted(Kind.LEAST_SQUARES, a, b, beta, 0);
    }

    /** Sparse logistic regression, with a row of A for each example, labels of −1 and +1, and β above 0. */
    public static L1Problem logistic(Operator a, double[] labels, double beta) {
        for (int i = 0; i < labels.length; i++) {
            if (Math.abs(labels[i]) != 1) {
                throw new IllegalArgumentException("labels[" + i + "] is " + labels[i] + ", not -1 or +1");
            }
        }
        return unweighted(Kind.LOGISTIC, a, labels, beta, 0);
    }

    /** An image of small total variation, with β above 0. The unknowns are its pixels, row after row. */
    public static L1Problem totalVariation(Operator a, double[] b, double beta, int width) {
        Require.that(width > 0 && a.columns() % width == 0, a.columns() + " pixels do not fill rows of " + width);
        return unweighted(Kind.TOTAL_VARIATION, a, b, beta, width);
    }

    /** This problem with a weight for each unknown, in place of ones. A weight of 0 leaves its unknown free. */
    public L1Problem withWeights(double[] newWeights) {
        Require.length("weights", newWeights, operator.columns());
        Require.finite("weights", newWeights);
        for (int j = 0; j < newWeights.length; j++) {
            if (newWeights[j] < 0) {
                throw new IllegalArgumentException("weights[" + j + "] is negative: " + newWeights[j]);
            }
        }
        return new L1Problem(kind, operator, b, beta, newWeights, imageWidth, nonnegative);
    }

    /** This least-squares problem with the bound x ≥ 0, or without it. */
    public L1Problem withNonnegative(boolean bounded) {
        Require.that(!bounded || kind == Kind.LEAST_SQUARES, "only least squares takes the bound x >= 0");
        return new L1Problem(kind, operator, b, beta, weights, imageWidth, bounded);
    }

    private static L1Problem unweighted(Kind kind, Operator a, double[] b, double beta, int imageWidth) {
        Require.that(a.rows() > 0 && a.columns() > 0, "the matrix is empty");
        Require.length("b", b, a.rows());
        Require.finite("b", b);
        Require.that(beta >= 0 && Double.isFinite(beta), "beta is " + beta + ", not a finite number, 0 or more");
        Require.that(beta > 0 || kind == Kind.LEAST_SQUARES, "only least squares takes a beta of 0");
        double[] ones = new double[a.columns()];
        Arrays.fill(ones, 1);
        return new L1Problem(kind, a, b, beta, ones, imageWidth, false);
    }
}
