package sparrow.instance;

import java.util.Arrays;
import org.jtransforms.dct.DoubleDCT_2D;
import sparrow.central.Operator;

/** Chosen coefficients of a square image's orthonormal 2-D DCT. */
record ImageDct(int columns, int[] chosen, DoubleDCT_2D transform) implements Operator {
    ImageDct(int side, int[] chosen) {
        this(side * side, chosen, new DoubleDCT_2D(side, side));
    }

    @Override
    public int rows() {
        return chosen.length;
    }

    @Override
    public void multiply(double[] x, double[] out) {
        double[] coefficients = x.clone();
        transform.forward(coefficients, true);
        Arrays.setAll(out, i -> coefficients[chosen[i]]);
    }

    @Override
    public void multiplyTransposed(double[] y, double[] out) {
        Arrays.fill(out, 0);
        for (int i = 0; i < chosen.length; i++) {
            out[chosen[i]] = y[i];
        }
        transform.inverse(out, true);
    }

    /** Their mean, m/n. */
    @Override
    public double[] squaredColumnNorms() {
        double[] squares = new double[columns];
        Arrays.fill(squares, (double) chosen.length / columns);
        return squares;
    }

    @Override
    public long operationsPerProduct() {
        return 2L * columns * (Integer.SIZE - Integer.numberOfLeadingZeros(columns));
    }
}
