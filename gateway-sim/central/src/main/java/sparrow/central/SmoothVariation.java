package sparrow.central;

/**
 * The smoothed isotropic total variation of an image. Pixel j's z is the pair of its differences to the right and
 * downwards, each 0 at the image's edge. The curvature is Chan, Golub and Mulet's, made symmetric.
 */
final class SmoothVariation implements SmoothPenalty {
    private final Model model;
    private final int width;
    private final int n;
    private final double[] gRight;
    private final double[] gDown;
    private final BandedMatrix curvature;
    private double beta;
    private double muSquared;

    SmoothVariation(Model model, int width) {
        this.model = model;
        this.width = width;
        n = model.columns;
        gRight = new double[n];
        gDown = new double[n];
        curvature = new BandedMatrix(width, n / width);
    }

    @Override
    public void set(double newBeta, double mu) {
        beta = newBeta;
        muSquared = mu * mu;
    }

    @Override
    public void linearise(double[] x, double[] descent) {
        curvature.clear();
        for (int j = 0; j < n; j++) {
            double right = x[right(j)] - x[j];
            double down = x[down(j)] - x[j];
            double inverse = 1 / smoothed(right, down);
            double factor = beta * model.weights[j] * inverse;
            subtractAdjoint(j, factor * right, factor * down, descent);
            // The block is factor·(I − (g·zᵀ + z·gᵀ)/(2√(μ² + z²))).
            double rightRight = right(j) == j ? 0 : factor * (1 - gRight[j] * right * inverse);
            double downDown = down(j) == j ? 0 : factor * (1 - gDown[j] * down * inverse);
            double mixed = -factor * (gRight[j] * down + gDown[j] * right) * inverse / 2;
            curvature.diagonal[j] += rightRight + downDown + 2 * mixed;
            curvature.diagonal[right(j)] += rightRight;
            curvature.diagonal[down(j)] += downDown;
            curvature.right[j] = -rightRight - mixed;
            curvature.down[j] = -downDown - mixed;
            curvature.across[j] = mixed;
        }
    }

    @Override
    public double addCurvature(double[] v, double[] out) {
        curvature.addProduct(v, out);
        return Blocks.dot(v, out);
    }

    @Override
    public ConjugateGradients.Map preconditioner(double lossCurvature) {
        return curvature.inverseWith(j -> lossCurvature * model.squaredNorms[j]);
    }

    @Override
    public void moveDual(double[] x, double[] dx) {
        for (int j = 0; j < n; j++) {
            double right = x[right(j)] - x[j];
            double down = x[down(j)] - x[j];
            double moveRight = dx[right(j)] - dx[j];
            double moveDown = dx[down(j)] - dx[j];
            double inverse = 1 / smoothed(right, down);
            double stretch = (right * moveRight + down * moveDown) * inverse;
            double newRight = (right + moveRight - gRight[j] * stretch) * inverse;
            double newDown = (down + moveDown - gDown[j] * stretch) * inverse;
            double length = Math.max(1, Math.sqrt(newRight * newRight + newDown * newDown));
            gRight[j] = newRight / length;
            gDown[j] = newDown / length;
        }
    }

    @Override
    public double rise(double[] x, double[] dx, double step) {
        double rise = 0;
        for (int j = 0; j < n; j++) {
            double right = x[right(j)] - x[j];
            double down = x[down(j)] - x[j];
            double moveRight = step * (dx[right(j)] - dx[j]);
            double moveDown = step * (dx[down(j)] - dx[j]);
            rise += model.weights[j]
                    * (moveRight * (2 * right + moveRight) + moveDown * (2 * down + moveDown))
                    / (smoothed(right, down) + smoothed(right + moveRight, down + moveDown));
        }
        return beta * rise;
    }

    /** Σ wⱼ‖zⱼ‖, unsmoothed. */
    double variation(double[] x) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            double right = x[right(j)] - x[j];
            double down = x[down(j)] - x[j];
            sum += model.weights[j] * Math.sqrt(right * right + down * down);
        }
        return sum;
    }

    /** Writes −∇ᵀ(w·g) into a vector of zeros. At the optimum it is −Aᵀy, and its product with x is −variation. */
    void subtractDual(double[] out) {
        for (int j = 0; j < n; j++) {
            subtractAdjoint(j, model.weights[j] * gRight[j], model.weights[j] * gDown[j], out);
        }
    }

    private void subtractAdjoint(int j, double right, double down, double[] out) {
        out[j] += right + down;
        out[right(j)] -= right;
        out[down(j)] -= down;
    }

    /** The neighbour, or at the edge the pixel itself. */
    private int right(int j) {
        return (j + 1) % width == 0 ? j : j + 1;
    }

    private int down(int j) {
        return j + width < n ? j + width : j;
    }

    private double smoothed(double right, double down) {
        return Math.sqrt(muSquared + right * right + down * down);
    }
}
