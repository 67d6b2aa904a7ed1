package sparrow.central;

import org.jspecify.annotations.Nullable;
import sparrow.numeric.Vectors;

/**
 * One column a of a matrix, with its entries side by side in memory.
 *
 * @param rows the row of each value, or null if every row has one
 */
record StoredColumn(int @Nullable [] rows, double[] values) {
    /** Returns aᵀv. */
    double dot(double[] v) {
        if (rows == null) {
            return Vectors.dot(values, v);
        }
        double sum = 0;
        for (int k = 0; k < rows.length; k++) {
            sum += values[k] * v[rows[k]];
        }
        return sum;
    }

    /** Adds factor · a to v. */
    void addTo(double factor, double[] v) {
        if (rows == null) {
            Vectors.axpy(factor, values, v);
            return;
        }
        for (int k = 0; k < rows.length; k++) {
            v[rows[k]] += factor * values[k];
        }
    }

    int size() {
        return values.length;
    }
}
