package sparrow.algorithm;

import java.util.Arrays;
import sparrow.api.Neighbourhood;

/**
 * The root's watch over the search for the support, which is the part of a solve that the rounds are good at. The
 * search is over once the support has settled, or before the rounds cost more than collecting every row would.
 */
final class SupportSearch {
    /** An entry stands out above this share of the usual distance between neighbours' estimates. */
    private static final double STANDS_OUT_FROM = 0.15;

    /** A smaller change than this is no news, be it in the entries seen, the size of x or the disagreement. */
    private static final double NEWS = 1.05;

    /** A broadcast's headers. While the search lasts, its body takes a bit or more for each entry of x. */
    private static final int HEADER_BYTES = 32;

    /** What collecting takes for an entry of A: 17 bits, and their share of the frames. */
    private static final double ENTRY_BYTES = 2.5;

    /** The root's estimate, averaged over the last few polls as the gap is, so that passing swings cancel. */
    private double[] mean = {};

    private boolean[] support = {};
    private boolean[] seen = {};
    private final int unknowns;

    @SuppressWarnings("NullAway.Init") // Set by start.
    private Neighbourhood network;

    private double gap;
    private double widestGap;
    private int seenCount;
    private int countAtNews;
    private double normAtNews;

    SupportSearch(int unknowns) {
        this.unknowns = unknowns;
    }

    /** Takes the memory that only a root needs. */
    void reserve() {
        if (support.length < unknowns) {
            mean = new double[unknowns];
            support = new boolean[unknowns];
            seen = new boolean[unknowns];
        }
    }

    void start(Neighbourhood liveNetwork) {
        network = liveNetwork;
        if (network.isRoot()) {
            reserve();
        }
        Arrays.fill(mean, 0);
        Arrays.fill(support, false);
        Arrays.fill(seen, false);
        gap = 0;
        widestGap = 0;
        seenCount = 0;
        countAtNews = 0;
        normAtNews = 0;
    }

    /** The entries that stood out at the last poll. */
    boolean[] support() {
        return support;
    }

    /** Takes in a poll, at which the root's own estimate is x, and says whether the search is over. */
    boolean isOverAfter(int round, int nextPoll, int rows, ResidualReport report, double[] x) {
        gap = (gap + Math.sqrt(report.squaredPrimal / network.size())) / 2;
        widestGap = Math.max(widestGap, gap);
        double norm = Math.sqrt(report.squaredNorm / network.size());
        for (int j = 0; j < x.length; j++) {
            mean[j] = (mean[j] + x[j]) / 2;
            support[j] = Math.abs(mean[j]) > STANDS_OUT_FROM * gap;
            seenCount += support[j] && !seen[j] ? 1 : 0;
            seen[j] |= support[j];
        }
        // Up to its peak, the disagreement pulls ever harder on x. What grows after that is overshoot and noise.
        boolean news = NEWS * gap > widestGap && (seenCount > NEWS * countAtNews || norm > NEWS * normAtNews);
        if (news) {
            countAtNews = seenCount;
            normAtNews = Math.max(norm, normAtNews);
        }
        // A row's news reaches the root at about two hops a round, since a hop to a later colour needs no new round.
        boolean heardAllRows = 2 * round >= network.height();
        return (heardAllRows && !news) || roundsBytes(nextPoll) > collectingBytes(rows);
    }

    /** Sent or received so far: each broadcast is paid for by its sender and by every neighbour. */
    private double roundsBytes(int round) {
        double messageBytes = HEADER_BYTES + (double) unknowns / Byte.SIZE;
        return round * messageBytes * network.size() * (1 + network.meanDegree());
    }

    /** Every entry goes over half the tree's height, and each hop is paid for at both ends. */
    private double collectingBytes(int rows) {
        return (double) rows * support.length * ENTRY_BYTES * network.height();
    }
}
