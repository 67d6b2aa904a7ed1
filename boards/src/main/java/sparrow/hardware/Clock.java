package sparrow.hardware;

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

    /** Reads a register of a chip. */
    interface Poll {
        int read() throws DeviceException;
    }

    /** The register once it has that bit set. It is polled at that interval, until the patience has run out. */
    default int await(Poll poll, int bit, long intervalNanos, long patienceNanos, String complaint)
            throws DeviceException {
        for (long deadline = nanos() + patienceNanos; ; pause(intervalNanos)) {
            // The time is taken first, so that a pause of this thread is not blamed on the chip.
            boolean late = nanos() - deadline > 0;
            int word = poll.read();
            if ((word & bit) != 0) {
                return word;
            }
            if (late) {
                throw new DeviceException(complaint);
            }
        }
    }
}
