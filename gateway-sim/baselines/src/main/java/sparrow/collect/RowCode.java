package sparrow.collect;

import java.util.Arrays;
import sparrow.numeric.Vectors;
import sparrow.tree.AdaptiveRice;
import sparrow.tree.Coder;

/**
 * The code of one row, kept alike by its node and the root: the reading, a head, then each entry as a number of steps.
 * A row that is sent again at a higher level of {@link Quantiser} carries only what is new.
 */
final class RowCode {
    /** A flag for each entry pays where more than one in this many is zero. */
    private static final int ZEROS_WORTH_FLAGS = 12;

    private static final int SIZE_BITS = 18;
    private static final int NONE = -1;

    /** At the root, as far as they are known. */
    final double[] entries;

    private final Quantiser quantiser;
    private final AdaptiveRice code = new AdaptiveRice();

    /** The root mean square of the entries that are not zero. */
    private double size;

    private boolean sparse;
    private int level;
    private int previous;
    private int entriesLeft;

    /** A row that does not travel is one that the root knows exactly. */
    RowCode(Quantiser quantiser, double[] entries, boolean travels) {
        this.quantiser = quantiser;
        this.entries = entries;
        level = travels ? NONE : Quantiser.EXACT;
    }

    /** Whether entries follow that reading. */
    boolean isDue(double reading, int wanted) {
        return !Double.isNaN(reading) && level < wanted;
    }

    /** The width of the interval that an entry, as the root holds it, stands in the middle of. */
    double step(int j) {
        return sparse && entries[j] == 0 ? 0 : quantiser.rowStep(size, level);
    }

    /** Codes all that comes before the entries, and returns the reading as the root has it. */
    double codeHead(Coder coder, double reading, int wanted) {
        double rounded = quantiser.codeReading(coder, reading, wanted);
        if (isDue(rounded, wanted)) {
            if (level == NONE) {
                describe(coder);
            }
            previous = level;
            level = wanted;
            code.reset();
            entriesLeft = entries.length;
        }
        return rounded;
    }

    boolean hasEntry() {
        return entriesLeft > 0;
    }

    void codeEntry(Coder coder) {
        int j = entries.length - entriesLeft--;
        if (sparse && !coder.flag(entries[j] != 0)) {
            return;
        }
        double entry =
                level == Quantiser.EXACT ? coder.shortFloat(entries[j], Double.SIZE) : refined(coder, entries[j]);
        if (coder.reads()) {
            // In a sparse row a zero is exact, so an entry that only rounds to zero must not look like one.
            entries[j] = sparse && entry == 0 ? Double.MIN_NORMAL : entry;
        }
    }

    private double refined(Coder coder, double entry) {
        double step = quantiser.rowStep(size, level);
        long known = previous == NONE ? 0 : Math.round(entry / quantiser.rowStep(size, previous)) << (level - previous);
        return entry + code.code(coder, Math.round(entry / step) - known) * step;
    }

    private void describe(Coder coder) {
        double largest = Vectors.maxAbs(entries);
        double[] squares = Arrays.stream(entries)
                .filter(entry -> entry != 0)
                .map(entry -> Vectors.square(entry / largest))
                .toArray();
        double typical = largest * Math.sqrt(Vectors.sum(squares) / Math.max(1, squares.length));
        size = coder.shortFloat(Math.max(Double.MIN_NORMAL, typical), SIZE_BITS);
        sparse = coder.flag((long) ZEROS_WORTH_FLAGS * (entries.length - squares.length) > entries.length);
    }
}
