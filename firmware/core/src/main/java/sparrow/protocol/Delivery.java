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
    final Envelope envelope;

    /** How many times this solve has begun again because the network changed. */
    int epoch;

    private final int number;
    private final Redundancy redundancy;
    private final BitWriter ackWriter = new BitWriter();
    private final byte[] ack = new byte[MAX_ACK_BYTES];
    private int copiedBroadcast;
    private int copiesLeft;

    Delivery(NodeConfig config, Timing timing, int maxBroadcastBytes, int maxDirectBytes, Storage storage) {
        number = config.number();
        peers = new Peer[config.neighbours().length];
        for (int j = 0; j < peers.length; j++) {
            int colour = config.neighbourColours()[j];
            peers[j] = new Peer(config.neighbours()[j], colour, maxBroadcastBytes, maxDirectBytes, storage);
        }
        broadcasts = new Outbox(Peer.BROADCAST_WINDOW, maxBroadcastBytes);
        askTimer = new AskTimer(peers, timing, number);
        redundancy = new Redundancy(peers.length);
        envelope = new Envelope(config.fingerprint());
    }

    void beginEpoch(int next) {
        epoch = next;
        copiesLeft = 0;
        broadcasts.clear();
        for (Peer peer : peers) {
            peer.clearStreams();
        }
    }

    /** Checks the opened message, whose number in its stream lies near that of the next one wanted. */
    void verify(Peer peer, byte[] bytes) {
        if (envelope.kind != Envelope.ACK) {
            Inbox stream = envelope.kind == Envelope.BROADCAST ? peer.broadcasts : peer.directs;
            envelope.widenSequence(envelope.epoch == epoch ? stream.taken : 0);
        }
        envelope.verify(peer.number, bytes);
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
        BitReader.require(envelope.directsTaken <= peer.outgoing.written);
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

    /** Fills the datagram with the next message to send. Here and below, true means that it was filled. */
    boolean poll(long nowNanos, Datagram out) {
        for (Peer peer : peers) {
            if (!peer.dead && pollPeer(peer, nowNanos, out)) {
                return true;
            }
        }
        if (copiesLeft > 0) {
            copiesLeft--;
            return fill(Envelope.BROADCAST, broadcasts, copiedBroadcast, Datagram.EVERYONE, true, out);
        }
        if (broadcasts.hasUnsent()) {
            copiedBroadcast = broadcasts.markSent(nowNanos);
            copiesLeft = redundancy.copiesOf(broadcasts.length(copiedBroadcast)) - 1;
            return fill(Envelope.BROADCAST, broadcasts, copiedBroadcast, Datagram.EVERYONE, false, out);
        }
        return false;
    }

    private boolean pollPeer(Peer peer, long nowNanos, Datagram out) {
        if (peer.outgoing.hasUnsent()) {
            return fill(Envelope.DIRECT, peer.outgoing, peer.outgoing.markSent(nowNanos), address(peer), false, out);
        }
        long sentByNanos = nowNanos - askTimer.crossingNanos();
        if (peer.repeatBroadcast != Peer.NONE && broadcasts.canRepeat(peer.repeatBroadcast, sentByNanos)) {
            askTimer.noteLoss();
            redundancy.noteMiss(broadcasts.length(peer.repeatBroadcast));
            return fill(Envelope.BROADCAST, broadcasts, peer.repeatBroadcast++, peer.number, true, out);
        }
        peer.repeatBroadcast = Peer.NONE;
        if (peer.repeatDirect != Peer.NONE && peer.outgoing.canRepeat(peer.repeatDirect, sentByNanos)) {
            askTimer.noteLoss();
            return fill(Envelope.DIRECT, peer.outgoing, peer.repeatDirect++, address(peer), true, out);
        }
        peer.repeatDirect = Peer.NONE;
        if (peer.ackDue == Peer.NONE && !peer.isHeldUp()) {
            return false;
        }
        int flags = Math.max(peer.ackDue, 0);
        peer.ackDue = Peer.NONE;
        ackWriter.wrap(ack);
        if ((flags & Envelope.ASK) != 0) {
            ackWriter.varint(peer.broadcasts.received);
            ackWriter.varint(peer.directs.received);
        }
        int addressee = address(peer);
        out.describe(seal(Envelope.ACK, flags, ack, ackWriter.finish(), out), addressee, false, Datagram.ONCE_ONLY);
        return true;
    }

    /** Addresses the next envelope, which also tells the neighbour how many of its messages were taken. */
    private int address(Peer peer) {
        peer.announced = peer.directs.taken;
        envelope.addressee = peer.number;
        envelope.directsTaken = peer.announced;
        return peer.number;
    }

    private boolean fill(int kind, Outbox stream, int sequence, int addressee, boolean repeat, Datagram out) {
        int length = seal(kind, sequence, stream.body(sequence), stream.length(sequence), out);
        out.describe(length, addressee, repeat, ((long) epoch << Integer.SIZE) | ((long) sequence << 1) | kind);
        return true;
    }

    private int seal(int kind, int sequence, byte[] body, int bodyLength, Datagram out) {
        envelope.kind = kind;
        envelope.sequence = sequence;
        envelope.epoch = epoch;
        return envelope.seal(number, body, bodyLength, out.bytes());
    }
}
