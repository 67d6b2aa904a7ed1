package sparrow.protocol;

/**
 * Learns how long to wait for a message before asking for it.
 *
 * <p>Where nothing is lost, a late message is only slow, and asking wastes energy. So a node is patient until it sees a
 * sign of loss. Then it waits a few times its median wait. A mean would not do: it would count the waits behind other
 * nodes' timeouts, and so feed on itself.
 */
final class AskTimer {
    private static final int MEDIAN_WAITS = 4;

    /** The median moves towards each new wait by one part in this many. */
    private static final int STEP_DIVISOR = 16;

    private final Timing timing;
    private long medianWaitNanos;

    /** Pseudo-random, so that nodes which wait for one neighbour do not all ask it at once. */
    private int jitter;

    /** For how many more solves, this one included, the links count as lossy. */
    private int lossySolves;

    AskTimer(Timing timing, int nodeNumber) {
        jitter = nodeNumber;
        this.timing = timing;
        medianWaitNanos = timing.soonestAskNanos() / MEDIAN_WAITS;
    }

    void beginSolve() {
        lossySolves = Math.max(0, lossySolves - 1);
    }

    /** A frame to or from this node was lost. */
    void noteLoss() {
        lossySolves = 2;
    }

    /** A neighbour asks or sends copies. That is not carried into the next solve, or it would keep itself alive. */
    void noteRumour() {
        lossySolves = Math.max(lossySolves, 1);
    }

    boolean isLossy() {
        return lossySolves > 0;
    }

    /** Takes a wait that ended with no asking, as Karn's rule has it. */
    void noteWait(long waitedNanos) {
        long stepNanos = 1 + medianWaitNanos / STEP_DIVISOR;
        medianWaitNanos = Math.max(0, medianWaitNanos + (waitedNanos > medianWaitNanos ? stepNanos : -stepNanos));
    }

    /** Draws the next pause's jitter, by a linear congruential generator. */
    void shuffle() {
        jitter = (jitter + 1) * 0x9E3779B1;
    }

    /**
     * Whether to ask at all. Where probes come sooner, a question would fetch nothing more, and would be taken for a
     * sign of loss. One long wait would then set the whole network asking.
     */
    boolean asks() {
        return isLossy() || timing.askAfterNanos() < timing.deadAfterNanos();
    }

    /** The pause before asking, which grows as the wait drags on. Under loss, up to half is added at random. */
    long pauseNanos(long waitedNanos) {
        long pauseNanos = Math.max(1, Math.max(timeoutNanos(), waitedNanos / 8));
        return isLossy() ? pauseNanos + (pauseNanos >> 9) * (jitter >>> 24) : pauseNanos;
    }

    /** A message sent more recently than this has probably crossed the question in the air. */
    long crossingNanos() {
        return Math.min(isLossy() ? timing.soonestAskNanos() / 2 : timing.askAfterNanos(), timing.probeAfterNanos())
                / 2;
    }

    private long timeoutNanos() {
        long learntNanos = Math.max(timing.soonestAskNanos(), MEDIAN_WAITS * medianWaitNanos);
        return isLossy() ? Math.min(learntNanos, timing.askAfterNanos()) : timing.askAfterNanos();
    }
}
