package sparrow.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void eachItemIsRunOnce() {
        int[] runs = new int[1000];
        try (var workers = new Workers(3)) {
            workers.run(runs.length, (item, worker) -> runs[item]++);
        }
        assertThat(runs).containsOnly(1);
    }

    /** With a full heap, each further try would cost a whole collection. */
    @Test
    void aFailureReachesTheCallerUnchangedAndEndsTheBatch() {
        var full = new OutOfMemoryError("no room for a node");
        var tries = new AtomicInteger();
        try (var workers = new Workers(3)) {
            assertThatThrownBy(() -> workers.run(1000, (item, worker) -> {
                        tries.incrementAndGet();
                        throw full;
                    }))
                    .isSameAs(full);
        }
        assertThat(tries.get()).isBetween(1, 3);
    }
}
