package sparrow.central;

import java.util.Arrays;

/** Chosen columns of any operator, by its full products. They use a vector with an entry for each of its columns. */
record SomeColumns(Operator whole, int[] chosen, double[] spread) implements Operator {

    @Override
    public int rows() {
        return whole.rows();
    }

    @Override
    public int columns() {
        return chosen.length;
    }

    @Override
    public void multiply(double[] x, double[] out) {
        Arrays.fill(spread, 0);
        for (int k = 0; k < chosen.length; k++) {
            spread[chosen[k]] = x[k];
        }
        whole.multiply(spread, out);
    }

    @Override
    public void multiplyTransposed(double[] y, double[] out) {
        whole.multiplyTransposed(y, spread);
        Arrays.setAll(out, k -> spread[chosen[k]]);
    }

    @Override
    public long operationsPerProduct() {
        return whole.operationsPerProduct();
    }
}
