package sparrow.hardware;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The energy that a meter sees through one solve. A meter that fails at any time gives no figure, never a low one. */
public final class Metering {
    /** A wait for one conversion that no working meter needs, even on a busy board. */
    private static final long STUCK_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final Meter meter;
    private final Machine machine;
    private final Clock clock;
    private final CountDownLatch firstSample = new CountDownLatch(1);
    private volatile boolean stopped;
    private volatile boolean sampling = true;
    private long sampledNanos;
    private double joules;
    private double watts;
    private volatile @Nullable String failure;

    Metering(Meter meter, Machine machine) {
        this.meter = meter;
        this.machine = machine;
        clock = machine.clock();
        sampledNanos = clock.nanos();
    }

    /** Starts to count, on a thread of its own. */
    public static Metering start(Meter meter, Machine machine) {
        var metering = new Metering(meter, machine);
        Thread sampler = new Thread(metering::sample, "meter");
        sampler.setDaemon(true);
        sampler.start();
        return metering;
    }

    /** The joules since the start. After a solve shorter than one conversion, it waits for that. */
    public double joules() throws DeviceException {
        long nowNanos = clock.nanos();
        boolean sampled = awaitFirstSample();
        synchronized (this) {
            if (failure != null) {
                throw new DeviceException(failure);
            }
            if (!sampled || nowNanos - sampledNanos > STUCK_NANOS) {
                throw new DeviceException("stuck in a transfer; check the wiring");
            }
            double total = joules + watts * 1e-9 * (nowNanos - sampledNanos);
            Meter.requireLoad(total);
            return total;
        }
    }

    /** Asks the sampling to end, without waiting for it. */
    public void stop() {
        stopped = true;
    }

    /** Whether its thread is held in a transfer, so that another would only pile up behind it. */
    public synchronized boolean isStuck() {
        return sampling && clock.nanos() - sampledNanos > STUCK_NANOS;
    }

    /** Reads every conversion until it is stopped or the meter fails. */
    void sample() {
        try {
            meter.start(machine);
            do {
                clock.pause(Meter.PERIOD_NANOS * 5 / 8); // Short of a conversion, so that none is skipped.
                add(meter.next(machine).watts());
            } while (!stopped);
        } catch (DeviceException | RuntimeException e) {
            failure = String.valueOf(e.getMessage());
        } finally {
            sampling = false;
            firstSample.countDown();
        }
    }

    /** A conversion is the mean over the time that has just passed. */
    private synchronized void add(double meanWatts) {
        long nowNanos = clock.nanos();
        watts = meanWatts;
        joules += watts * 1e-9 * (nowNanos - sampledNanos);
        sampledNanos = nowNanos;
        firstSample.countDown();
    }

    private boolean awaitFirstSample() {
        try {
            return firstSample.await(isStuck() ? 0 : STUCK_NANOS, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
