package sparrow.control;

import java.util.stream.DoubleStream;

/**
 * A node's readings at one time.
 *
 * @param values one for each of its rows, NaN where there is none
 * @param fault why one is missing, or nothing
 */
public record Sample(double[] values, String fault) {
    static final Sample NONE = new Sample(new double[0], "");

    /** No value for any of so many rows. */
    public static Sample gaps(int rows, String fault) {
        return new Sample(DoubleStream.generate(() -> Double.NaN).limit(rows).toArray(), fault);
    }
}
