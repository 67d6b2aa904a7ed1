package sparrow.algorithm;

/** How hard {@link DAdmm} over-relaxes, and how coarse its messages are. All nodes must use the same τ in a round. */
enum Gear {
    PAPERS(1, 1, 0.35),
    /** The fewest joules on most problems, under one penalty for all entries. */
    THRIFTY(1.6, 1.4, 0.35),
    /** For the slow waves of long chains and many relays. It amplifies the codec's noise, so messages get finer. */
    LONG_HAUL(1.9, 1.4, 0.15),
    /** Under {@link Levels} a round gains more, and is worth a finer message. */
    LEVELLED(1.6, 1.55, 0.22),
    LEVELLED_WARM(1.6, 1.65, 0.22),
    LEVELLED_LONG_HAUL(1.9, 1.55, 0.15);

    private static final int LONG_HAUL_FROM_ROUND = 800;

    /** Under one penalty, what is left for a warm solve is mostly slow. */
    private static final int WARM_LONG_HAUL_FROM_ROUND = 200;

    final double omega;
    final double tau;
    final double stepShare;

    Gear(double omega, double tau, double stepShare) {
        this.omega = omega;
        this.tau = tau;
        this.stepShare = stepShare;
    }

    /** The adaptive codec's gear after that many rounds of a solve. */
    static Gear after(int rounds, boolean warm, boolean levelled) {
        if (levelled) {
            return rounds >= LONG_HAUL_FROM_ROUND ? LEVELLED_LONG_HAUL : warm ? LEVELLED_WARM : LEVELLED;
        }
        return rounds < (warm ? WARM_LONG_HAUL_FROM_ROUND : LONG_HAUL_FROM_ROUND) ? THRIFTY : LONG_HAUL;
    }

    boolean isLongHaul() {
        return this == LONG_HAUL || this == LEVELLED_LONG_HAUL;
    }
}
