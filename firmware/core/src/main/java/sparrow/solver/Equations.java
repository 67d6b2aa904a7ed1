package sparrow.solver;

import java.util.Arrays;
import sparrow.numeric.Vectors;

/**
 * A node's equations as its solvers see them: the rows that have a reading and are not all zero, numbered from 0.
 *
 * <p>Rows that depend on the others come last. The readings are then split into their least-squares fit, which some x
 * meets exactly, and a misfit that no x changes. Solvers work on the fit alone, so their problem always has a solution.
 */
final class Equations {
    /** Dependent rows contradict each other when their readings disagree by more than this fraction. */
    static final double CONTRADICTION = 1e-6;

    final double[][] rows;
    final double[] norms;
    /** Each row's largest magnitude. */
    final double[] peaks;

    final double[] readings;
    /** Shared scratch: whoever needs a factor fills it first. */
    final Cholesky cholesky;

    private final double[][] allRows;
    private final int[] places;
    private final double[] fits;
    private final double[] misfits;
    private final double[] nullVector;
    private int count;
    private int rank;
    private boolean contradictory;

    Equations(double[][] allRows, int columns) {
        int capacity = allRows.length;
        for (double[] row : allRows) {
            if (row.length != columns) {
                throw new IllegalArgumentException("a row has " + row.length + " entries for " + columns + " weights");
            }
        }
        this.allRows = allRows;
        rows = allRows.clone();
        norms = new double[capacity];
        peaks = new double[capacity];
        readings = new double[capacity];
        cholesky = new Cholesky(capacity);
        places = new int[capacity];
        Arrays.fill(places, -1);
        fits = new double[capacity];
        misfits = new double[capacity];
        nullVector = new double[capacity];
    }

    int count() {
        return count;
    }

    /** How many equations are independent. They come first. */
    int rank() {
        return rank;
    }

    boolean contradictory() {
        return contradictory;
    }

    /** Where one of the node's rows stands among the equations, or −1 if it is left out. */
    int placeOf(int row) {
        return places[row];
    }

    /** The part of a row's reading that no x can explain. */
    double misfit(int row) {
        return misfits[row];
    }

    /** Whether these readings leave out other rows than the last ones did, which renumbers the equations. */
    boolean renumberedBy(double[] all) {
        if (all.length != allRows.length) {
            throw new IllegalArgumentException(all.length + " readings for " + allRows.length + " rows");
        }
        for (int r = 0; r < all.length; r++) {
            if (isEquation(all, r) != (places[r] >= 0)) {
                return true;
            }
        }
        return false;
    }

    private boolean isEquation(double[] all, int row) {
        for (double entry : allRows[row]) {
            if (entry * entry > 0) {
                return !Double.isNaN(all[row]);
            }
        }
        return false;
    }

    /** Takes one reading for each of the node's rows, and returns the operations spent. */
    long setReadings(double[] all) {
        count = 0;
        contradictory = false;
        for (int r = 0; r < all.length; r++) {
            places[r] = isEquation(all, r) ? count++ : -1;
        }
        arrange(all);
        rank = count;
        long flops = count > 1 ? factorRows() : 0;
        if (rank < count) {
            flops += fitReadings();
            for (int r = 0; r < all.length; r++) {
                if (places[r] >= 0) {
                    fits[r] = readings[places[r]];
                    places[r] = cholesky.placeOf(places[r]);
                }
            }
            arrange(fits);
        }
        for (int r = 0; r < all.length; r++) {
            misfits[r] = Double.isNaN(all[r]) ? 0 : all[r] - (places[r] < 0 ? 0 : readings[places[r]]);
            contradictory |= places[r] < 0 && misfits[r] != 0;
            flops += 7L * allRows[r].length;
        }
        return flops;
    }

    private void arrange(double[] values) {
        for (int r = 0; r < values.length; r++) {
            int place = places[r];
            if (place >= 0) {
                rows[place] = allRows[r];
                norms[place] = Math.sqrt(Vectors.squaredNorm(allRows[r]));
                peaks[place] = Vectors.maxAbs(allRows[r]);
                readings[place] = values[r];
            }
        }
    }

    private long factorRows() {
        for (int r = 0; r < count; r++) {
            for (int s = 0; s <= r; s++) {
                cholesky.matrix[r][s] = Vectors.dot(rows[r], rows[s]);
            }
        }
        long flops = (long) count * (count + 1) * rows[0].length + cholesky.factor(count);
        rank = cholesky.rank();
        return flops;
    }

    /** Projects the readings off the null space of Aᵀ, whose basis is made orthonormal by Gram–Schmidt. */
    private long fitReadings() {
        double size = 0;
        for (int r = 0; r < count; r++) {
            size = Math.max(size, Math.abs(readings[r]) / norms[r]);
        }
        for (int k = rank; k < count; k++) {
            int row = cholesky.rowAt(k);
            cholesky.nullVector(row, nullVector);
            contradictory |= Math.abs(Vectors.dot(nullVector, readings, count)) > CONTRADICTION * size * norms[row];
            for (int pass = 0; pass < 2; pass++) {
                for (int earlier = rank; earlier < k; earlier++) {
                    removeComponent(cholesky.spareRow(earlier), nullVector);
                }
            }
            Vectors.scale(1 / Math.sqrt(Vectors.dot(nullVector, nullVector, count)), nullVector, cholesky.spareRow(k));
        }
        for (int k = rank; k < count; k++) {
            removeComponent(cholesky.spareRow(k), readings);
        }
        int dependent = count - rank;
        return dependent * (4L * count * (dependent + 2) + (long) rank * rank);
    }

    private void removeComponent(double[] unit, double[] vector) {
        Vectors.axpy(-Vectors.dot(unit, vector, count), unit, vector, count);
    }
}
