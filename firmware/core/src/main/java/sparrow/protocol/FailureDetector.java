package sparrow.protocol;

/** Times the silence of each neighbour that the node waits for: when to probe it, and when to give it up for dead. */
final class FailureDetector {
    /** On crowded air the probes go out slowly, and time alone would condemn a neighbour that was barely asked. */
    private static final int FEWEST_PROBES = 48;

    private final Peer[] peers;
    private final Timing timing;

    FailureDetector(Peer[] peers, Timing timing) {
        this.peers = peers;
        this.timing = timing;
    }

    /** The algorithm cannot go on without this neighbour. A silence runs on until a message ends it. */
    void await(Peer peer, long nowNanos) {
        peer.awaited = true;
        if (!peer.silent) {
            endSilence(peer, nowNanos);
        }
    }

    /** The neighbour was heard, or could not have been. A new silence begins if the node still waits. */
    void endSilence(Peer peer, long nowNanos) {
        peer.silent = peer.awaited;
        peer.silentSinceNanos = nowNanos;
        peer.nextProbeNanos = nowNanos + timing.probeAfterNanos();
        peer.probes = 0;
    }

    long deadlineNanos() {
        long next = Long.MAX_VALUE;
        for (Peer peer : peers) {
            next = peer.awaited ? Math.min(next, peer.nextProbeNanos) : next;
        }
        return next;
    }

    /** Queues the probes that are due and marks the dead; true if there are any. */
    boolean expire(long nowNanos) {
        boolean someoneDied = false;
        for (Peer peer : peers) {
            if (peer.awaited && peer.nextProbeNanos <= nowNanos) {
                peer.dead =
                        peer.probes++ >= FEWEST_PROBES && nowNanos - peer.silentSinceNanos >= timing.deadAfterNanos();
                someoneDied |= peer.dead;
                peer.oweAck(Envelope.ASK | Envelope.PROBE);
                peer.nextProbeNanos = nowNanos + Math.max(1, timing.deadAfterNanos() / Timing.PROBES_BEFORE_DEATH);
            }
        }
        return someoneDied;
    }
}
