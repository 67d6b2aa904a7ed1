package sparrow.protocol;

import sparrow.api.BitReader;
import sparrow.api.BitWriter;

/**
 * Makes reliable streams out of messages that may be lost, doubled or reordered.
 *
 * <p>Acknowledgements ride on the messages that go back anyway, so perfect links carry nothing extra. A node whose
 * wait passes a deadline sends an ACK of what it has, and its neighbour repeats the rest. Where that is
 * common, broadcasts are sent more than once unasked.
 */
final class Delivery {
    private static final int MAX_ACK_BYTES = 10;

    final Peer[] peers;
    final Outbox broadcasts;
    final AskTimer askTimer;

    private final int number;
    private final Redundancy redundancy;
    private final Envelope envelope;
    private final BitWriter ackWriter = new BitWriter();
    private final byte[] ack = new byte[MAX_ACK_BYTES];
    private int epoch;
    private int copiedBroadcast;
    private int copiesLeft;

    Delivery(
            NodeConfig config,
            Timing timing,
            Envelope envelope,
            int maxBroadcastBytes,
            int maxDirectBytes,
            Storage storage) {
        this.number = config.number();
        askTimer = new AskTimer(timing, number);
        redundancy = new Redundancy(config.neighbours().length);
        this.envelope = envelope;
        broadcasts = new Outbox(Peer.BROADCAST_WINDOW, maxBroadcastBytes);
        peers = new Peer[config.neighbours().length];
        for (int j = 0; j < peers.length; j++) {
            peers[j] = new Peer(
                    config.neighbours()[j],
                    config.neighbourColours()[j],
                    maxBroadcastBytes,
                    maxDirectBytes,
                    timing,
                    storage);
        }
    }

    /** How many times this solve has begun again because the network changed. */
    int epoch() {
        return epoch;
    }

    void beginEpoch(int next) {
        epoch = next;
        copiesLeft = 0;
        broadcasts.clear();
        for (Peer peer : peers) {
            peer.clearStreams();
        }
    }

    /** The sequence number that the opened message would have if it were the next one wanted. */
    int expectedSequence(Peer peer) {
        if (envelope.epoch != epoch) {
            return 0;
        }
        return envelope.kind == Envelope.BROADCAST ? peer.broadcasts.taken() : peer.directs.taken();
    }

    /** Takes in the opened and verified message; true if it may let the algorithm go on. */
    boolean accept(Peer peer, byte[] bytes) {
        if (envelope.kind == Envelope.BROADCAST) {
            boolean isNew = peer.broadcasts.store(envelope.sequence, bytes, envelope.bodyStart, envelope.bodyLength);
            if (!isNew) {
                askTimer.noteRumour();
            }
            return isNew;
        }
        BitReader.require(envelope.directsTaken <= peer.outgoing.written());
        boolean wasFull = !peer.hasRoom();
        peer.acknowledged = Math.max(peer.acknowledged, envelope.directsTaken);
        boolean madeRoom = wasFull && peer.hasRoom();
        if (envelope.kind == Envelope.DIRECT) {
            return peer.directs.store(envelope.sequence, bytes, envelope.bodyStart, envelope.bodyLength) || madeRoom;
        }
        if ((envelope.sequence & Envelope.ASK) != 0) {
            peer.repeatBroadcast = envelope.body().varint();
            peer.repeatDirect = envelope.body().varint();
        }
        if ((envelope.sequence & Envelope.PROBE) != 0) {
            peer.oweAck(0);
        } else if (envelope.sequence == Envelope.ASK) {
            askTimer.noteRumour();
        }
        return madeRoom;
    }

    boolean poll(long nowNanos, Datagram out) {
        for (Peer peer : peers) {
            if (!peer.dead && pollPeer(peer, nowNanos, out)) {
                return true;
            }
        }
        if (copiesLeft > 0) {
            copiesLeft--;
            sealBroadcast(copiedBroadcast, Datagram.EVERYONE, true, out);
            return true;
        }
        if (broadcasts.hasUnsent()) {
            copiedBroadcast = broadcasts.markSent(nowNanos);
            copiesLeft = redundancy.copiesOf(broadcasts.length(copiedBroadcast)) - 1;
            sealBroadcast(copiedBroadcast, Datagram.EVERYONE, false, out);
            return true;
        }
        return false;
    }

    private boolean pollPeer(Peer peer, long nowNanos, Datagram out) {
        if (peer.outgoing.hasUnsent()) {
            sealDirect(peer, peer.outgoing.markSent(nowNanos), false, out);
            return true;
        }
        long sentByNanos = nowNanos - askTimer.crossingNanos();
        if (peer.repeatBroadcast != Peer.NONE && broadcasts.canRepeat(peer.repeatBroadcast, sentByNanos)) {
            askTimer.noteLoss();
            redundancy.noteMiss(broadcasts.length(peer.repeatBroadcast));
            sealBroadcast(peer.repeatBroadcast++, peer.number, true, out);
            return true;
        }
        peer.repeatBroadcast = Peer.NONE;
        if (peer.repeatDirect != Peer.NONE && peer.outgoing.canRepeat(peer.repeatDirect, sentByNanos)) {
            askTimer.noteLoss();
            sealDirect(peer, peer.repeatDirect++, true, out);
            return true;
        }
        peer.repeatDirect = Peer.NONE;
        if (peer.ackDue != Peer.NONE || peer.isHeldUp()) {
            sealAck(peer, out);
            return true;
        }
        return false;
    }

    private void sealBroadcast(int sequence, int addressee, boolean repeat, Datagram out) {
        int length = seal(Envelope.BROADCAST, sequence, broadcasts.body(sequence), broadcasts.length(sequence), out);
        out.describe(length, addressee, repeat, identity(Envelope.BROADCAST, sequence));
    }

    private void sealDirect(Peer peer, int sequence, boolean repeat, Datagram out) {
        address(peer);
        int length = seal(Envelope.DIRECT, sequence, peer.outgoing.body(sequence), peer.outgoing.length(sequence), out);
        out.describe(length, peer.number, repeat, identity(Envelope.DIRECT, sequence));
    }

    private void sealAck(Peer peer, Datagram out) {
        int flags = Math.max(peer.ackDue, 0);
        peer.ackDue = Peer.NONE;
        ackWriter.wrap(ack);
        if ((flags & Envelope.ASK) != 0) {
            ackWriter.varint(peer.broadcasts.received());
            ackWriter.varint(peer.directs.received());
        }
        address(peer);
        int length = seal(Envelope.ACK, flags, ack, ackWriter.finish(), out);
        out.describe(length, peer.number, false, Datagram.ONCE_ONLY);
    }

    private void address(Peer peer) {
        peer.announced = peer.directs.taken();
        envelope.addressee = peer.number;
        envelope.directsTaken = peer.announced;
    }

    private int seal(int kind, int sequence, byte[] body, int bodyLength, Datagram out) {
        envelope.kind = kind;
        envelope.sequence = sequence;
        envelope.epoch = epoch;
        return envelope.seal(number, body, bodyLength, out.bytes());
    }

    private long identity(int kind, int sequence) {
        return ((long) epoch << Integer.SIZE) | ((long) sequence << 1) | kind;
    }
}
