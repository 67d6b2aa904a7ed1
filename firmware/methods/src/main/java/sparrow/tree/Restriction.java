package sparrow.tree;

import java.util.Arrays;
import sparrow.numeric.Vectors;

/** The problem on the columns that the root holds, each in a slot. The solver sees them scaled to unit length. */
public final class Restriction {
    public final double[][] columns;
    public final double[] weights;
    public final double[] readings;

    /** What each row is multiplied by; 0 leaves it out. */
    final double[] rowScales;

    /** By slot, the most by which the unit column may differ from the true one, in length. */
    final double[] errors;

    public int rows;
    public int count;

    private final double[] inverseLengths;
    private final double[] scratch;

    // About the most that fitting any residual of 1 adds to the objective, and to an entry of x. The m cheapest unit
    // columns would do it, and a dearer one takes only as much as it costs no more.
    double spanningCost;
    double spanningInverseLength;

    Restriction(int maxRows, int capacity) {
        columns = new double[capacity][maxRows];
        weights = new double[capacity];
        errors = new double[capacity];
        inverseLengths = new double[capacity];
        readings = new double[maxRows];
        rowScales = new double[maxRows];
        scratch = new double[maxRows];
    }

    int capacity() {
        return columns.length;
    }

    /** Sets a row's reading. A gap leaves the row out. */
    public void setRow(int row, double reading) {
        readings[row] = Double.isNaN(reading) ? 0 : reading;
        rowScales[row] = Double.isNaN(reading) ? 0 : 1;
    }

    /** Divides a row by about that size, which does not change the answer of basis pursuit. */
    public void rescaleRow(int row, double size) {
        if (rowScales[row] != 0 && size != 0) {
            rowScales[row] = Math.scalb(1.0, -Math.getExponent(size));
        }
    }

    /** Gives the rows one size. An entry counts by its share of its column, so that a huge column hides no other. */
    public void balanceRows() {
        Arrays.fill(scratch, 0);
        for (int slot = 0; slot < count; slot++) {
            double largest = Vectors.maxAbs(columns[slot], rows);
            for (int i = 0; i < rows && largest > 0; i++) {
                scratch[i] = Math.max(scratch[i], Math.abs(columns[slot][i]) / largest);
            }
        }
        for (int i = 0; i < rows; i++) {
            rescaleRow(i, scratch[i] == 1 ? 0.5 : scratch[i]);
        }
    }

    /** Measures the columns, after any change. */
    public void measure() {
        for (int slot = 0; slot < count; slot++) {
            scaleRows(columns[slot], scratch);
            double length = Vectors.norm(scratch, rows);
            inverseLengths[slot] = length == 0 ? 0 : 1 / length;
        }
        spanningCost = 0;
        for (int taken = 0; taken < rows; ) {
            double next = Double.POSITIVE_INFINITY;
            for (int slot = 0; slot < count; slot++) {
                next = cost(slot) > spanningCost ? Math.min(next, cost(slot)) : next;
            }
            if (next == Double.POSITIVE_INFINITY) {
                break;
            }
            spanningCost = next;
            for (int slot = 0; slot < count; slot++) {
                taken += cost(slot) == next ? 1 : 0;
            }
        }
        spanningInverseLength = 0;
        for (int slot = 0; slot < count; slot++) {
            spanningInverseLength = Math.max(
                    spanningInverseLength,
                    inverseLengths[slot] * (cost(slot) <= spanningCost ? 1 : spanningCost / cost(slot)));
        }
    }

    /** The entry of x that a 1 on the unit column stands for; 0 for a column of zeros. */
    double inverseLength(int slot) {
        return inverseLengths[slot];
    }

    double cost(int slot) {
        return weights[slot] * inverseLengths[slot];
    }

    /** The length over the rows that have a reading, as they were given and not as they are scaled. */
    double norm(double[] v) {
        for (int i = 0; i < rows; i++) {
            scratch[i] = rowScales[i] == 0 ? 0 : v[i];
        }
        return Vectors.norm(scratch, rows);
    }

    public double readingsNorm() {
        return norm(readings);
    }

    /** ‖Ax − b‖ for an x by slot. */
    public double residualNorm(double[] x) {
        writeResidual(x, scratch);
        return norm(scratch);
    }

    /** Writes b − Ax, on the rows as they were given. */
    void writeResidual(double[] x, double[] out) {
        System.arraycopy(readings, 0, out, 0, rows);
        for (int slot = 0; slot < count; slot++) {
            if (x[slot] != 0) {
                Vectors.axpy(-x[slot], columns[slot], out, rows);
            }
        }
    }

    /** What is minimised, at an x by slot. */
    public double objective(double[] x, double beta) {
        double weightedNorm = 0;
        for (int slot = 0; slot < count; slot++) {
            weightedNorm += weights[slot] * Math.abs(x[slot]);
        }
        double misfit = beta == 0 ? 0 : residualNorm(x);
        return beta == 0 ? weightedNorm : misfit * misfit / 2 + beta * weightedNorm;
    }

    void scaleRows(double[] v, double[] out) {
        for (int i = 0; i < rows; i++) {
            out[i] = v[i] * rowScales[i];
        }
    }

    /** The unit column's product with a vector that has been through {@link #scaleRows}. */
    double unitDot(int slot, double[] scaled) {
        return Vectors.dot(columns[slot], scaled, rows) * inverseLengths[slot];
    }

    void writeUnitColumn(int slot, double[] out) {
        for (int i = 0; i < rows; i++) {
            out[i] = columns[slot][i] * rowScales[i] * inverseLengths[slot];
        }
    }
}
