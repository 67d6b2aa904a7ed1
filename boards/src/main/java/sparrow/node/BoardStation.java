package sparrow.node;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import sparrow.bundle.Assignment;
import sparrow.bundle.Bundle;
import sparrow.control.Sample;
import sparrow.control.Station;
import sparrow.hardware.DeviceException;
import sparrow.hardware.Hardware;
import sparrow.hardware.Machine;
import sparrow.hardware.Metering;

/** A board's sensor and meter, as the node's runner calls on them. */
final class BoardStation implements Station {
    private final Assignment assignment;
    private final Hardware hardware;
    private final Machine machine;
    private @Nullable Metering metering;
    private String meterFault = "";

    BoardStation(Bundle bundle, Machine machine) {
        assignment = bundle.assignment();
        hardware = bundle.hardware();
        this.machine = machine;
    }

    /** Tries the hardware once, so that the first solve neither waits nor pays for starting Pi4J. */
    void warmUp() {
        machine.prepare(hardware.buses());
        begin();
        String sensorFault = read(assignment.firstAt()).fault();
        measuredJoules();
        end();
        Stream.of(sensorFault, meterFault).filter(fault -> !fault.isEmpty()).forEach(fault -> Logger.warn("{}", fault));
    }

    @Override
    public Sample read(int row) {
        return hardware.sensor()
                .map(probe -> probe.read(machine, row))
                .orElseGet(() -> new Sample(assignment.replayed(row), ""));
    }

    @Override
    public Source source() {
        return hardware.sensor()
                .map(probe -> probe.replays() ? Source.FILE : Source.SENSOR)
                .orElse(Source.SCENARIO);
    }

    @Override
    public void begin() {
        meterFault = "";
        if (hardware.meter().isPresent() && (metering == null || !metering.isStuck())) {
            metering = Metering.start(hardware.meter().get(), machine);
        }
    }

    @Override
    public double measuredJoules() {
        try {
            return metering == null ? Double.NaN : metering.joules();
        } catch (DeviceException e) {
            meterFault = hardware.meter().orElseThrow().name() + ": " + e.getMessage();
            return Double.NaN;
        }
    }

    @Override
    public String meterFault() {
        return meterFault;
    }

    @Override
    public void end() {
        if (metering != null) {
            metering.stop();
        }
    }
}
