package sparrow.tree;

import java.util.Arrays;
import sparrow.api.BitReader;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.tree.Order.Kind;

/** Every node's part in the tree method: it sends its readings, the entries that the root asks for, and sums. */
final class ColumnMember extends Member {
    /** What the first reply of a search says of each row. The length is fixed, so a node can count those it relays. */
    static final int INTRODUCTION_BITS = EntryCode.DESCRIPTION_BITS + RowSize.DESCRIPTION_BITS + Double.SIZE;

    /** For each entry of a pass, beside three for each row. */
    private static final int SUM_FLOPS = 8;

    final RunningSums sums;

    private final EntryCode[] codes;
    private final RowSize[] sizes;
    private final double[] weights;
    private final boolean[] summed;
    private final Precision precision;
    private final Prices prices;
    private final double tolerance;
    private final boolean allColumnsFit;

    @SuppressWarnings("NullAway.Init") // Set by obey.
    private Order order;

    private boolean introduced;
    private int row;
    private int column;

    ColumnMember(NodeSetup node, boolean allColumnsFit) {
        super(node.data().rows());
        tolerance = node.options().tolerance();
        this.allColumnsFit = allColumnsFit;
        codes = Arrays.stream(rows).map(EntryCode::of).toArray(EntryCode[]::new);
        sizes = Arrays.stream(rows).map(row -> new RowSize()).toArray(RowSize[]::new);
        weights = node.data().weights();
        summed = new boolean[weights.length];
        sums = new RunningSums(weights, summed);
        precision = new Precision(weights.length);
        prices = new Prices(node.networkRows(), weights.length);
    }

    @Override
    public void start(Neighbourhood network, boolean warm, Order opening) {
        introduced = warm;
        if (warm) {
            return;
        }
        precision.clear();
        prices.start(network);
        int level = allColumnsFit ? prices.openingLevel(tolerance) : 0;
        for (int j = 0; j < opening.unknowns() && level > 0; j++) {
            opening.listColumn(j, level);
        }
        if (level == 0) {
            rescale();
        }
    }

    @Override
    public boolean knows(Kind kind) {
        return kind != Kind.REFINE;
    }

    @Override
    public void obey(Order next, long[] changes) {
        order = next;
        row = -1;
        column = order.unknowns();
        if (order.kind == Kind.SUMS) {
            beginSums(changes);
        } else if (order.kind == Kind.RESCALE) {
            BitReader.require(order.isEmpty());
            rescale();
        } else {
            precision.raise(order);
        }
    }

    private void rescale() {
        for (int j = 0; j < summed.length; j++) {
            summed[j] = weights[j] > 0 && precision.level(j) == 0;
        }
        for (int r = 0; r < rows.length; r++) {
            sizes[r].measure(rows[r], weights, summed);
        }
        sums.clear();
        flops += 6L * rows.length * summed.length;
    }

    private void beginSums(long[] changes) {
        if (order.fresh) {
            sums.clear();
        }
        for (int r = 0; r < rows.length; r++) {
            sums.add(rows[r], sizes[r].change(changes[r], order.unit));
        }
        flops += (3L * rows.length + SUM_FLOPS) * order.unknowns();
        sums.begin(order);
    }

    @Override
    public boolean writeNext(BitQueue out) {
        if (order.kind == Kind.SUMS) {
            return sums.writeNext(out);
        }
        if (column < order.unknowns()) {
            codes[row].write(out, rows[row][column], precision.bitsBefore(order, column), precision.bits(column));
            column = order.after(column);
            return true;
        }
        if (row + 1 == rows.length) {
            return false;
        }
        row++;
        column = order.after(-1);
        if (order.kind == Kind.READINGS) {
            writeReading(out);
        } else if (order.kind == Kind.RESCALE) {
            sizes[row].describe(out);
        }
        return true;
    }

    private void writeReading(BitQueue out) {
        if (!introduced) {
            codes[row].describe(out);
            if (order.isEmpty()) {
                sizes[row].describe(out);
            }
        }
        out.put(Double.doubleToLongBits(readings[row]), Double.SIZE);
    }
}
