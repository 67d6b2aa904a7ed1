package sparrow.tree;

import sparrow.api.BitWriter;
import sparrow.api.Port;

/**
 * Cuts a stream of bits into messages that are all full but the last. Each starts with a flag that marks the last,
 * which goes on to give its length in bits.
 */
final class Outflow {
    static final int LENGTH_BITS = 15;
    static final int CHUNK_BITS = 56;

    /** What an IEEE 802.15.4 frame carries of a message that takes several. */
    private static final int FRAME_BYTES = 111;

    /** MQTT-SN's header, and an envelope whose addressee and count of messages take two bytes each. */
    private static final int HEADER_BYTES = 7 + 9;

    final BitQueue bits;

    private final int fullBits;
    private int neighbour;

    Outflow(int messageBytes) {
        fullBits = fullBits(messageBytes);
        bits = new BitQueue(fullBits + 2 * BitQueue.MAX_ITEM_BITS);
    }

    /** The body that fills that many IEEE 802.15.4 frames; at most 35. */
    static int bytesInFrames(int frames) {
        return frames * FRAME_BYTES - HEADER_BYTES;
    }

    static int fullBits(int messageBytes) {
        return messageBytes * Byte.SIZE - 1;
    }

    /** The last message of a stream may be longer than a full one, by its length. */
    static int maxBodyBytes(int messageBytes) {
        return messageBytes + 2;
    }

    void open(int to) {
        neighbour = to;
        bits.clear();
    }

    /** True once another item may be written. */
    boolean hasRoom(Port port) {
        if (bits.size() <= fullBits) {
            return true;
        }
        if (!port.canSendDirect(neighbour)) {
            return false;
        }
        send(port, fullBits, false);
        return true;
    }

    /** True once the whole stream is sent. */
    boolean close(Port port) {
        if (!hasRoom(port) || !port.canSendDirect(neighbour)) {
            return false;
        }
        send(port, bits.size(), true);
        return true;
    }

    private void send(Port port, int length, boolean last) {
        BitWriter out = port.beginDirect(neighbour);
        out.flag(last);
        if (last) {
            out.bits(length, LENGTH_BITS);
        }
        for (int left = length; left > 0; left -= CHUNK_BITS) {
            int count = Math.min(left, CHUNK_BITS);
            out.bits(bits.take(count), count);
        }
        port.send();
    }
}
