package sparrow.algorithm;

import java.util.Arrays;

/**
 * The part of a problem that one node holds before any reading is taken.
 *
 * @param rows its own rows of A; none at a relay
 * @param weights the weights of the ℓ₁ term, one for each unknown
 */
public record Share(double[][] rows, double[] weights) {
    public int unknowns() {
        return weights.length;
    }

    Share copy() {
        return new Share(Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new), weights.clone());
    }
}
