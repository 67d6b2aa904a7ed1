package sparrow.screening;

import java.util.Arrays;

/** A list of numbers with their order statistics. It allocates only to grow. */
final class OrderStatistics {
    /** The middle half of a normal distribution is so many standard deviations wide. */
    private static final double NORMAL_HALF = 1.349;

    private double[] values;
    private int size;

    OrderStatistics(int capacity) {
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

    void sort() {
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
    }

    /** NaN if there are none. It sorts them. */
    double median() {
        sort();
        return size == 0 ? Double.NaN : values[(size - 1) / 2] / 2 + values[size / 2] / 2;
    }

    /** Once they are sorted, the one nearest to that share of the way up. */
    double quantile(double share) {
        return size == 0 ? Double.NaN : values[(int) Math.rint(share * (size - 1))];
    }

    /** Once they are sorted, the least distance between two that differ; infinite if none do. */
    double leastGap() {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 1; k < size; k++) {
            least = values[k] > values[k - 1] ? Math.min(least, values[k] - values[k - 1]) : least;
        }
        return least;
    }

    /** Once they are sorted, a standard deviation that the others cannot spoil: that of their most crowded half. */
    double spread() {
        double shortest = Double.POSITIVE_INFINITY;
        for (int k = size / 2; k < size; k++) {
            shortest = Math.min(shortest, values[k] - values[k - size / 2]);
        }
        return shortest / NORMAL_HALF;
    }
}
