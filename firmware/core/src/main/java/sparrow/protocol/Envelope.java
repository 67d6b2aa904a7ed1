package sparrow.protocol;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import sparrow.api.BitReader;
import sparrow.api.BitWriter;

/**
 * The header and check around every message between neighbours, as docs/internals/protocol.md lays them out.
 *
 * <p>The header carries only the low bits of the solve and sequence numbers. The check covers them in full, with the
 * network's fingerprint and the sender, so a stale or foreign message fails it just as a damaged one does.
 */
final class Envelope {
    static final int VERSION = 1;
    static final int BROADCAST = 0;
    static final int DIRECT = 1;
    static final int ACK = 2;

    /** An ACK's flags, in place of a sequence number: repeat what I lack, and answer even if I lack nothing. */
    static final int ASK = 1;

    static final int PROBE = 2;

    private static final int SEQUENCE_BITS = 3;
    private static final int CHECK_BYTES = 3;
    private static final int MAX_VARINT_BYTES = 5;
    static final int MAX_OVERHEAD_BYTES = 2 + 3 * MAX_VARINT_BYTES + CHECK_BYTES;

    // The header last read, or next written.
    int kind;
    int sequence;
    int epoch;
    int addressee;
    int directsTaken;
    int bodyStart;
    int bodyLength;

    private final BitWriter writer = new BitWriter();
    private final BitReader reader = new BitReader();
    private final CRC32C crc = new CRC32C();

    /** What the check covers beside the message: the fingerprint, the solve, the sender and the sequence number. */
    private final ByteBuffer context =
            ByteBuffer.allocate(2 * Long.BYTES + 2 * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);

    private long solve;

    Envelope(long fingerprint) {
        context.putLong(0, fingerprint);
    }

    void setSolve(long number) {
        solve = number;
        context.putLong(Long.BYTES, solve);
    }

    /** Writes the header's fields, the body and the check; returns the length. */
    int seal(int sender, byte[] body, int length, byte[] out) {
        writer.wrap(out);
        writer.bits(sequence, SEQUENCE_BITS);
        writer.flag(epoch > 0);
        writer.bits(kind, 2);
        writer.bits(VERSION, 2);
        writer.bits(solve, Byte.SIZE);
        if (epoch > 0) {
            writer.varint(epoch);
        }
        if (kind != BROADCAST) {
            writer.varint(addressee);
            writer.varint(directsTaken);
        }
        int start = writer.finish();
        System.arraycopy(body, 0, out, start, length);
        int end = start + length;
        int check = check(sender, out, end);
        for (int k = 0; k < CHECK_BYTES; k++) {
            out[end + k] = (byte) (check >>> (Byte.SIZE * k));
        }
        return end + CHECK_BYTES;
    }

    /** Reads a header into the fields, none of which can be trusted before {@link #verify}. */
    void open(byte[] bytes, int length) {
        BitReader.require(length > CHECK_BYTES);
        reader.wrap(bytes, length - CHECK_BYTES);
        sequence = (int) reader.bits(SEQUENCE_BITS);
        boolean hasEpoch = reader.flag();
        kind = (int) reader.bits(2);
        BitReader.require(kind <= ACK && reader.bits(2) == VERSION && reader.bits(Byte.SIZE) == (solve & 0xFF));
        epoch = hasEpoch ? reader.varint() : 0;
        if (kind != BROADCAST) {
            addressee = reader.varint();
            directsTaken = reader.varint();
        }
        bodyStart = reader.bytesRead();
        bodyLength = length - CHECK_BYTES - bodyStart;
    }

    /** Completes the sequence number from its low bits, to lie from 4 below {@code expected} to 3 above. */
    void widenSequence(int expected) {
        int unused = Integer.SIZE - SEQUENCE_BITS;
        sequence = expected + (((sequence - expected) << unused) >> unused);
    }

    void verify(int sender, byte[] bytes) {
        int end = bodyStart + bodyLength;
        int check = check(sender, bytes, end);
        for (int k = 0; k < CHECK_BYTES; k++) {
            BitReader.require(bytes[end + k] == (byte) (check >>> (Byte.SIZE * k)));
        }
    }

    /** The body of the message last opened, in place. */
    BitReader body() {
        return reader;
    }

    private int check(int sender, byte[] bytes, int length) {
        context.putInt(2 * Long.BYTES, sender).putInt(2 * Long.BYTES + Integer.BYTES, sequence);
        crc.reset();
        crc.update(context.array(), 0, context.capacity());
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
