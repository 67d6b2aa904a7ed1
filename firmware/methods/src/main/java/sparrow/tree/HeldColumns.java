package sparrow.tree;

import java.util.Arrays;
import sparrow.api.BitReader;
import sparrow.api.NodeSetup;
import sparrow.numeric.Vectors;
import sparrow.tree.Order.Kind;

/** What the root has been sent: the readings, a description of each row, and some columns to a known precision. */
final class HeldColumns {
    private static final int NO_SLOT = -1;

    /** The root's columns and their factors get 15 MiB, which keeps a board under 80 MB in all. */
    private static final long ROOT_DOUBLES = (15L << 20) / Double.BYTES;

    /** What the root keeps for a column, beside its entries. */
    private static final int DOUBLES_PER_SLOT = 14;

    private static final int COLUMNS_PER_ROW = 8;

    /** Of a row's squared length. Coarse entries cannot tell more than this from all of it. */
    private static final double DROWNING_SHARE = 0.75;

    final Restriction problem;
    final double[] weights;
    final RowFacts[] facts;
    final Precision precision;

    /** By slot: its column, and whether that is left out of the sums, so that it may never be forgotten. */
    final int[] columns;

    final boolean[] pinned;

    private final Order order;
    private final int[] slots;
    private final double[] errors;

    private boolean hasForgotten;
    private boolean introduced;
    private int row;
    private int column;

    HeldColumns(double[] weights, Restriction problem, Order order) {
        this.weights = weights;
        this.problem = problem;
        this.order = order;
        facts = new RowFacts[problem.readings.length];
        Arrays.setAll(facts, i -> new RowFacts());
        precision = new Precision(order);
        slots = new int[weights.length];
        columns = new int[problem.capacity()];
        pinned = new boolean[problem.capacity()];
        errors = new double[facts.length];
    }

    /** Every column if all fit beside their factors; otherwise as many as do, up to what a search comes to hold. */
    static int capacity(NodeSetup node) {
        long rows = node.networkRows();
        int unknowns = node.data().unknowns();
        int given = Integer.parseInt(node.options().value("max-columns").orElseThrow());
        if (given > 0) {
            return Math.min(given, unknowns);
        }
        int count = fits(rows, unknowns) ? unknowns : (int) Math.min(unknowns, COLUMNS_PER_ROW * (rows + 8));
        while (count > 1 && !fits(rows, count)) {
            count--;
        }
        return count;
    }

    private static boolean fits(long rows, int count) {
        long active = Math.min(rows, count);
        return (rows + DOUBLES_PER_SLOT) * count + active * (rows + active) <= ROOT_DOUBLES;
    }

    void start(boolean warm) {
        introduced = warm;
        if (!warm) {
            problem.rows = 0;
            problem.count = 0;
            hasForgotten = false;
            precision.clear();
            Arrays.fill(slots, NO_SLOT);
        }
        for (int j = order.after(-1); j < slots.length; j = order.after(j)) {
            assign(j, problem.count);
        }
        expect();
    }

    boolean isHeld(int j) {
        return slots[j] != NO_SLOT;
    }

    int missingCount() {
        return slots.length - problem.count;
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

    /** Whether the held columns make up most of most rows, so that they would drown the others' sums. */
    boolean drownTheRest() {
        int drowned = 0;
        for (int i = 0; i < problem.rows; i++) {
            double share = 0;
            for (int slot = 0; slot < problem.count; slot++) {
                double entry = problem.columns[slot][i] / problem.weights[slot] / facts[i].typical;
                share += pinned[slot] ? 0 : entry * entry;
            }
            drowned += share / slots.length > DROWNING_SHARE ? 1 : 0;
        }
        return drowned > problem.rows / 2 && !hasForgotten;
    }

    /** Makes ready for the reply to the order, whose columns have their slots. */
    void expect() {
        precision.raise();
        row = -1;
        column = slots.length - 1;
    }

    void readNext(Coder in) {
        column = order.after(column);
        if (column < slots.length) {
            double[] entries = problem.columns[slots[column]];
            entries[row] = facts[row].codeEntry(in, entries[row], precision.bitsBefore(column), precision.bits(column));
            return;
        }
        column = -1;
        problem.rows += order.kind == Kind.READINGS && !introduced && problem.rows < facts.length ? 1 : 0;
        BitReader.require(++row < problem.rows);
        double reading = facts[row].codeHead(in, order, introduced, 0);
        if (order.kind == Kind.READINGS) {
            problem.setRow(row, reading);
        }
    }

    /** Brings the problem up to date with the last reply. */
    void measure(boolean balanceRows) {
        if (balanceRows && missingCount() == 0) {
            problem.balanceRows();
        }
        for (int i = 0; i < problem.rows && balanceRows && missingCount() > 0; i++) {
            problem.rescaleRow(i, facts[i].typical);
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
                    facts[i].error(problem.columns[slot][i], bits) * problem.rowScales[i] * problem.inverseLength(slot);
        }
        return errors;
    }
}
