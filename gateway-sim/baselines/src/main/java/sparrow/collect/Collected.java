package sparrow.collect;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sparrow.api.BitReader;
import sparrow.numeric.Vectors;
import sparrow.tree.AdaptiveRice;
import sparrow.tree.BitQueue;
import sparrow.tree.Restriction;

/** The rows and readings at a collector's root, each known to within its step. */
final class Collected {
    private final double[][] rows;
    private final double[] readings;
    private final RowCode[] codes;
    private final Quantiser quantiser;
    private final double @Nullable [][][] knownRows;
    private final AdaptiveRice entries = new AdaptiveRice();

    private boolean placed;
    private int count;
    int level;
    private int row;
    private int entriesLeft;

    /** Takes each node's rows if the root knows them already, or else null. */
    Collected(int maxRows, int unknowns, Quantiser quantiser, double @Nullable [][][] knownRows) {
        this.quantiser = quantiser;
        this.knownRows = knownRows;
        rows = new double[maxRows][knownRows == null ? unknowns : 0];
        readings = new double[maxRows];
        codes = new RowCode[maxRows];
        Arrays.setAll(codes, r -> new RowCode(quantiser));
    }

    static int numberBits(int nodes) {
        return BitQueue.width(nodes - 1L);
    }

    void start(boolean warm) {
        if (!warm) {
            count = 0;
            level = quantiser.clamp(0);
            for (RowCode code : codes) {
                code.forget();
            }
        }
        expect(level);
        placed = warm;
    }

    /** Makes ready for everything to come again, at that level. */
    void expect(int nextLevel) {
        level = nextLevel;
        placed = true;
        row = -1;
        entriesLeft = 0;
    }

    void read(BitQueue in) {
        if (entriesLeft > 0) {
            int j = rows[row].length - entriesLeft--;
            rows[row][j] = codes[row].readEntry(in, entries, rows[row][j]);
            return;
        }
        if (++row == count && !placed) {
            place(in);
        }
        BitReader.require(row < count);
        readings[row] = quantiser.readReading(in, level);
        if (knownRows == null && !Double.isNaN(readings[row]) && codes[row].lacks(level)) {
            codes[row].readHead(in, level);
            entries.reset();
            entriesLeft = rows[row].length;
        }
    }

    /**
     * Writes the problem, with each number moved within its step by a fixed pattern that looks like rounding.
     *
     * @param direction 1 or −1 times the pattern, or 0 for the numbers as they came
     */
    void load(Restriction problem, boolean balanceRows, long pattern, int direction) {
        problem.rows = count;
        for (int i = 0; i < count; i++) {
            boolean present = !Double.isNaN(readings[i]);
            double largest = balanceRows && present ? Vectors.maxAbs(rows[i]) : 0;
            long place = (pattern * count + i) * (problem.count + 1);
            double reading = readings[i] + direction * jitter(place) * quantiser.readingStep(readings[i], level);
            problem.setRow(i, reading);
            problem.rescaleRow(i, largest);
            for (int j = 0; j < problem.count; j++) {
                double step = knownRows == null && direction != 0 ? codes[i].step(rows[i][j]) : 0;
                problem.columns[j][i] = present ? rows[i][j] + direction * jitter(place + 1 + j) * step : 0;
            }
        }
        // Rounded rows are best balanced by their own size, which their errors follow.
        if (balanceRows && level == Quantiser.EXACT) {
            problem.balanceRows();
        }
        problem.measure();
    }

    /** The likely residual that rounding leaves, beside the readings, where rows and answer are unrelated. */
    double noise() {
        double step = knownRows == null ? quantiser.rowStep(1, level) : 0.75 * quantiser.readingStep(1, level);
        return step / Math.sqrt(12);
    }

    private void place(BitQueue in) {
        if (knownRows == null) {
            BitReader.require(count++ < rows.length);
            return;
        }
        int node = (int) in.take(numberBits(knownRows.length));
        BitReader.require(node < knownRows.length && knownRows[node].length <= rows.length - count);
        System.arraycopy(knownRows[node], 0, rows, count, knownRows[node].length);
        count += knownRows[node].length;
    }

    /** Spread evenly over ±½ as the place runs. */
    private static double jitter(long place) {
        long mixed = (place + 1) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
        mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
        return (double) (mixed >> 11) * 0x1p-53;
    }
}
