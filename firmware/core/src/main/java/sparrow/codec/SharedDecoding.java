package sparrow.codec;

import sparrow.api.BitReader;
import sparrow.numeric.Workspace;

/**
 * One sender's last broadcast, decoded, for all the simulated nodes that hear it. The first of them decodes the bytes.
 * Another takes that result only if it has the same bits and the same history, so it gets what it would have decoded.
 */
public final class SharedDecoding {
    /** The history of no message. Readers hold the histories that they are given here in common, and change none. */
    final History blank;

    private final int length;
    private History before;
    private History after;
    private int exponent;
    private long[] message = {};
    private int messageBits;
    private int[] moves = {};
    private int count;

    /** For vectors of that length. */
    public SharedDecoding(int length) {
        this.length = length;
        blank = new History(BitSubsets.words(length));
        before = blank;
        after = blank;
    }

    /** Adds a message's moves to the sum, and replaces the reader's history of the sender. */
    synchronized void addTo(
            double[] sum, BitReader in, History[] histories, int sender, Halvings halvings, Workspace workspace) {
        if (histories[sender] == before && holds(in)) {
            in.skip(messageBits);
            histories[sender] = after;
        } else {
            before = histories[sender];
            after = new History(before);
            histories[sender] = after;
            decode(in, workspace);
        }
        Moves.apply(moves, count, exponent, halvings, sum, workspace);
    }

    private boolean holds(BitReader in) {
        for (int k = 0, bit = 0; bit < messageBits; k++, bit += BitReader.WINDOW_BITS) {
            long difference = in.peek(in.position() + bit) ^ message[k];
            if (Long.numberOfTrailingZeros(difference) < Math.min(Long.SIZE, messageBits - bit)) {
                return false;
            }
        }
        return messageBits > 0;
    }

    private void decode(BitReader in, Workspace workspace) {
        messageBits = 0; // A malformed message leaves nothing to take.
        long start = in.position();
        count = MoveReader.read(in, after, length, workspace);
        exponent = after.exponent;
        if (moves.length < count) {
            moves = new int[Math.min(length, 2 * count)];
        }
        System.arraycopy(workspace.moves, 0, moves, 0, count);
        messageBits = (int) (in.position() - start);
        int windows = messageBits / BitReader.WINDOW_BITS + 1;
        if (message.length < windows) {
            message = new long[2 * windows];
        }
        for (int k = 0; k < windows; k++) {
            message[k] = in.peek(start + (long) k * BitReader.WINDOW_BITS);
        }
    }
}
