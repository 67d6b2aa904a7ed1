package sparrow.central;

import java.util.Arrays;
import java.util.function.BiConsumer;

/** A matrix given by two functions, for its products with A and with Aᵀ. */
record ImplicitOperator(
        int rows,
        int columns,
        long operationsPerProduct,
        BiConsumer<double[], double[]> forward,
        BiConsumer<double[], double[]> transposed)
        implements Operator {

    /** Chosen columns of any operator, by its full products. */
    static Operator ofColumns(Operator whole, int[] chosen) {
        double[] all = new double[whole.columns()];
        return new ImplicitOperator(
                whole.rows(),
                chosen.length,
                whole.operationsPerProduct(),
                (x, out) -> {
                    Arrays.fill(all, 0);
                    whole.multiply(Model.scatter(x, chosen, all), out);
                },
                (y, out) -> {
                    whole.multiplyTransposed(y, all);
                    Arrays.setAll(out, k -> all[chosen[k]]);
                });
    }

    @Override
    public void multiply(double[] x, double[] out) {
        forward.accept(x, out);
    }

    @Override
    public void multiplyTransposed(double[] y, double[] out) {
        transposed.accept(y, out);
    }
}
