package sparrow.numeric;

import java.util.function.Supplier;

/**
 * Arrays that a node needs only while it computes, and never from one message to the next. A board has its own. Virtual
 * nodes that take turns on a thread share one, which keeps them small, and keeps these arrays in the cache.
 */
public final class Workspace {
    /** For the caller of a solver, which leaves them alone. */
    public final double[] input;

    public final double[] output;

    /** For a solver or a codec, within one call. */
    public final double[][] vectors;

    public final int[] indices;
    public final int[] moves;
    public final int[] totals;

    /** The length of each of the adaptive codec's 32 kinds of move. */
    public final double[] moveLengths = new double[32];

    /** One bit for each entry. */
    public final long[][] bitSets;

    /** One vector for each of the node's rows. */
    public final double[][] rows;

    /** For vectors of that length, at a node with at most that many rows. */
    public Workspace(int length, int rowCount) {
        input = new double[length];
        output = new double[length];
        vectors = new double[8][length];

        indices = new int[length];
        moves = new int[length];
        totals = new int[length];
        bitSets = new long[6][length / Long.SIZE + 1];
        rows = new double[rowCount][length];
    }

    /** A source that always gives the same new workspace. */
    public static Supplier<Workspace> own(int length, int rowCount) {
        var workspace = new Workspace(length, rowCount);
        return () -> workspace;
    }
}
