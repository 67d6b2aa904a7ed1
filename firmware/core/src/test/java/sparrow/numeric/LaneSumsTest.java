package sparrow.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LaneSumsTest {
    private final double[] sums = new double[300];

    /** The lengths fall, so each sum finds what a longer one left behind. */
    @Test
    void everyEntryCountsOnceAtAnyLength() {
        for (int n = 300; n >= 0; n--) {
            double[] counting = IntStream.rangeClosed(1, n).asDoubleStream().toArray();
            double[] negated = IntStream.rangeClosed(1, n).mapToDouble(i -> -i).toArray();
            double sumOfSquares = n * (n + 1.0) * (2 * n + 1) / 6;
            assertThat(LaneSums.squaredNorm(counting, sums)).isEqualTo(sumOfSquares);
            assertThat(LaneSums.squaredDistance(counting, negated, sums)).isEqualTo(4 * sumOfSquares);
        }
    }

    @Test
    void theLargestIsFoundInAnyPlace() {
        for (int place = 0; place < 150; place++) {
            double[] vector = IntStream.range(0, 150).mapToDouble(i -> i % 7).toArray();
            vector[place] = -9;
            assertThat(LaneSums.maxAbs(vector, sums)).isEqualTo(9);
            vector[place] = Double.NaN;
            assertThat(LaneSums.maxAbs(vector, sums)).isNaN();
        }
    }
}
