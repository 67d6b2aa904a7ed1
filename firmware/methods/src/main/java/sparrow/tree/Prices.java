package sparrow.tree;

import sparrow.api.Neighbourhood;

/**
 * What the tree method's ways of learning about a column cost, in bits times the hops that they travel. It takes only
 * facts that every node has, so all of them can work out the same opening.
 */
final class Prices {
    /** A short message's headers and acknowledgement under IEEE 802.15.4. */
    static final int MESSAGE_BITS = 44 * Byte.SIZE;

    /** An entry's sign and exponent. */
    private static final int HEAD_BITS = 4;

    /** A sum takes about one bit a hop while searching, and five in a proof. */
    private static final int SUM_BITS = 3;

    /** A search takes about this many passes, each of which about halves the misfit, and fetches after half of them. */
    private static final int PASSES = 8;

    /** What conditioning and worst-case bounds usually take of an entry's precision. */
    private static final int BITS_LOST = 8;

    /** In a small problem, about this share of the columns that an answer can have. */
    private static final double LIKELY_IN_USE = 0.75;

    private final int rows;
    private final int unknowns;
    private int links;
    private double rowHops;

    Prices(int rows, int unknowns) {
        this.rows = rows;
        this.unknowns = unknowns;
    }

    void start(Neighbourhood network) {
        links = network.size() - 1;
        rowHops = rows * (network.height() + 1) / 2.0 * links / network.size();
    }

    /** An order down each link and a reply up, with nothing in them. */
    double round() {
        return 2.0 * MESSAGE_BITS * links;
    }

    /** That many bits from every row. */
    private double fromEveryRow(double bits) {
        return bits * rowHops;
    }

    /** That many columns, at the first level of precision. */
    double coarseColumns(int count) {
        return fromEveryRow((double) count * (HEAD_BITS + Precision.bitsAt(1)));
    }

    /** A round that sums that many columns. */
    double pass(int count) {
        return round() + (double) SUM_BITS * count * links;
    }

    /** The level at which the first reply carries every column; 0 if a search is likely to cost less. */
    int openingLevel(double tolerance) {
        if (coarseColumns(unknowns) > PASSES * (pass(unknowns) + round() / 2)) {
            return 0;
        }
        // Bits that cost half a round often save a whole one. So do all that a proof needs, if few of them are wasted.
        double bits = links == 0 ? Precision.EXACT_BITS : round() / 2 / fromEveryRow(unknowns);
        double needed = BITS_LOST - Math.getExponent(tolerance);
        double unused = unknowns - LIKELY_IN_USE * Math.min(rows, unknowns);
        bits = fromEveryRow(needed * unused) <= round() ? Math.max(needed, bits) : bits;
        return Math.min(Precision.EXACT, 1 + (int) Math.round(bits / Precision.STEP_BITS));
    }
}
