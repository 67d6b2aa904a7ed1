package sparrow.baseline;

import java.util.Arrays;
import java.util.Random;
import sparrow.api.Port;

/** A node's smooth term ½‖Ax − b‖², over the rows that have a reading. */
final class LeastSquares {
    private static final int POWER_STEPS = 30;

    /** The power method approaches from below. */
    private static final double MARGIN = 1.05;

    private final double[][] rows;

    LeastSquares(double[][] rows) {
        this.rows = rows;
    }

    /** Writes Aᵀ(Ax − b), charges the work, and returns ‖Ax − b‖². */
    double gradient(double[] x, double[] readings, double[] out, Port port) {
        Arrays.fill(out, 0);
        double squares = 0;
        for (int r = 0; r < rows.length; r++) {
            double residual = Double.isNaN(readings[r]) ? 0 : dot(rows[r], x) - readings[r];
            squares += residual * residual;
            for (int i = 0; i < out.length; i++) {
                out[i] += residual * rows[r][i];
            }
        }
        port.countWork(4L * rows.length * x.length);
        return squares;
    }

    /** ‖Av‖². */
    double squaredImage(double[] v, double[] readings) {
        double squares = 0;
        for (int r = 0; r < rows.length; r++) {
            double product = Double.isNaN(readings[r]) ? 0 : dot(rows[r], v);
            squares += product * product;
        }
        return squares;
    }

    /** The sum of the squares of A's entries. */
    double squaredEntries() {
        double squares = 0;
        for (double[] row : rows) {
            squares += dot(row, row);
        }
        return squares;
    }

    /** ‖A‖², the gradient's Lipschitz constant, or a little more. It allocates, so it is for set-up. */
    double lipschitz() {
        double[] y = new Random(1).doubles(rows.length, -1, 1).toArray();
        double growth = 0;
        for (int k = 0; k < POWER_STEPS && dot(y, y) > 0; k++) {
            double[] v = new double[rows[0].length];
            double length = Math.sqrt(dot(y, y));
            for (int r = 0; r < rows.length; r++) {
                for (int i = 0; i < v.length; i++) {
                    v[i] += y[r] / length * rows[r][i];
                }
            }
            Arrays.setAll(y, r -> dot(rows[r], v));
            growth = Math.sqrt(dot(y, y));
        }
        return Math.min(MARGIN * growth, squaredEntries());
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
