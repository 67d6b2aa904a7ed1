package sparrow.codec;

import sparrow.numeric.Workspace;

/** Lists of the entries that a message moves. An int holds one move: its entry, its direction and its steps. */
final class Moves {
    static final int STEP_BITS = 4;

    /** The bit of a move that goes down. */
    static final int FALLS = 1 << STEP_BITS;

    private static final int ENTRY_SHIFT = STEP_BITS + 1;

    /** The longest vector whose entries fit. */
    static final int LONGEST = 1 << (Integer.SIZE - ENTRY_SHIFT);

    private Moves() {}

    static int entry(int move) {
        return move >>> ENTRY_SHIFT;
    }

    /** From {@code start} on, lists a step for each moving entry, the way that it last went, and notes the move. */
    static void list(long[] moving, MoveHistory history, int[] moves, int start) {
        int next = start;
        for (int word = 0; word < history.movedLast.length; word++) {
            if (moving[word] != 0) {
                history.movedLast[word] |= moving[word];
                next = listWord(moving[word], history.falling[word], word * Long.SIZE, moves, next);
            }
        }
    }

    private static int listWord(long moving, long falling, int firstEntry, int[] moves, int start) {
        int next = start;
        int first = firstEntry << ENTRY_SHIFT | 1;
        for (long bits = moving; bits != 0; bits &= bits - 1) {
            int bit = Long.numberOfTrailingZeros(bits);
            moves[next++] = first + ((2 * bit + ((int) (falling >>> bit) & 1)) << STEP_BITS);
        }
        return next;
    }

    /** Makes the first {@code count} moves, with steps of 2^exponent before any halving. */
    static void apply(int[] moves, int count, int exponent, Halvings halvings, double[] vector, Workspace workspace) {
        double usual = halvings.usualDoubling();
        double step = step(exponent) / usual;
        double[] lengths = workspace.moveLengths;
        for (int steps = 0; steps < FALLS; steps++) {
            lengths[steps] = steps * step;
            lengths[FALLS + steps] = -lengths[steps];
        }
        // An entry with another step takes the usual move from zero, which is then scaled.
        double[] values = workspace.vectors[0];
        int exceptions = halvings.exceptionCount();
        for (int k = 0; k < exceptions; k++) {
            int i = halvings.exception(k);
            values[k] = vector[i];
            vector[i] = 0;
        }
        add(moves, count, lengths, vector);
        for (int k = 0; k < exceptions; k++) {
            int i = halvings.exception(k);
            vector[i] = values[k] + vector[i] * (usual * halvings.exceptionHalving(k));
        }
    }

    private static void add(int[] moves, int count, double[] lengths, double[] vector) {
        for (int k = 0; k < count; k++) {
            vector[entry(moves[k])] += lengths[moves[k] & (lengths.length - 1)];
        }
    }

    static double step(int exponent) {
        return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
    }
}
