package sparrow.protocol;

/** All that a node keeps about one neighbour. */
final class Peer {
    /** Lockstep lets a neighbour be one broadcast ahead. */
    static final int BROADCAST_WINDOW = 2;

    static final int DIRECT_WINDOW = 4;
    static final int NONE = -1;

    final int number;
    final int colour;
    final Inbox broadcasts;
    final Inbox directs;
    final Outbox outgoing;
    boolean dead;

    // Whether the algorithm waits for it, and what the failure detector knows of its silence.
    boolean awaited;
    boolean silent;
    long silentSinceNanos;
    long nextProbeNanos;
    int probes;

    /** How many of our direct messages it is known to have taken. */
    int acknowledged;

    /** How many of its direct messages we last told it we had taken. */
    int announced;

    /** The flags of an ACK that we owe it, or {@link #NONE}. */
    int ackDue;

    /** The next message of each stream that it asked for again, or {@link #NONE}. */
    int repeatBroadcast;

    int repeatDirect;

    Peer(int number, int colour, int maxBroadcastBytes, int maxDirectBytes, Storage storage) {
        this.number = number;
        this.colour = colour;
        broadcasts = new Inbox(BROADCAST_WINDOW, maxBroadcastBytes, storage);
        directs = new Inbox(DIRECT_WINDOW, maxDirectBytes, storage);
        outgoing = new Outbox(DIRECT_WINDOW, storage == Storage.RESERVED ? maxDirectBytes : 0);
        clearStreams();
    }

    void clearStreams() {
        broadcasts.clear();
        directs.clear();
        outgoing.clear();
        awaited = false;
        acknowledged = 0;
        announced = 0;
        ackDue = NONE;
        repeatBroadcast = NONE;
        repeatDirect = NONE;
    }

    boolean hasRoom() {
        return outgoing.written - acknowledged < DIRECT_WINDOW;
    }

    /** Whether it must think its window full, though we have made room. */
    boolean isHeldUp() {
        return directs.received - announced >= DIRECT_WINDOW && directs.taken > announced;
    }

    void oweAck(int flags) {
        ackDue = Math.max(ackDue, 0) | flags;
    }
}
