package sparrow.solver;

import java.util.Arrays;
import sparrow.numeric.Vectors;

/** Some columns of the equations, packed side by side so that loops over them are dense. */
final class Columns {
    private static final double[] ZEROS = new double[1024];

    private final Dual dual;
    private int[] index = {};
    private double[][] packed = {};
    private int size;

    Columns(Dual dual) {
        this.dual = dual;
    }

    /** Takes room for n indices, and for each row's n entries. */
    void use(int[] indices, double[][] rows) {
        index = indices;
        packed = rows;
    }

    int size() {
        return size;
    }

    /** Whether every column is chosen. The rows are then used in place. */
    boolean complete() {
        return size == index.length;
    }

    /** An equation's entries on the chosen columns, in the first {@link #size} places. */
    double[] row(int equation) {
        return complete() ? dual.equations.rows[equation] : packed[equation];
    }

    void chooseAll() {
        size = index.length;
    }

    /** Chooses the columns whose mark is not +0, or all columns if there are more than {@code most} such. */
    void choose(double[] marks, int most) {
        int count = size < index.length / 16 ? listFew(marks) : listMany(marks);
        chooseListed(count > most ? index.length : count);
    }

    /** Chooses the columns whose numbers the caller has put first among the indices. */
    void chooseListed(int count) {
        size = count;
        for (int r = 0; r < dual.count() && !complete(); r++) {
            gather(dual.equations.rows[r], packed[r]);
        }
    }

    private int listFew(double[] marks) {
        int count = 0;
        for (int i = nextMark(marks, 0); i < marks.length; i = nextMark(marks, i + 1)) {
            index[count++] = i;
        }
        return count;
    }

    private int listMany(double[] marks) {
        int count = 0;
        for (int i = 0; i < marks.length; i++) {
            long bits = Double.doubleToRawLongBits(marks[i]);
            index[count] = i;
            count += (int) ((bits | -bits) >>> 63); // 1 unless all bits are 0, with no branch to mispredict
        }
        return count;
    }

    /** The first place from {@code start} that is not +0, or the length. The JVM compares whole vectors here. */
    private static int nextMark(double[] marks, int start) {
        for (int from = start; from < marks.length; from += ZEROS.length) {
            int length = Math.min(ZEROS.length, marks.length - from);
            int offset = Arrays.mismatch(marks, from, from + length, ZEROS, 0, length);
            if (offset >= 0) {
                return from + offset;
            }
        }
        return marks.length;
    }

    void gather(double[] full, double[] out) {
        if (complete()) {
            System.arraycopy(full, 0, out, 0, size);
            return;
        }
        for (int k = 0; k < size; k++) {
            out[k] = full[index[k]];
        }
    }

    /** Overwrites the chosen entries of {@code full}, and says whether all its other entries are +0. */
    boolean scatter(double[] values, double[] full) {
        if (complete()) {
            System.arraycopy(values, 0, full, 0, size);
            return true;
        }
        for (int k = 0; k < size; k++) {
            full[index[k]] = 0;
        }
        boolean restIsZero = nextMark(full, 0) == full.length;
        overwrite(values, full);
        return restIsZero;
    }

    /** Overwrites the chosen entries of {@code full}, which must have been chosen by a list. */
    void overwrite(double[] values, double[] full) {
        for (int k = 0; k < size; k++) {
            full[index[k]] = values[k];
        }
    }

    /** Writes Aᵀ·factors on the chosen columns. */
    void combine(double[] factors, double[] out) {
        Vectors.scale(factors[0], row(0), out, size);
        for (int r = 1; r < dual.count(); r++) {
            Vectors.axpy(factors[r], row(r), out, size);
        }
    }

    /** Factors A·diag(d)·Aᵀ + σI on the chosen columns, and returns the operations spent. */
    long factor(double[] d, double sigma, double[] scratch) {
        int m = dual.count();
        double[][] matrix = dual.equations.cholesky.matrix;
        for (int r = 0; r < m; r++) {
            if (r > 0) {
                multiply(d, row(r), scratch, size);
            }
            for (int s = 0; s < r; s++) {
                matrix[r][s] = Vectors.dot(scratch, row(s), size);
            }
            matrix[r][r] = Vectors.weightedSquaredNorm(d, row(r), size) + sigma;
        }
        return (long) m * (m + 2) * size + dual.equations.cholesky.factor(m);
    }

    private static void multiply(double[] a, double[] b, double[] out, int length) {
        for (int k = 0; k < length; k++) {
            out[k] = a[k] * b[k];
        }
    }
}
