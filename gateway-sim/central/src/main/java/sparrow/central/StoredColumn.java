package sparrow.central;

import sparrow.numeric.Vectors;

/** One column a of a matrix, with its entries side by side in memory. */
abstract class StoredColumn {
    /** Returns aᵀv. */
    abstract double dot(double[] v);

    /** Adds factor · a to v. */
    abstract void addTo(double factor, double[] v);

    /** The entries that it stores. */
    abstract int size();

    /** Every entry. */
    static final class Dense extends StoredColumn {
        private final double[] values;

        Dense(double[] values) {
            this.values = values;
        }

        @Override
        double dot(double[] v) {
            return Vectors.dot(values, v);
        }

        @Override
        void addTo(double factor, double[] v) {
            Vectors.axpy(factor, values, v);
        }

        @Override
        int size() {
            return values.length;
        }
    }

    /** The nonzeros, each with its row. */
    static final class Sparse extends StoredColumn {
        private final int[] rows;
        private final double[] values;

        Sparse(int[] rows, double[] values) {
            this.rows = rows;
            this.values = values;
        }

        @Override
        double dot(double[] v) {
            double sum = 0;
            for (int k = 0; k < rows.length; k++) {
                sum += values[k] * v[rows[k]];
            }
            return sum;
        }

        @Override
        void addTo(double factor, double[] v) {
            for (int k = 0; k < rows.length; k++) {
                v[rows[k]] += factor * values[k];
            }
        }

        @Override
        int size() {
            return values.length;
        }
    }
}
