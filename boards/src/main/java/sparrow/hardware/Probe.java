package sparrow.hardware;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import sparrow.control.Sample;

/** A sensor as a node uses it: reading = gain × the mean of some samples + offset, within a time limit. */
public final class Probe {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(10);

    final Sensor sensor;
    private final double[] gains;
    private final double[] offsets;
    private final int samples;
    private @Nullable FutureTask<Sample> latest;

    Probe(Sensor sensor, NodeTable table) {
        this.sensor = sensor;
        gains = table.numberForEachRow("gain", 1);
        offsets = table.numberForEachRow("offset", 0);
        samples = table.whole("average", 1, 1, 1024);
        if (Arrays.stream(gains).anyMatch(gain -> gain == 0)) {
            throw table.error("gain must not be 0");
        }
        double seconds = sensor.secondsPerSample() * samples * table.rows();
        if (seconds > TIME_LIMIT.toSeconds() / 2.0) {
            throw table.error("a reading would take " + Math.round(seconds) + " s, and may take "
                    + TIME_LIMIT.toSeconds() / 2 + "; lower average");
        }
    }

    /** Whether it reads a file by the data row, and measures nothing. */
    public boolean replays() {
        return sensor instanceof ReplaySensor;
    }

    /** What and where the sensor is. */
    public String name() {
        return sensor.name();
    }

    /**
     * Fresh readings. It neither throws nor hangs, whatever the sensor does.
     *
     * @param at the data row of the readings that the gateway is solving for, from 1
     */
    public Sample read(Machine machine, int at) {
        return read(machine, at, TIME_LIMIT);
    }

    /** On a thread of its own, because a call into a jammed bus cannot be interrupted. */
    Sample read(Machine machine, int at, Duration limit) {
        if (latest != null && !latest.isDone()) {
            return none("still stuck in an earlier reading; switch the board off and on");
        }
        var task = new FutureTask<>(() -> measure(machine, at));
        latest = task;
        var reader = new Thread(task, "sensor");
        reader.setDaemon(true);
        reader.start();
        try {
            return task.get(limit.toNanos(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            return none("stuck, with no reading in " + limit.toSeconds() + " s; check the wiring");
        } catch (ExecutionException e) {
            return none("the driver failed: " + e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return none("the node was stopped");
        }
    }

    private Sample measure(Machine machine, int at) {
        double[] values = new double[gains.length];
        String fault = "";
        for (int row = 0; row < values.length; row++) {
            try {
                values[row] = measure(machine, row, at);
            } catch (DeviceException e) {
                values[row] = Double.NaN;
                fault = fault.isEmpty() ? name() + ": " + e.getMessage() : fault;
            }
        }
        return new Sample(values, fault);
    }

    private double measure(Machine machine, int row, int at) throws DeviceException {
        // A running mean, which leaves equal samples exactly as they are.
        double mean = 0;
        for (int taken = 1; taken <= samples; taken++) {
            mean += (sensor.sample(machine, row, at) - mean) / taken;
        }
        double reading = gains[row] * mean + offsets[row];
        if (!Double.isFinite(reading)) {
            throw new DeviceException("the reading is not a finite number; check gain and offset");
        }
        return reading;
    }

    private Sample none(String problem) {
        return Sample.gaps(gains.length, name() + ": " + problem);
    }
}
