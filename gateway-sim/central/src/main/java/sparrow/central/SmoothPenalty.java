package sparrow.central;

/**
 * A penalty β·Σ wⱼ|zⱼ| with each |z| smoothed to the pseudo-Huber function √(μ² + z²) − μ. It keeps a dual variable g
 * for z/√(μ² + z²), and linearises g·√(μ² + z²) = z, which stays close to linear however small μ is.
 */
interface SmoothPenalty {
    /** Sets β and μ for the steps that follow. */
    void set(double beta, double mu);

    /** Subtracts the gradient at x from {@code descent}, and takes the curvature there. */
    void linearise(double[] x, double[] descent);

    /** Adds the curvature times v to {@code out}, and returns vᵀout. */
    double addCurvature(double[] v, double[] out);

    /** The inverse of the curvature plus a diagonal stand-in for the loss's: that multiple of AᵀA's diagonal. */
    ConjugateGradients.Map preconditioner(double lossCurvature);

    /** Takes g's full Newton step for that step of x, and projects it onto its unit ball. */
    void moveDual(double[] x, double[] dx);

    /** The penalty at x + step·dx less that at x, over this rank's unknowns. */
    double rise(double[] x, double[] dx, double step);
}
