package sparrow.baseline;

import static sparrow.baseline.Algebra.addMultiple;
import static sparrow.baseline.Algebra.dot;

import java.util.Arrays;
import java.util.Random;
import sparrow.api.Port;

/** A node's smooth term ½‖Ax − b‖², over the rows that have a reading. */
record LeastSquares(double[][] rows) {
    private static final int POWER_STEPS = 30;

    /** The power method approaches from below. */
    private static final double MARGIN = 1.05;

    /** Writes Aᵀ(Ax − b), charges the work, and returns ‖Ax − b‖². */
    double gradient(double[] x, double[] readings, double[] out, Port port) {
        Arrays.fill(out, 0);
        double squares = 0;
        for (int r = 0; r < rows.length; r++) {
            double residual = Double.isNaN(readings[r]) ? 0 : dot(rows[r], x) - readings[r];
            squares += residual * residual;
            addMultiple(residual, rows[r], out);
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
        return Arrays.stream(rows).mapToDouble(row -> dot(row, row)).reduce(0, Double::sum);
    }

    /** ‖A‖², the gradient's Lipschitz constant, or a little more. */
    double lipschitz() {
        double[] y = new Random(1).doubles(rows.length, -1, 1).toArray();
        for (int k = 0; k < POWER_STEPS && dot(y, y) > 0; k++) {
            double[] v = new double[rows[0].length];
            double length = Math.sqrt(dot(y, y));
            for (int r = 0; r < rows.length; r++) {
                addMultiple(y[r] / length, rows[r], v);
            }
            Arrays.setAll(y, r -> dot(rows[r], v));
        }
        return Math.min(MARGIN * Math.sqrt(dot(y, y)), squaredEntries());
    }
}
