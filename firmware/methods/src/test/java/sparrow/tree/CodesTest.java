package sparrow.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What is written reads back, within the room promised, and in few bits. */
class CodesTest {
    private final BitQueue queue = new BitQueue(1 << 20);

    @Test
    void sumsOfAnySizeReadBack() {
        var code = new RangeCode();
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            double size = Math.pow(2, random.nextInt(12) - 4);
            long[] values = new long[1 + random.nextInt(400)];
            Arrays.setAll(
                    values,
                    k -> random.nextInt(50) == 0
                            ? random.nextLong() >> 1 + random.nextInt(62)
                            : Math.round(size * random.nextGaussian()));
            code.reset();
            for (long value : values) {
                int before = queue.size();
                code.code(queue.writer, value);
                assertThat(queue.size() - before).isLessThan(BitQueue.MAX_ITEM_BITS);
            }
            code.finish(queue.writer);
            code.reset();
            long[] read = new long[values.length];
            Arrays.setAll(read, k -> code.code(queue.reader, 0));
            assertThat(read).as("seed %d", seed).isEqualTo(values);
            assertThat(queue.size()).isZero();
        }
    }

    @Test
    void normalValuesCostLittleMoreThanTheirEntropy() {
        Random random = new Random(1);
        var sums = new RangeCode();
        var rows = new AdaptiveRice();
        for (double deviation : new double[] {3, 20, 1e5}) {
            long[] values = new long[10_000];
            Arrays.setAll(values, k -> Math.round(deviation * random.nextGaussian()));
            double entropy = Math.log(deviation * Math.sqrt(2 * Math.PI * Math.E)) / Math.log(2);
            queue.clear();
            sums.reset();
            Arrays.stream(values).forEach(value -> sums.code(queue.writer, value));
            assertThat(queue.size() / 1e4).isLessThan(entropy + 0.1);
            queue.clear();
            rows.reset();
            Arrays.stream(values).forEach(value -> rows.code(queue.writer, value));
            assertThat(queue.size() / 1e4).isLessThan(entropy + 0.25);
        }
    }

    @Test
    void anEntryIsWithinItsErrorAtEveryLevelAndExactAtTheLast() {
        double[][] rows = {{1, -0.3, 0, 1e300, -1e-300, Double.MIN_VALUE, Math.PI}, {1, -1, 3}, {0.1f, -7.3f}};
        for (double[] row : rows) {
            RowFacts code = RowFacts.of(row);
            for (double entry : row) {
                double known = 0;
                for (int level = 1; level <= Precision.EXACT; level++) {
                    int bits = Precision.bitsAt(level);
                    code.codeEntry(queue.writer, entry, Precision.bitsAt(level - 1), bits);
                    known = code.codeEntry(queue.reader, known, Precision.bitsAt(level - 1), bits);
                    assertThat(Math.abs(known - entry)).isLessThanOrEqualTo(code.error(known, bits));
                }
                assertThat(known).isEqualTo(entry);
            }
        }
        assertThat(queue.size()).isZero();
    }
}
