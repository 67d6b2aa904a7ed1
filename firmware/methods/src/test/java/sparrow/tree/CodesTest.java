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
                code.put(queue, value);
                assertThat(queue.size() - before).isLessThan(BitQueue.MAX_ITEM_BITS);
            }
            code.finish(queue);
            code.reset();
            long[] read = new long[values.length];
            Arrays.setAll(read, k -> code.take(queue));
            assertThat(read).as("seed %d", seed).isEqualTo(values);
            assertThat(queue.size()).isZero();
        }
    }

    /** Released nodes divide, and a stream is lost if its two ends ever choose differently. */
    @Test
    void theLowBitsChangeExactlyWhereTheDivisionSays() {
        assertThat(RangeCode.lowBits(0)).isZero();
        for (int exponent = -4; exponent < Long.SIZE; exponent++) {
            for (double edge : new double[] {Math.scalb(1.0, exponent), Math.scalb(1.5, exponent)}) {
                for (double mean : new double[] {Math.nextDown(edge), edge, Math.nextUp(edge)}) {
                    assertThat(RangeCode.lowBits(mean)).isEqualTo(Math.max(0, Math.getExponent(mean / 1.5)));
                }
            }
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
            Arrays.stream(values).forEach(value -> sums.put(queue, value));
            assertThat(queue.size() / 1e4).isLessThan(entropy + 0.1);
            queue.clear();
            rows.reset();
            Arrays.stream(values).forEach(value -> rows.put(queue, value));
            assertThat(queue.size() / 1e4).isLessThan(entropy + 0.25);
        }
    }

    @Test
    void aSketchAndItsRestMakeTheExactEntry() {
        double[] row = {1, -0.3, 0, 1e300, -1e-300, Double.MIN_VALUE, Math.PI};
        double[] weights = new double[row.length];
        Arrays.fill(weights, 1);
        RowFacts facts = RowFacts.of(row, weights);
        for (double entry : row) {
            facts.writeEntry(queue, entry, Order.SKETCH);
            double sketch = facts.readEntry(queue, 0, Order.SKETCH);
            assertThat(Math.abs(sketch - entry)).isLessThanOrEqualTo(Math.abs(entry) / 8 + Double.MIN_NORMAL);
            facts.writeEntry(queue, entry, Order.REST);
            assertThat(facts.readEntry(queue, sketch, Order.REST)).isEqualTo(entry);
        }
        assertThat(queue.size()).isZero();
    }
}
