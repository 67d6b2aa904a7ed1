package sparrow.codec;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.numeric.Workspace;

/**
 * Follows a node's own messages and each neighbour's. A board changes each {@link History} in place. A virtual node
 * holds them in common with others, through {@link SharedMoves}, and so changes a copy.
 */
final class Histories {
    private final int length;
    private final @Nullable SharedMoves ownMoves;
    private final SharedMoves[] neighboursMoves;
    private final History[] neighbours;
    private History own;

    Histories(int length, int neighbourCount, SharedMoves.@Nullable Around shared) {
        this.length = length;
        int words = BitSubsets.words(length);
        ownMoves = shared == null ? null : shared.own();
        neighboursMoves =
                shared == null ? new SharedMoves[0] : shared.neighbours().toArray(SharedMoves[]::new);
        own = ownMoves == null ? new History(words) : ownMoves.blank;
        neighbours = new History[neighbourCount];
        Arrays.setAll(neighbours, j -> shared == null ? new History(words) : neighboursMoves[j].blank);
    }

    void clear() {
        if (ownMoves == null) {
            own.clear();
            for (History history : neighbours) {
                history.clear();
            }
        } else {
            own = ownMoves.blank;
            Arrays.setAll(neighbours, j -> neighboursMoves[j].blank);
        }
    }

    /** The history for the node's next message to change. */
    History beginOwn() {
        return ownMoves == null ? own : ownMoves.copyOf(own);
    }

    /** Takes it back, after a message that the writer holds from that bit on, and that makes those moves. */
    void endOwn(History changed, BitWriter out, long start, int[] moves, int count) {
        if (ownMoves != null) {
            ownMoves.post(own, changed, out, start, moves, count);
            own = changed;
        }
    }

    /** Reads a neighbour's message, and adds its moves to the sum. */
    void addTo(double[] sum, int neighbour, BitReader in, Halvings halvings, Workspace workspace) {
        if (ownMoves != null) {
            History after = neighboursMoves[neighbour].addTo(sum, in, neighbours[neighbour], halvings, workspace);
            if (after != null) {
                neighbours[neighbour] = after;
                return;
            }
            var copy = new History(BitSubsets.words(length));
            copy.copy(neighbours[neighbour]);
            neighbours[neighbour] = copy;
        }
        History history = neighbours[neighbour];
        int count = MoveReader.read(in, history, length, workspace);
        Moves.apply(workspace.moves, count, history.exponent, halvings, sum, workspace);
    }
}
