package sparrow.codec;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.numeric.Workspace;

/**
 * The moves of one virtual node's last two broadcasts, which spare its neighbours the decoding. A reader takes them
 * only if it has the sender's history and the same digest of the bits, so it gets what it would have decoded. Two are
 * enough, since lockstep lets a node be one broadcast ahead.
 *
 * <p>Sender and readers hold the histories in common, so none may be changed while a reader may hold it.
 */
public final class SharedMoves {
    /** What one node's codec posts to, and what its neighbours' do. */
    public record Around(SharedMoves own, List<SharedMoves> neighbours) {}

    /** The history of no message. */
    final MoveHistory blank;

    private final BitReader readBack = new BitReader();
    private Posted last;
    private Posted earlier;

    /** A history that every reader has left behind. Using it again spares the memory of a new one at each step. */
    private @Nullable MoveHistory spare;

    /** For vectors of that length. */
    public SharedMoves(int length) {
        blank = new MoveHistory(BitSubsets.words(length));
        last = new Posted(blank);
        earlier = new Posted(blank);
    }

    /** A copy that nobody else holds. Only the sender calls this. */
    MoveHistory copyOf(MoveHistory history) {
        MoveHistory copy = spare == null ? new MoveHistory(history.falling.length) : spare;
        spare = null;
        copy.copy(history);
        return copy;
    }

    /** Keeps the message that the writer holds from that bit on, with the first {@code count} moves. */
    synchronized void post(MoveHistory before, MoveHistory after, BitWriter out, long start, int[] moves, int count) {
        Posted posted = earlier;
        // The readers that took this message are all who ever held the history before it, if they are as many.
        posted.after.readers = posted.readers;
        spare = posted.before != blank && posted.before.readers == posted.readers ? posted.before : null;
        posted.readers = 0;
        earlier = last;
        last = posted;
        posted.before = before;
        posted.after = after;
        posted.exponent = after.exponent;
        posted.bits = (int) (out.position() - start);
        posted.digest = digest(out.readBack(readBack), start, posted.bits);
        posted.keepMoves(moves, count);
    }

    /** Adds a posted message's moves to the sum, and returns the history after it. Does nothing for any other. */
    synchronized @Nullable MoveHistory addTo(
            double[] sum, BitReader in, MoveHistory history, Halvings halvings, Workspace workspace) {
        Posted posted = last.before == history ? last : earlier;
        if (posted.before != history || posted.bits == 0 || posted.digest != digest(in, in.position(), posted.bits)) {
            return null;
        }
        in.skip(posted.bits);
        posted.readers++;
        Moves.apply(posted.moves, posted.count, posted.exponent, halvings, sum, workspace);
        return posted.after;
    }

    /** Stands for that many bits from the start on. Comparing it takes one visit to memory fewer than they would. */
    private static long digest(BitReader in, long start, int bits) {
        long digest = 0;
        for (int bit = 0; bit < bits; bit += BitReader.WINDOW_BITS) {
            long window = in.peek(start + bit) & ((1L << Math.min(BitReader.WINDOW_BITS, bits - bit)) - 1);
            digest = Long.rotateLeft(digest, 29) + window * 0x9E3779B97F4A7C15L;
        }
        return digest;
    }

    private static final class Posted {
        MoveHistory before;
        MoveHistory after;
        int exponent;
        long digest;
        int bits;
        int[] moves = {};
        int count;
        int readers;

        Posted(MoveHistory blank) {
            before = blank;
            after = blank;
        }

        void keepMoves(int[] listed, int listedCount) {
            count = listedCount;
            moves = moves.length < count ? new int[Math.min(listed.length, 2 * count)] : moves;
            System.arraycopy(listed, 0, moves, 0, count);
        }
    }
}
