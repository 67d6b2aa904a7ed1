package sparrow.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LaneSumsTest {
    private final LaneSums sums = new LaneSums(300);

    /** The lengths fall, so each sum finds what a longer one left behind. */
    @Test
    void everyEntryCountsOnceAtAnyLength() {
        for (int n = 300; n >= 0; n--) {
            double[] counting = IntStream.rangeClosed(1, n).asDoubleStream().toArray();
            double[] negated = IntStream.rangeClosed(1, n).mapToDouble(i -> -i).toArray();
            double sumOfSquares = n * (n + 1.0) * (2 * n + 1) / 6;
            assertThat(sums.squaredNorm(counting)).isEqualTo(sumOfSquares);
            assertThat(sums.squaredDistance(counting, negated)).isEqualTo(4 * sumOfSquares);
        }
    }

    @Test
    void theLargestIsFoundInAnyPlace() {
        for (int place = 0; place < 150; place++) {
            double[] vector = IntStream.range(0, 150).mapToDouble(i -> i % 7).toArray();
            vector[place] = -9;
            assertThat(sums.maxAbs(vector)).isEqualTo(9);
            vector[place] = Double.NaN;
            assertThat(sums.maxAbs(vector)).isNaN();
        }
    }
}
