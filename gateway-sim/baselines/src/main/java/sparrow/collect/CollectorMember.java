package sparrow.collect;

import java.util.Arrays;
import sparrow.api.Neighbourhood;
import sparrow.tree.AdaptiveRice;
import sparrow.tree.BitQueue;
import sparrow.tree.Member;
import sparrow.tree.Order;
import sparrow.tree.Order.Kind;

/**
 * Every node's part in a collector. For each row it sends the reading, then what the root lacks of the row. Where the
 * root knows the matrix, the node's number stands once in place of its rows.
 */
final class CollectorMember extends Member {
    static final int SENDS_ROWS = -1;

    private final RowCode[] codes;
    private final Quantiser quantiser;
    private final int numberBits;
    private final AdaptiveRice entries = new AdaptiveRice();

    private int number;
    private boolean introduced;
    private int level;
    private int row;
    private int entriesLeft;

    /** Takes the width of a node's number, or {@link #SENDS_ROWS}. */
    CollectorMember(double[][] rows, Quantiser quantiser, int numberBits) {
        super(rows);
        this.quantiser = quantiser;
        this.numberBits = numberBits;
        codes = new RowCode[rows.length];
        Arrays.setAll(codes, r -> new RowCode(quantiser));
    }

    @Override
    public void start(Neighbourhood network, boolean warm, Order opening) {
        number = network.number();
        introduced = warm || numberBits == SENDS_ROWS;
        if (!warm) {
            level = quantiser.clamp(0);
            for (RowCode code : codes) {
                code.forget();
            }
        }
    }

    @Override
    public boolean knows(Kind kind) {
        return kind == Kind.REFINE || kind == Kind.ANSWER || kind == Kind.PAUSE;
    }

    @Override
    public void obey(Order order, long[] changes) {
        level = order.kind == Kind.REFINE ? order.precision : level;
        row = -1;
        entriesLeft = 0;
        for (int r = 0; r < rows.length; r++) {
            flops += owes(r) ? 8L * rows[r].length : 8;
        }
    }

    @Override
    public boolean writeNext(BitQueue out) {
        if (entriesLeft > 0) {
            codes[row].writeEntry(out, entries, rows[row][rows[row].length - entriesLeft--]);
            return true;
        }
        if (row + 1 == rows.length) {
            return false;
        }
        if (!introduced) {
            out.put(number, numberBits);
            introduced = true;
        }
        quantiser.writeReading(out, readings[++row], level);
        if (owes(row)) {
            codes[row].writeHead(out, rows[row], level);
            entries.reset();
            entriesLeft = rows[row].length;
        }
        return true;
    }

    private boolean owes(int r) {
        return numberBits == SENDS_ROWS && !Double.isNaN(readings[r]) && codes[r].lacks(level);
    }
}
