package sparrow.tree;

import java.util.Arrays;
import sparrow.api.BitReader;
import sparrow.numeric.Vectors;
import sparrow.tree.Order.Kind;

/** What the root has been sent: the readings, a description of each row, and some columns to a known precision. */
final class HeldColumns {
    private static final int NO_SLOT = -1;

    /** Of a row's squared length. Coarse entries cannot tell more than this from all of it. */
    private static final double DROWNING_SHARE = 0.75;

    final Restriction problem;
    final double[] weights;
    final RowSize[] sizes;

    private final EntryCode[] codes;
    private final Precision precision;
    private final int[] slots;
    private final int[] columns;
    private final double[] errors;

    /** By slot: whether the column is left out of the sums, so that it may never be forgotten. */
    private final boolean[] pinned;

    private boolean hasForgotten;
    private boolean introduced;
    private int row;
    private int column;

    HeldColumns(double[] weights, Restriction problem) {
        this.weights = weights;
        this.problem = problem;
        int maxRows = problem.readings.length;
        codes = new EntryCode[maxRows];
        sizes = new RowSize[maxRows];
        Arrays.setAll(codes, i -> new EntryCode());
        Arrays.setAll(sizes, i -> new RowSize());
        precision = new Precision(weights.length);
        slots = new int[weights.length];
        columns = new int[problem.capacity()];
        errors = new double[maxRows];
        pinned = new boolean[problem.capacity()];
    }

    void start(boolean warm, Order opening) {
        introduced = warm;
        if (!warm) {
            problem.rows = 0;
            problem.count = 0;
            hasForgotten = false;
            precision.clear();
            Arrays.fill(slots, NO_SLOT);
        }
        for (int j = opening.after(-1); j < slots.length; j = opening.after(j)) {
            assign(j, problem.count);
        }
        expect(opening);
    }

    int columnIn(int slot) {
        return columns[slot];
    }

    boolean isHeld(int j) {
        return slots[j] != NO_SLOT;
    }

    int missingCount() {
        return slots.length - problem.count;
    }

    /** For a column that is not held, 0 or the level at which it was forgotten. */
    int level(int j) {
        return precision.level(j);
    }

    /** Gives a column that is not held a new slot, or the slot of one that is then forgotten. */
    void assign(int j, int slot) {
        if (slot == problem.count) {
            problem.count++;
        } else {
            slots[columns[slot]] = NO_SLOT;
            hasForgotten = true;
        }
        slots[j] = slot;
        columns[slot] = j;
        problem.weights[slot] = weights[j];
        pinned[slot] = weights[j] == 0;
    }

    boolean isPinned(int slot) {
        return pinned[slot];
    }

    /** Whether the held columns make up most of most rows, so that they would drown the others' sums. */
    boolean drownTheRest() {
        int drowned = 0;
        for (int i = 0; i < problem.rows; i++) {
            double share = 0;
            for (int slot = 0; slot < problem.count; slot++) {
                share += pinned[slot]
                        ? 0
                        : Vectors.square(problem.columns[slot][i] / problem.weights[slot] / sizes[i].typical);
            }
            drowned += share / slots.length > DROWNING_SHARE ? 1 : 0;
        }
        return drowned > problem.rows / 2 && !hasForgotten;
    }

    /** Completes an order that takes the held columns out of the sums. */
    void pinAll(Order order) {
        Arrays.fill(pinned, 0, problem.count, true);
        order.kind = Kind.RESCALE;
        expect(order);
    }

    /** Makes ready for the reply to that order, whose columns have their slots. */
    void expect(Order order) {
        precision.raise(order);
        row = -1;
        column = slots.length;
    }

    void read(Order order, BitQueue in) {
        if (column == slots.length) {
            row++;
            column = order.after(-1);
            if (order.kind == Kind.READINGS) {
                readReading(order, in);
                return;
            }
            BitReader.require(row < problem.rows);
            if (order.kind == Kind.RESCALE) {
                sizes[row].readDescription(in);
                return;
            }
        }
        double[] entries = problem.columns[slots[column]];
        entries[row] = codes[row].read(in, entries[row], precision.bitsBefore(order, column), precision.bits(column));
        column = order.after(column);
    }

    /** Brings the problem up to date with the last reply. */
    void measure(boolean balanceRows) {
        if (balanceRows && missingCount() == 0) {
            problem.balanceRows();
        }
        for (int i = 0; i < problem.rows && balanceRows && missingCount() > 0; i++) {
            problem.rescaleRow(i, sizes[i].typical);
        }
        problem.measure();
        for (int slot = 0; slot < problem.count; slot++) {
            problem.errors[slot] = Vectors.norm(errorsOf(slot), problem.rows);
        }
    }

    /** By row, the most by which the unit column in that slot differs from the true one. Valid until the next call. */
    double[] errorsOf(int slot) {
        int bits = precision.bits(columns[slot]);
        for (int i = 0; i < problem.rows; i++) {
            errors[i] =
                    codes[i].error(problem.columns[slot][i], bits) * problem.rowScales[i] * problem.inverseLength(slot);
        }
        return errors;
    }

    private void readReading(Order order, BitQueue in) {
        BitReader.require(row < (introduced ? problem.rows : codes.length));
        if (!introduced) {
            codes[row].readDescription(in);
            if (order.isEmpty()) {
                sizes[row].readDescription(in);
            }
            problem.rows++;
        }
        problem.setRow(row, Double.longBitsToDouble(in.take(Double.SIZE)));
    }
}
