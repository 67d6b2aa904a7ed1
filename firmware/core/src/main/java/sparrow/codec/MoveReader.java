package sparrow.codec;

import java.util.Arrays;
import sparrow.api.BitReader;
import sparrow.numeric.Workspace;

/** Reads a message of the {@link AdaptiveCodec} into a list of {@link Moves}. */
final class MoveReader {
    private MoveReader() {}

    /** Leaves the moves in the workspace, brings the sender's history up to date, and returns how many there are. */
    static int read(BitReader in, MoveHistory history, int length, Workspace workspace) {
        int zigzag = in.gamma() - 1;
        history.exponent += (zigzag >>> 1) ^ -(zigzag & 1);
        BitReader.require(history.exponent >= Double.MIN_EXPONENT && history.exponent <= Double.MAX_EXPONENT);
        long[] live = workspace.bitSets[0];
        long[] moving = workspace.bitSets[1];
        int[] ranks = workspace.indices;
        int moved = Subsets.read(in, ranks, history.markLiveEntries(live));
        Arrays.fill(moving, 0);
        for (int word = 0, rank = 0, k = 0; k < moved; word++) {
            for (long bits = live[word]; bits != 0 && k < moved; bits &= bits - 1) {
                if (ranks[k] == rank++) {
                    moving[word] |= Long.lowestOneBit(bits);
                    k++;
                }
            }
        }
        readMoves(in, moving, 0, moved, history, workspace);

        int woken = Subsets.read(in, ranks, length);
        BitReader.require(woken <= length - moved);
        Arrays.fill(moving, 0);
        for (int k = 0; k < woken; k++) {
            moving[ranks[k] / Long.SIZE] |= 1L << ranks[k];
        }
        readMoves(in, moving, moved, woken, history, workspace);
        return moved + woken;
    }

    private static void readMoves(
            BitReader in, long[] moving, int start, int count, MoveHistory history, Workspace workspace) {
        int[] moves = workspace.moves;
        int[] ranks = workspace.indices;
        Moves.list(moving, history, moves, start);
        int turning = Subsets.read(in, ranks, count);
        for (int k = 0; k < turning; k++) {
            moves[start + ranks[k]] ^= Moves.FALLS;
            int entry = Moves.entry(moves[start + ranks[k]]);
            history.falling[entry / Long.SIZE] ^= 1L << entry;
        }
        int far = Subsets.read(in, ranks, count);
        for (int k = 0; k < far; k++) {
            int steps = in.unary() + 2;
            BitReader.require(steps < Moves.FALLS);
            moves[start + ranks[k]] += steps - 1;
        }
    }
}
