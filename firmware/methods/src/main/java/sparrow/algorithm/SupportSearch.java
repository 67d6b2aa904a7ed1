package sparrow.algorithm;

import java.util.Arrays;
import sparrow.api.Neighbourhood;

/**
 * The root's watch over the search for the support, which is the part of a solve that the rounds are good at. The
 * search is over once the support has settled, or once the rounds have cost as much as collecting every row would.
 */
final class SupportSearch {
    /** An entry stands out above this share of the usual distance between neighbours' estimates. */
    private static final double STANDS_OUT_FROM = 0.15;

    /** Less growth than this, in the entries seen or in the size of x, is no news. */
    private static final double NEWS = 1.05;

    /** About what a round's message takes on air, with its headers. */
    private static final int MESSAGE_BYTES = 50;

    /** About what the finish takes for each entry of A, if it gets no help. */
    private static final int ENTRY_BYTES = 2;

    /**
     * The root's estimate, averaged over the last few polls, as is the primal residual, so that passing swings cancel.
     */
    private double[] mean = {};

    private boolean[] support = {};
    private boolean[] seen = {};
    private final int unknowns;

    @SuppressWarnings("NullAway.Init") // Set by start.
    private Neighbourhood network;

    private double gap;
    private int seenCount;
    private int countAtNews;
    private double normAtNews;

    SupportSearch(int unknowns) {
        this.unknowns = unknowns;
    }

    /** Takes the memory that only a root needs. */
    void reserve() {
        if (mean.length < unknowns) {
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
        seenCount = 0;
        countAtNews = 0;
        normAtNews = 0;
    }

    /** The entries that stood out at the last poll. */
    boolean[] support() {
        return support;
    }

    /** Takes in a poll, at which the root's own estimate is x, and says whether the search is over. */
    boolean isOverAfter(int round, int rows, ResidualReport report, double[] x) {
        double lastGap = gap;
        gap = (gap + Math.sqrt(report.squaredPrimal / network.size())) / 2;
        double norm = Math.sqrt(report.squaredNorm / network.size());
        for (int j = 0; j < x.length; j++) {
            mean[j] = (mean[j] + x[j]) / 2;
            support[j] = Math.abs(mean[j]) > STANDS_OUT_FROM * gap;
            seenCount += support[j] && !seen[j] ? 1 : 0;
            seen[j] |= support[j];
        }
        // While the disagreement grows, the rows pull ever harder on x. After that, x grows only by overshooting.
        boolean news = seenCount > NEWS * countAtNews || (norm > NEWS * normAtNews && gap > lastGap);
        if (news) {
            countAtNews = seenCount;
            normAtNews = Math.max(norm, normAtNews);
        }
        // A row's news reaches the root at about two hops a round, since a hop to a later colour needs no new round.
        boolean heardAllRows = 2 * round >= network.height();
        return (heardAllRows && !news) || roundsBytes(round) >= collectingBytes(rows);
    }

    /** Sent or received so far: each broadcast is paid for by its sender and by every neighbour. */
    private double roundsBytes(int round) {
        return (double) round * network.size() * (1 + network.meanDegree()) * MESSAGE_BYTES;
    }

    /** Every entry goes over half the tree's height, and each hop is paid for at both ends. */
    private double collectingBytes(int rows) {
        return (double) rows * support.length * ENTRY_BYTES * network.height();
    }
}
