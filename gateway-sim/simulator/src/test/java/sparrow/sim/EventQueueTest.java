package sparrow.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class EventQueueTest {
    private record Entry(long time, int order) {}

    @Test
    void givesEventsByTimeAndThenInTheOrderAdded() {
        var random = new SplittableRandom(1);
        var queue = new EventQueue<Entry>();
        var expected = new PriorityQueue<>(Comparator.comparingLong(Entry::time).thenComparingInt(Entry::order));
        for (int step = 0; step < 5_000 || !expected.isEmpty(); step++) {
            if (step < 5_000 && (expected.isEmpty() || random.nextInt(5) < 3)) {
                var entry = new Entry(random.nextInt(50), step);
                queue.add(entry.time(), entry);
                expected.add(entry);
            } else {
                assertThat(queue.nextNanos()).isEqualTo(expected.element().time());
                assertThat(queue.remove()).isEqualTo(expected.remove());
            }
            assertThat(queue.nextNanos() == Long.MAX_VALUE).isEqualTo(expected.isEmpty());
        }
    }
}
