package sparrow.collect;

import java.util.ArrayList;
import java.util.List;
import sparrow.api.BitReader;
import sparrow.api.NodeSetup;
import sparrow.numeric.Vectors;
import sparrow.tree.Coder;
import sparrow.tree.Restriction;

/** The rows and readings at a collector's root, each known to within its step. */
final class Collected {
    final Quantiser quantiser;
    int level;

    private final NodeSetup node;
    private final boolean rowsTravel;

    /** Each node's rows, where they do not travel. */
    private final double[][][] knownRows;

    private final List<RowCode> rows = new ArrayList<>();
    private final double[] readings;

    /** Whether the root has learnt which rows there are. */
    private boolean placed;

    private int row;

    Collected(NodeSetup node, Quantiser quantiser, boolean rowsTravel) {
        this.node = node;
        this.quantiser = quantiser;
        this.rowsTravel = rowsTravel;
        knownRows = rowsTravel ? new double[0][][] : node.allRows();
        readings = new double[node.networkRows()];
    }

    /** The width of a node's number, at both ends. */
    static int numberBits(NodeSetup node) {
        return Coder.width(node.networkSize() - 1L);
    }

    void start(boolean warm) {
        expect(warm ? level : quantiser.clamp(0));
        if (!warm) {
            rows.clear();
            placed = false;
        }
    }

    /** Makes ready for everything to come again, at that level. */
    void expect(int nextLevel) {
        level = nextLevel;
        placed = true;
        row = -1;
    }

    void readNext(Coder in) {
        if (row >= 0 && rows.get(row).hasEntry()) {
            rows.get(row).codeEntry(in);
            return;
        }
        if (++row == rows.size() && !placed) {
            place(in);
        }
        BitReader.require(row < rows.size() && rows.size() <= readings.length);
        readings[row] = rows.get(row).codeHead(in, 0, level);
    }

    /**
     * Writes the problem, with each number moved within its step by a fixed pattern that looks like rounding.
     *
     * @param direction 1 or −1 times the pattern, or 0 for the numbers as they came
     */
    void load(Restriction problem, boolean balanceRows, long pattern, int direction) {
        int count = rows.size();
        problem.rows = count;
        for (int i = 0; i < count; i++) {
            double[] entries = rows.get(i).entries;
            boolean present = !Double.isNaN(readings[i]);
            double largest = balanceRows && present ? Vectors.maxAbs(entries) : 0;
            long place = (pattern * count + i) * (problem.count + 1);
            double reading = readings[i] + direction * jitter(place) * quantiser.readingStep(readings[i], level);
            problem.setRow(i, reading);
            problem.rescaleRow(i, largest);
            for (int j = 0; j < problem.count; j++) {
                double move = direction * jitter(place + 1 + j) * rows.get(i).step(j);
                problem.columns[j][i] = present ? entries[j] + move : 0;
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
        double step = rowsTravel ? quantiser.rowStep(1, level) : 0.75 * quantiser.readingStep(1, level);
        return step / Math.sqrt(12);
    }

    private void place(Coder in) {
        if (rowsTravel) {
            rows.add(new RowCode(quantiser, new double[node.data().unknowns()], true));
            return;
        }
        int sender = in.field(0, numberBits(node));
        BitReader.require(sender < node.networkSize());
        for (double[] known : knownRows[sender]) {
            rows.add(new RowCode(quantiser, known, false));
        }
    }

    /** Spread evenly over ±½ as the place runs. */
    private static double jitter(long place) {
        long mixed = (place + 1) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
        mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
        return (double) (mixed >> 11) * 0x1p-53;
    }
}
