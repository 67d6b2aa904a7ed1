package sparrow.protocol;

/**
 * What a waiting node does as time passes.
 *
 * <p>A late message may be lost, or its sender may be waiting too. If every node asked every late neighbour, one loss
 * would flood a dense network with questions. So a node asks only the one that should have spoken first. All the late
 * ones are probed, much more slowly, to find the dead.
 */
final class Deadlines {
    private static final int NOBODY = -1;

    private final Peer[] peers;
    private final AskTimer timer;
    private int asked = NOBODY;
    private long waitingSinceNanos;
    private long askedAtNanos;
    private boolean hasAsked;

    Deadlines(Peer[] peers, AskTimer timer) {
        this.peers = peers;
        this.timer = timer;
    }

    /** Looks again at whom the node waits for, after the algorithm has moved. */
    void review(long nowNanos) {
        if (asked != NOBODY && !hasAsked) {
            timer.noteWait(nowNanos - waitingSinceNanos);
        }
        hasAsked = false;
        timer.shuffle();
        asked = NOBODY;
        for (int j = 0; j < peers.length; j++) {
            if (peers[j].detector.isWaiting() && (asked == NOBODY || peers[j].colour < peers[asked].colour)) {
                asked = j;
            }
        }
        waitingSinceNanos = nowNanos;
        askedAtNanos = nowNanos;
    }

    /** The silence so far was the node's own fault: forgets it, and asks everyone late at once. */
    void excuse(long nowNanos) {
        for (Peer peer : peers) {
            peer.detector.endSilence(nowNanos);
            if (peer.detector.isWaiting()) {
                peer.oweAck(Envelope.ASK | Envelope.PROBE);
            }
        }
        review(nowNanos);
    }

    long nextNanos() {
        long next = nextAskNanos();
        for (Peer peer : peers) {
            next = Math.min(next, peer.detector.deadlineNanos());
        }
        return next;
    }

    /** Whether a {@link #review} can only put the next deadline later. Under loss, it draws a new pause. */
    boolean onlyRecede() {
        return !hasAsked && !timer.isLossy();
    }

    /** Queues the questions that are due and marks the dead; true if there are any. */
    boolean expire(long nowNanos) {
        if (nextAskNanos() <= nowNanos) {
            // A full window needs an answer even if no message was lost.
            peers[asked].oweAck(peers[asked].hasRoom() ? Envelope.ASK : Envelope.ASK | Envelope.PROBE);
            askedAtNanos = nowNanos;
            hasAsked = true;
            timer.shuffle();
        }
        boolean someoneDied = false;
        for (Peer peer : peers) {
            if (peer.detector.deadlineNanos() <= nowNanos) {
                peer.dead = peer.detector.seemsDead(nowNanos);
                someoneDied |= peer.dead;
                peer.oweAck(Envelope.ASK | Envelope.PROBE);
                peer.detector.countProbe(nowNanos);
            }
        }
        return someoneDied;
    }

    private long nextAskNanos() {
        return asked == NOBODY || !timer.asks()
                ? Long.MAX_VALUE
                : askedAtNanos + timer.pauseNanos(askedAtNanos - waitingSinceNanos);
    }
}
