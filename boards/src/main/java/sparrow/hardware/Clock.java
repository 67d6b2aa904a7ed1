package sparrow.hardware;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** The time as drivers see it, so that tests can keep a chip's timing without waiting. */
interface Clock {
    Clock SYSTEM = new Clock() {
        @Override
        public long nanos() {
            return System.nanoTime();
        }

        @Override
        public void pause(long nanos) {
            LockSupport.parkNanos(nanos);
        }
    };

    long nanos();

    /** Waits for about that long. It may return early. */
    void pause(long nanos);

    /** Asks a chip for something that it may not have yet. */
    interface Poll<T> {
        Optional<T> attempt() throws DeviceException;
    }

    /** Polls at that interval, and throws the complaint once the patience has run out. */
    default <T> T await(Poll<T> poll, long intervalNanos, long patienceNanos, String complaint) throws DeviceException {
        long deadline = nanos() + patienceNanos;
        while (true) {
            // The time is taken first, so that a pause of this thread is not blamed on the chip.
            boolean late = nanos() - deadline > 0;
            Optional<T> found = poll.attempt();
            if (found.isPresent() || late) {
                return found.orElseThrow(() -> new DeviceException(complaint));
            }
            pause(intervalNanos);
        }
    }
}
