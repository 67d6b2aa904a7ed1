package sparrow.api;

/**
 * All that one node is given before any reading is taken. A method for a {@link Grant} throws {@link
 * IllegalStateException} unless the provider has declared it.
 */
public interface NodeSetup {
    /** The node's own rows, and the weights. */
    LocalData data();

    /** How to solve. */
    Options options();

    /** What the nodes minimise together. Each call makes a new one, so keep it. */
    default Objective objective() {
        return new Objective(data().weights(), options().beta(), options().nonnegative());
    }

    /** The node's neighbours while none has died. */
    int neighbours();

    /** The nodes of the whole network while none has died. */
    int networkSize();

    /** The rows of all nodes together. */
    int networkRows();

    /** Whether this is a board, which must take all its memory now, and not one of many nodes in a process. */
    boolean isBoard();

    /** A codec of the user's {@code --codec}, for vectors of that length. */
    Codec newCodec(int length);

    /** A solver of the user's {@code --solver}, on the node's own rows. */
    default LocalSolver newSolver() {
        return newSolver(data().rows(), objective());
    }

    /** The same on as many rows of the same length, such as rescaled ones. It reads them and the weights in place. */
    LocalSolver newSolver(double[][] rows, Objective objective);

    /**
     * One of two vectors of the length of x, 0 or 1, to work in until the algorithm next returns. Virtual nodes that
     * take turns share them, which keeps a large network small.
     */
    double[] scratch(int which);

    /** Under {@link Grant#LINKS}, each node's neighbours by its number. The arrays are shared, so only read them. */
    int[][] links();

    /** Under {@link Grant#MATRIX}, each node's rows by its number. The arrays are shared, so only read them. */
    double[][][] allRows();

    /** Under {@link Grant#COLUMNS}, the node's own columns. */
    ColumnBlock columns();
}
