package sparrow.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import sparrow.protocol.Datagram;

/**
 * Runs batches of nodes on several threads, the caller's among them. A batch may take only tens of microseconds, less
 * than an executor needs to wake a thread. So an idle one stays awake for a while, but offers its core to other
 * threads, such as the JIT compiler's.
 */
@SuppressWarnings("ThreadPriorityCheck") // Only speed depends on what a yield does.
final class Workers implements AutoCloseable {
    private static final int YIELDS_BEFORE_SLEEP = 1_000;
    private static final int SMALLEST_SHARED_BATCH = 4;

    private static final class Batch {
        final List<VirtualNode> nodes;
        final AtomicInteger claimed = new AtomicInteger();
        final AtomicInteger done = new AtomicInteger();

        Batch(List<VirtualNode> nodes) {
            this.nodes = nodes;
        }
    }

    private final List<Thread> threads = new ArrayList<>();
    private final Datagram callersDatagram;
    private volatile Batch current = new Batch(List.of());
    private volatile @Nullable Throwable failure;
    private volatile boolean closed;

    Workers(int threadCount, int maxMessageBytes) {
        callersDatagram = new Datagram(maxMessageBytes);
        for (int k = 1; k < threadCount; k++) {
            var thread = new Thread(() -> serve(new Datagram(maxMessageBytes)), "sparrow-sim-" + k);
            thread.setDaemon(true);
            threads.add(thread);
        }
        threads.forEach(Thread::start);
    }

    /** Returns when all have run. The list must not change afterwards, since a late worker may still look at it. */
    void run(List<VirtualNode> nodes) {
        var batch = new Batch(nodes);
        if (nodes.size() >= SMALLEST_SHARED_BATCH) {
            current = batch;
            for (int k = 0; k < Math.min(threads.size(), nodes.size() / 2); k++) {
                LockSupport.unpark(threads.get(k));
            }
        }
        work(batch, callersDatagram);
        for (int yields = 0; batch.done.get() < nodes.size(); yields++) {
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
        threads.forEach(LockSupport::unpark);
    }

    private void serve(Datagram datagram) {
        while (!closed) {
            Batch batch = current;
            work(batch, datagram);
            for (int yields = 0; yields < YIELDS_BEFORE_SLEEP && current == batch; yields++) {
                Thread.yield();
            }
            if (current == batch) {
                LockSupport.park();
            }
        }
    }

    private void work(Batch batch, Datagram datagram) {
        while (batch.claimed.get() < batch.nodes.size()) {
            int k = batch.claimed.getAndIncrement();
            if (k < batch.nodes.size()) {
                try {
                    batch.nodes.get(k).run(datagram);
                } catch (RuntimeException | Error thrown) {
                    failure = thrown;
                }
                batch.done.incrementAndGet();
            }
        }
    }
}
