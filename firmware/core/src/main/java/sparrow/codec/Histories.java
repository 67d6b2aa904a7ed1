package sparrow.codec;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.numeric.Workspace;

/**
 * Follows a node's own messages and each neighbour's. A board changes each {@link MoveHistory} in place. A virtual node
 * holds them in common with others, through {@link SharedMoves}, and so changes a copy.
 */
final class Histories {
    private final int length;
    private final @Nullable SharedMoves ownMoves;
    private final SharedMoves[] neighboursMoves;
    private final MoveHistory[] neighbours;
    private MoveHistory own;

    Histories(int length, int neighbourCount, SharedMoves.@Nullable Around shared) {
        this.length = length;
        int words = BitSubsets.words(length);
        ownMoves = shared == null ? null : shared.own();
        neighboursMoves =
                shared == null ? new SharedMoves[0] : shared.neighbours().toArray(SharedMoves[]::new);
        own = ownMoves == null ? new MoveHistory(words) : ownMoves.blank;
        neighbours = new MoveHistory[neighbourCount];
        Arrays.setAll(neighbours, j -> shared == null ? new MoveHistory(words) : neighboursMoves[j].blank);
    }

    void clear() {
        if (ownMoves == null) {
            own.clear();
            for (MoveHistory history : neighbours) {
                history.clear();
            }
        } else {
            own = ownMoves.blank;
            Arrays.setAll(neighbours, j -> neighboursMoves[j].blank);
        }
    }

    /** The history for the node's next message to change. */
    MoveHistory beginOwn() {
        return ownMoves == null ? own : ownMoves.copyOf(own);
    }

    /** Takes it back, after a message that the writer holds from that bit on, and that makes those moves. */
    void endOwn(MoveHistory changed, BitWriter out, long start, int[] moves, int count) {
        if (ownMoves != null) {
            ownMoves.post(own, changed, out, start, moves, count);
            own = changed;
        }
    }

    /** Reads a neighbour's message, and adds its moves to the sum. */
    void addTo(double[] sum, int neighbour, BitReader in, Halvings halvings, Workspace workspace) {
        if (ownMoves != null) {
            MoveHistory after = neighboursMoves[neighbour].addTo(sum, in, neighbours[neighbour], halvings, workspace);
            if (after != null) {
                neighbours[neighbour] = after;
                return;
            }
            var copy = new MoveHistory(BitSubsets.words(length));
            copy.copy(neighbours[neighbour]);
            neighbours[neighbour] = copy;
        }
        MoveHistory history = neighbours[neighbour];
        int count = MoveReader.read(in, history, length, workspace);
        Moves.apply(workspace.moves, count, history.exponent, halvings, sum, workspace);
    }
}
