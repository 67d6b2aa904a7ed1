package sparrow.central;

/** The ways to solve. Only {@link #NEWTON_CG} takes problems other than least squares. Later releases may add more. */
public enum Method {
    /** Chooses one of the others from the problem's kind and size. */
    AUTO,
    /** Exact, by one pivot for each change of the support. The quickest for basis pursuit up to a few thousand rows. */
    ACTIVE_SET,
    /** Pinto's log barrier, which factorises an m×m matrix at each Newton step. */
    BARRIER,
    /** Fountoulakis, Gondzio and Zhlobich's primal-dual interior point method, which needs only products with A. */
    IPM,
    /** Fountoulakis and Gondzio's primal-dual Newton conjugate gradients, which needs only products with A. */
    NEWTON_CG,
    /**
     * Coordinate descent on a growing set of columns, then an exact finish. The quickest for denoising with a dense or
     * sparse matrix. For any other problem, or if the descent stalls, it hands over to one of the others.
     */
    WORKING_SET;

    /** Whether it can solve a problem {@link L1Problem#withNonnegative with the bound} x ≥ 0. */
    public boolean takesNonnegative() {
        return this == AUTO || this == ACTIVE_SET || this == WORKING_SET;
    }
}
