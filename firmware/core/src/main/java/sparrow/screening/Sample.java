package sparrow.screening;

import java.util.Arrays;

/** A list of numbers with their order statistics. It allocates only to grow. */
final class Sample {
    /** The standard deviation of a normal distribution, over its median absolute deviation. */
    private static final double NORMAL_SCALE = 1.4826;

    private double[] values;
    private int size;

    Sample(int capacity) {
        values = new double[capacity];
    }

    void clear() {
        size = 0;
    }

    /** Passes over NaN. */
    void add(double value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size + 1);
        }
        values[size] = value;
        size += Double.isNaN(value) ? 0 : 1;
    }

    int size() {
        return size;
    }

    /** NaN if there are none. It sorts them. */
    double median() {
        // Shell's sort, since that of Arrays may allocate.
        for (int gap = size / 2; gap > 0; gap = gap == 2 ? 1 : gap * 5 / 11) {
            for (int k = gap; k < size; k++) {
                double value = values[k];
                int place = k;
                for (; place >= gap && values[place - gap] > value; place -= gap) {
                    values[place] = values[place - gap];
                }
                values[place] = value;
            }
        }
        return size == 0 ? Double.NaN : values[(size - 1) / 2] / 2 + values[size / 2] / 2;
    }

    /** Once they are sorted, the least distance between two that differ; infinite if none do. */
    double leastGap() {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 1; k < size; k++) {
            least = values[k] > values[k - 1] ? Math.min(least, values[k] - values[k - 1]) : least;
        }
        return least;
    }

    /** A standard deviation that up to half of the numbers cannot spoil. It overwrites them. */
    double spreadAbout(double centre) {
        for (int k = 0; k < size; k++) {
            values[k] = Math.abs(values[k] - centre);
        }
        return NORMAL_SCALE * median();
    }
}
