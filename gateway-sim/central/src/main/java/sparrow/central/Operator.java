package sparrow.central;

import java.util.Arrays;
import java.util.Random;

/**
 * A matrix A, known by its products with vectors. Implement the first four methods for a matrix that is cheaper to
 * apply than to store. A solve calls them from one thread at a time, and never with the same array twice in a call.
 */
public interface Operator {
    /** The number of rows, m. */
    int rows();

    /** The number of columns, n. */
    int columns();

    /** Overwrites {@code out}, of length m, with Ax. Leaves x as it is. */
    void multiply(double[] x, double[] out);

    /** Overwrites {@code out}, of length n, with Aᵀy. Leaves y as it is. */
    void multiplyTransposed(double[] y, double[] out);

    /**
     * The diagonal of AᵀA, which scales the unknowns and preconditions. An estimate will do, if it is zero only for a
     * column of zeros. This one takes 16 products with random vectors.
     */
    default double[] squaredColumnNorms() {
        int probes = 16;
        Random random = new Random(1);
        double[] probe = new double[rows()];
        double[] image = new double[columns()];
        double[] squares = new double[columns()];
        for (int k = 0; k < probes; k++) {
            Arrays.setAll(probe, i -> random.nextGaussian());
            multiplyTransposed(probe, image);
            Arrays.setAll(squares, j -> squares[j] + image[j] * image[j] / probes);
        }
        return squares;
    }

    /** About how many multiply-adds one product takes; m·n unless overridden. */
    default long operationsPerProduct() {
        return (long) rows() * columns();
    }

    /**
     * The matrix of just those columns, of which there is at least one, in rising order. The last stage of a solve
     * works on the optimum's support, and is quicker if this is cheaper than the full products that it makes here.
     */
    default Operator restrictedTo(int[] columns) {
        return ImplicitOperator.ofColumns(this, columns);
    }

    /**
     * A matrix given by its rows, which are not copied and must not change during a solve.
     *
     * @throws IllegalArgumentException if it is empty or ragged, or an entry is not finite
     */
    static Operator dense(double[][] rows) {
        return new DenseOperator(rows);
    }

    /**
     * A matrix whose entry ({@code row[k]}, {@code column[k]}) is {@code value[k]}, counting from 0. Repeated entries
     * add up.
     *
     * @throws IllegalArgumentException if the arrays differ in length, an index is out of range or a value not finite
     */
    static Operator sparse(int rows, int columns, int[] row, int[] column, double[] value) {
        return new SparseOperator(rows, columns, row, column, value);
    }

    /**
     * Samples of a signal, as a function of its orthonormal DCT-II coefficients: row i holds cₖ·cos(πk(tᵢ + ½)/n),
     * with c₀ = √(1/n) and cₖ = √(2/n) otherwise. With all the times from 0 to n − 1 it gives the whole signal.
     *
     * @param length the signal's length n
     * @param times the sampled times tᵢ, each from 0 to n − 1
     * @throws IllegalArgumentException if there is no time, or one is out of range
     */
    static Operator sampledDct(int length, int[] times) {
        return new SampledDct(length, times);
    }
}
