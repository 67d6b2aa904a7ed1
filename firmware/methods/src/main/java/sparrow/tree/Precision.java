package sparrow.tree;

import java.util.Arrays;
import sparrow.api.BitReader;

/**
 * How much of each column has been sent, which the root and the nodes count alike. Level 1 is each entry's sign,
 * exponent and first bits, and each further level adds a few bits of mantissa.
 */
final class Precision {
    /** Finer levels would waste fewer bits in the entries, and more in the orders. */
    static final int STEP_BITS = 3;

    static final int EXACT_BITS = 52;

    /** In place of a number of mantissa bits: not even the sign is known. */
    static final int NOTHING = -1;

    /** An error of at most an eighth tells whether a column is of use. */
    private static final int FIRST_BITS = 2;

    static final int EXACT = 1 + (EXACT_BITS - FIRST_BITS + STEP_BITS - 1) / STEP_BITS;

    private final Order order;
    private final byte[] levels;

    Precision(Order order) {
        this.order = order;
        levels = new byte[order.unknowns()];
    }

    static int bitsAt(int level) {
        return level == 0 ? NOTHING : Math.min(EXACT_BITS, FIRST_BITS + STEP_BITS * (level - 1));
    }

    void clear() {
        Arrays.fill(levels, (byte) 0);
    }

    int level(int j) {
        return levels[j];
    }

    /** Takes in an order for columns. */
    void raise() {
        for (int j = order.after(-1); j < levels.length; j = order.after(j)) {
            int level = levels[j] + order.addedLevels(j);
            BitReader.require(level > 0 && level <= EXACT);
            levels[j] = (byte) level;
        }
    }

    /** The bits that the root had before this order. One that adds no level asks again for a forgotten column. */
    int bitsBefore(int j) {
        return order.addedLevels(j) == 0 ? NOTHING : bitsAt(levels[j] - order.addedLevels(j));
    }

    int bits(int j) {
        return bitsAt(levels[j]);
    }
}
