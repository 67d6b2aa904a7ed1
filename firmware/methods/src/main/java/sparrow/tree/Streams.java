package sparrow.tree;

import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.Port;

/**
 * A stream of bits to one neighbour at a time, and another from one. They travel in messages that are all full but the
 * last. Each starts with a flag that marks the last, which goes on to give its length in bits.
 */
final class Streams {
    private static final int LENGTH_BITS = 15;

    /** What an IEEE 802.15.4 frame carries of a message that takes several. */
    private static final int FRAME_BYTES = 111;

    /** MQTT-SN's header, and an envelope whose addressee and count of messages take two bytes each. */
    private static final int HEADER_BYTES = 7 + 9;

    final BitQueue in;
    final BitQueue out;

    private final int fullBits;
    private boolean ended;

    /** A full message fills that many IEEE 802.15.4 frames; at most 35. */
    Streams(int frames) {
        fullBits = fullBits(frames);
        in = new BitQueue(fullBits + BitQueue.MAX_ITEM_BITS);
        out = new BitQueue(fullBits + 2 * BitQueue.MAX_ITEM_BITS);
    }

    private static int fullBits(int frames) {
        return (frames * FRAME_BYTES - HEADER_BYTES) * Byte.SIZE - 1;
    }

    static int maxBodyBytes(int frames) {
        return (1 + LENGTH_BITS + fullBits(frames)) / Byte.SIZE + 1;
    }

    /** Drops what is left of both streams. */
    void clear() {
        in.clear();
        out.clear();
        ended = false;
    }

    /** True once another item may be written. */
    boolean hasRoom(Port port, int to) {
        return out.size() <= fullBits || send(port, to, false);
    }

    /** True once the whole stream is sent. */
    boolean endSending(Port port, int to) {
        return hasRoom(port, to) && send(port, to, true);
    }

    /** True once the next item is here, or all that is left of the stream. */
    boolean isReady(Port port, int from) {
        while (!ended && in.size() < BitQueue.MAX_ITEM_BITS) {
            if (!port.hasDirect(from)) {
                return false;
            }
            BitReader message = port.takeDirect(from);
            ended = message.flag();
            int length = ended ? (int) message.bits(LENGTH_BITS) : fullBits;
            BitReader.require(length <= fullBits);
            for (; length > 0; length -= BitReader.WINDOW_BITS) {
                int count = Math.min(length, BitReader.WINDOW_BITS);
                in.put(message.bits(count), count);
            }
        }
        return true;
    }

    /** True once the stream's last message is taken, which may hold no bits at all. */
    boolean endReceiving(Port port, int from) {
        boolean ready = isReady(port, from);
        if (ready) {
            in.clear();
            ended = false;
        }
        return ready;
    }

    private boolean send(Port port, int to, boolean last) {
        if (!port.canSendDirect(to)) {
            return false;
        }
        int length = last ? out.size() : fullBits;
        BitWriter message = port.beginDirect(to);
        message.flag(last);
        message.bits(length, last ? LENGTH_BITS : 0);
        for (; length > 0; length -= BitReader.WINDOW_BITS) {
            int count = Math.min(length, BitReader.WINDOW_BITS);
            message.bits(out.take(count), count);
        }
        port.send();
        return true;
    }
}
