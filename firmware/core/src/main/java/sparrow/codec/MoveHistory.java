package sparrow.codec;

import java.util.Arrays;

/** What a sender and its readers remember of its messages: which entries moved lately, which way, and by what step. */
final class MoveHistory {
    /** The exponent of the last step. */
    int exponent;

    /** How many readers {@link SharedMoves} gave it to, noted once it can give it to no more. */
    int readers;

    // One bit for each entry.
    final long[] movedLast;
    final long[] falling;
    private final long[] movedBefore;

    MoveHistory(int words) {
        movedLast = new long[words];
        movedBefore = new long[words];
        falling = new long[words];
    }

    void copy(MoveHistory other) {
        exponent = other.exponent;
        System.arraycopy(other.movedLast, 0, movedLast, 0, falling.length);
        System.arraycopy(other.movedBefore, 0, movedBefore, 0, falling.length);
        System.arraycopy(other.falling, 0, falling, 0, falling.length);
    }

    void clear() {
        exponent = 0;
        Arrays.fill(movedLast, 0);
        Arrays.fill(movedBefore, 0);
        Arrays.fill(falling, 0);
    }

    /** Marks the entries that moved in either of the last two messages, returns their count, and begins the next. */
    int markLiveEntries(long[] live) {
        int count = 0;
        for (int word = 0; word < movedLast.length; word++) {
            live[word] = movedLast[word] | movedBefore[word];
            count += Long.bitCount(live[word]);
            movedBefore[word] = movedLast[word];
            movedLast[word] = 0;
        }
        return count;
    }
}
