package sparrow.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs batches of jobs on several threads, the caller's among them. A batch may take only tens of microseconds, less
 * than an executor needs to wake a thread. So an idle one stays awake for a while, but offers its core to other
 * threads, such as the JIT compiler's.
 */
@SuppressWarnings({"ThreadPriorityCheck", "ReferenceEquality"}) // Only speed rests on a yield; a batch is itself.
final class Workers implements AutoCloseable {
    private static final int YIELDS_BEFORE_SLEEP = 1_000;
    private static final int SMALLEST_SHARED_BATCH = 4;

    /** The work on one item of a batch. Workers are numbered from 0, so that each can have scratch of its own. */
    interface Job {
        void run(int item, int worker);
    }

    private record Batch(int size, Job job, AtomicInteger claimed, AtomicInteger done) {}

    private static final Batch IDLE = new Batch(0, (item, worker) -> {}, new AtomicInteger(), new AtomicInteger());

    private final List<Thread> threads = new ArrayList<>();
    private volatile Batch current = IDLE;
    private volatile @Nullable Throwable failure;
    private volatile boolean closed;

    Workers(int count) {
        for (int k = 1; k < count; k++) {
            int worker = k;
            var thread = new Thread(() -> serve(worker), "sparrow-sim-" + k);
            thread.setDaemon(true);
            threads.add(thread);
        }
        threads.forEach(Thread::start);
    }

    /** Returns when the job has run for each item below that size. After a failure it drops the rest, and throws. */
    void run(int size, Job job) {
        var batch = new Batch(size, job, new AtomicInteger(), new AtomicInteger());
        if (size >= SMALLEST_SHARED_BATCH) {
            current = batch;
            for (int k = 0; k < Math.min(threads.size(), size / 2); k++) {
                LockSupport.unpark(threads.get(k));
            }
        }
        work(batch, 0);
        for (int yields = 0; batch.done.get() < size; yields++) {
            if (yields < YIELDS_BEFORE_SLEEP) {
                Thread.yield();
            } else {
                LockSupport.parkNanos(1);
            }
        }
        Throwable thrown = failure;
        if (thrown instanceof Error error) {
            throw error;
        } else if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    @Override
    public void close() {
        closed = true;
        current = IDLE; // What the last job holds may fill the heap.
        threads.forEach(LockSupport::unpark);
    }

    private void serve(int worker) {
        while (!closed) {
            Batch batch = current;
            work(batch, worker);
            for (int yields = 0; yields < YIELDS_BEFORE_SLEEP && current == batch; yields++) {
                Thread.yield();
            }
            if (current == batch) {
                LockSupport.park();
            }
        }
    }

    private void work(Batch batch, int worker) {
        for (int item = batch.claimed.getAndIncrement(); item < batch.size; item = batch.claimed.getAndIncrement()) {
            try {
                if (failure == null) {
                    batch.job.run(item, worker);
                }
            } catch (RuntimeException | Error thrown) {
                failure = thrown;
            }
            batch.done.incrementAndGet();
        }
    }
}
