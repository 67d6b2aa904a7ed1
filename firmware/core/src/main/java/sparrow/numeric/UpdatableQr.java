package sparrow.numeric;

import java.util.Arrays;

/** The thin factors QR of columns that join and leave. Each change costs O(mk) for k columns of length m. */
public final class UpdatableQr {
    /** A column with less than this share of its length outside the others' span depends on them. */
    public static final double DEPENDENT = 1e-12;

    private final double[][] q;

    /** By columns. */
    private final double[][] r;

    private final int maxRows;
    private int reserved;
    private int rows;
    private int size;

    /** Memory is taken as columns join, unless it is {@linkplain #reserve reserved}. */
    public UpdatableQr(int maxRows, int maxSize) {
        this.maxRows = maxRows;
        rows = maxRows;
        q = new double[Math.min(maxRows, maxSize)][];
        r = new double[q.length][];
    }

    /** Takes the memory for that many columns now. */
    public void reserve(int columns) {
        for (; reserved < columns; reserved++) {
            q[reserved] = new double[maxRows];
            r[reserved] = new double[q.length];
        }
    }

    /** Starts again with no columns. From now on, only the first {@code rowCount} entries of a vector count. */
    public void clear(int rowCount) {
        rows = rowCount;
        size = 0;
    }

    public int size() {
        return size;
    }

    /** Column k of Q, only to be read. After a removal, column {@link #size} is the direction that left the span. */
    public double[] direction(int k) {
        return q[k];
    }

    /** One pass of Gram–Schmidt: adds Qᵀv to the coordinates, and takes QQᵀv out of v. */
    public void project(double[] v, double[] coordinates) {
        for (int k = 0; k < size; k++) {
            double along = Vectors.dot(q[k], v, rows);
            Vectors.axpy(-along, q[k], v, rows);
            coordinates[k] += along;
        }
    }

    /** Writes Qᵀv, and leaves in v the part outside the span, whose length it returns. */
    public double split(double[] v, double[] coordinates) {
        Arrays.fill(coordinates, 0, size, 0);
        project(v, coordinates);
        double outside = Vectors.norm(v, rows);
        if (outside >= Vectors.norm(coordinates, size)) {
            return outside;
        }
        // Much has cancelled. A second pass leaves v orthogonal to working precision, however little of it is left.
        project(v, coordinates);
        return Vectors.norm(v, rows);
    }

    /** Appends a column unless it depends on the others. Either way it is {@linkplain #split split}. */
    public boolean append(double[] column, double[] coordinates) {
        double length = Vectors.norm(column, rows);
        double outside = split(column, coordinates);
        if (!(outside > DEPENDENT * length) || size == rows || size == q.length) {
            return false;
        }
        reserve(size + 1);
        Vectors.scale(1 / outside, column, q[size], rows);
        System.arraycopy(coordinates, 0, r[size], 0, size);
        r[size][size] = outside;
        size++;
        return true;
    }

    /**
     * Removes a column, and restores the triangle by Givens rotations.
     *
     * @param coordinates Qᵀ of some vector, which is turned with Q
     */
    public void remove(int place, double[] coordinates) {
        double[] spare = r[place];
        size--;
        System.arraycopy(r, place + 1, r, place, size - place);
        r[size] = spare;
        for (int k = place; k < size; k++) {
            double length = Math.sqrt(r[k][k] * r[k][k] + r[k][k + 1] * r[k][k + 1]);
            double cos = r[k][k] / length;
            double sin = r[k][k + 1] / length;
            for (int later = k; later < size; later++) {
                rotate(r[later], k, cos, sin);
            }
            rotate(coordinates, k, cos, sin);
            rotate(q[k], q[k + 1], cos, sin);
        }
    }

    /** Replaces v by R⁻¹v. */
    public void solve(double[] v) {
        for (int k = size - 1; k >= 0; k--) {
            v[k] /= r[k][k];
            Vectors.axpy(-v[k], r[k], v, k);
        }
    }

    /** Replaces v by R⁻ᵀv. */
    public void solveTransposed(double[] v) {
        for (int k = 0; k < size; k++) {
            v[k] = (v[k] - Vectors.dot(r[k], v, k)) / r[k][k];
        }
    }

    /** Adds Q times the coordinates to the sum. */
    public void addCombination(double[] coordinates, double[] sum) {
        for (int k = 0; k < size; k++) {
            Vectors.axpy(coordinates[k], q[k], sum, rows);
        }
    }

    private static void rotate(double[] values, int k, double cos, double sin) {
        double upper = values[k];
        values[k] = cos * upper + sin * values[k + 1];
        values[k + 1] = cos * values[k + 1] - sin * upper;
    }

    private void rotate(double[] first, double[] second, double cos, double sin) {
        for (int i = 0; i < rows; i++) {
            double upper = first[i];
            first[i] = cos * upper + sin * second[i];
            second[i] = cos * second[i] - sin * upper;
        }
    }
}
