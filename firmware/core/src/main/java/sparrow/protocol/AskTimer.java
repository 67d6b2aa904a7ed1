package sparrow.protocol;

/**
 * Learns how long to wait for a message, and then asks for it.
 *
 * <p>Where nothing is lost, a late message is only slow, and asking wastes energy. So a node is patient until it sees a
 * sign of loss. Then it waits a few times its median wait. A mean would not do: it would count the waits behind other
 * nodes' timeouts, and so feed on itself.
 *
 * <p>A late message's sender may be waiting too. If every node asked every late neighbour, one loss would flood a dense
 * network with questions. So a node asks only the one that should have spoken first.
 */
final class AskTimer {
    private static final int MEDIAN_WAITS = 4;
    private static final int NOBODY = -1;

    /** The median moves towards each new wait by one part in this many. */
    private static final int STEP_DIVISOR = 16;

    private final Peer[] peers;
    private final Timing timing;
    private long medianWaitNanos;
    private int asked = NOBODY;
    private long waitingSinceNanos;
    private long askedAtNanos;
    private boolean hasAsked;

    /** Pseudo-random, so that nodes which wait for one neighbour do not all ask it at once. */
    private int jitter;

    /** For how many more solves, this one included, the links count as lossy. */
    private int lossySolves;

    AskTimer(Peer[] peers, Timing timing, int nodeNumber) {
        this.peers = peers;
        this.timing = timing;
        jitter = nodeNumber;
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

    /** Looks again at whom the node waits for, after the algorithm has moved. */
    void review(long nowNanos) {
        if (asked != NOBODY && !hasAsked) { // Only a wait that ended with no asking counts, as Karn's rule has it.
            long stepNanos = 1 + medianWaitNanos / STEP_DIVISOR;
            boolean longer = nowNanos - waitingSinceNanos > medianWaitNanos;
            medianWaitNanos = Math.max(0, medianWaitNanos + (longer ? stepNanos : -stepNanos));
        }
        asked = NOBODY;
        for (int j = 0; j < peers.length; j++) {
            if (peers[j].awaited && (asked == NOBODY || peers[j].colour < peers[asked].colour)) {
                asked = j;
            }
        }
        waitingSinceNanos = nowNanos;
        pause(nowNanos, false);
    }

    /** Whether a {@link #review} can only put the deadline later. Under loss, it draws a new pause. */
    boolean onlyRecedes() {
        return !hasAsked && lossySolves == 0;
    }

    /** The pause before asking grows as the wait drags on. Under loss, up to half is added at random. */
    long deadlineNanos() {
        boolean lossy = lossySolves > 0;
        // Where probes come sooner, a question would fetch nothing more, and would be taken for a sign of loss. One
        // long wait would then set the whole network asking.
        if (asked == NOBODY || (!lossy && timing.askAfterNanos() >= timing.deadAfterNanos())) {
            return Long.MAX_VALUE;
        }
        long learntNanos = Math.max(timing.soonestAskNanos(), MEDIAN_WAITS * medianWaitNanos);
        long timeoutNanos = lossy ? Math.min(learntNanos, timing.askAfterNanos()) : timing.askAfterNanos();
        long pauseNanos = Math.max(1, Math.max(timeoutNanos, (askedAtNanos - waitingSinceNanos) / 8));
        return askedAtNanos + pauseNanos + (lossy ? (pauseNanos >> 9) * (jitter >>> 24) : 0);
    }

    void askIfDue(long nowNanos) {
        if (deadlineNanos() <= nowNanos) {
            // A full window needs an answer even if no message was lost.
            peers[asked].oweAck(peers[asked].hasRoom() ? Envelope.ASK : Envelope.ASK | Envelope.PROBE);
            pause(nowNanos, true);
        }
    }

    /** A message sent more recently than this has probably crossed the question in the air. */
    long crossingNanos() {
        long askNanos = lossySolves > 0 ? timing.soonestAskNanos() / 2 : timing.askAfterNanos();
        return Math.min(askNanos, timing.probeAfterNanos()) / 2;
    }

    private void pause(long nowNanos, boolean afterQuestion) {
        askedAtNanos = nowNanos;
        hasAsked = afterQuestion;
        jitter = (jitter + 1) * 0x9E3779B1; // A linear congruential generator.
    }
}
