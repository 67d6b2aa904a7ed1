package sparrow.algorithm;

/** How hard {@link DAdmm} over-relaxes its steps, and how coarse its messages are. */
enum Relaxation {
    /** The papers' steps. Under the adaptive codec they are the fallback after growth. */
    NONE(1, 1, Relaxation.FINE_STEPS),
    /** Fewer than half the rounds on a lattice. More makes the estimates overshoot while the support is sought. */
    USUAL(1.6, 1.5, 0.2),
    /** For the slow waves of long chains and many relays. */
    STRONG(1.9, 1.5, Relaxation.FINE_STEPS);

    /** The finest that the codec takes. */
    private static final double FINE_STEPS = 0.15;

    /** By now a solve that is quick on its network has ended. */
    private static final int STRONG_FROM_ROUND = 800;

    /** The factor τ on the update of γ, below the golden ratio, up to which ADMM converges. */
    final double tau;

    /** The codec's step, as a share of the largest change. */
    final double stepShare;

    private final double mostOmega;

    Relaxation(double mostOmega, double tau, double stepShare) {
        this.mostOmega = mostOmega;
        this.tau = tau;
        this.stepShare = stepShare;
    }

    /** Under the adaptive codec, after that many rounds of a solve. */
    static Relaxation after(int rounds) {
        return rounds < STRONG_FROM_ROUND ? USUAL : STRONG;
    }

    /**
     * The factor ω on the sweep. As in SOR, it speeds the waves that cross the network, and the best is about
     * 2/(1 + 1/h) for h hops. A shallow network has no such waves. There a larger ω only feeds the codec's rounding
     * back, until that sustains an oscillation which never dies.
     */
    double omega(int height) {
        return Math.max(1, Math.min(mostOmega, 2.0 * height / (height + 1)));
    }
}
