package sparrow.hardware;

import java.util.Locale;

/**
 * One of Texas Instruments' power monitors on I2C. They share their registers and the calibration's form. Each is set
 * to convert without a break and to average for about 35 ms, so that a burst between two polls still counts.
 */
public abstract sealed class Meter permits Ina219Meter, Ina226Meter {
    static final int CONFIG = 0;
    static final int SHUNT = 1;
    static final int BUS = 2;
    static final int POWER = 3;
    static final int CURRENT = 4;
    static final int CALIBRATION = 5;

    /** A little over one conversion of either chip. */
    static final long PERIOD_NANOS = 40_000_000;

    private static final String SILENT = "it finishes no conversion; check its power and wiring";

    final int bus;

    /** Across the shunt, at the largest current. */
    final double mostVolts;

    private final Model model;
    private final Status status;
    private final int address;
    private final int calibration;
    private final double ampsPerCount;

    /**
     * A chip's constants.
     *
     * @param shuntVolts the most that it can measure across the shunt
     * @param calibrationVolts the calibration is this ÷ (amperes a count × ohms)
     * @param calibrationBits the bits of the calibration that it keeps
     * @param powerPerCurrent the power's count in watts ÷ the current's in amperes
     */
    record Model(String name, double shuntVolts, double calibrationVolts, int calibrationBits, int powerPerCurrent) {}

    /** The register that says when a conversion has finished, and whether the chip's products overflowed. */
    record Status(int register, int readyBit, int overflowBit) {}

    /** What a meter saw in one conversion. Current and power are negative where they flow backwards. */
    public record Power(double volts, double amps, double watts) {
        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%.3f V, %.3f A, %.3f W", volts, amps, watts);
        }
    }

    Meter(Model model, Status status, NodeTable table) {
        this.status = status;
        this.model = model;
        bus = table.whole("meter-bus", 1, 0, 255);
        address = table.address("meter-address", 0x40, 0x4F);
        double ohms = table.positive("shunt-ohms", 0.1);
        if (ohms < 1e-5 || ohms > 1e3) {
            throw table.error("shunt-ohms must be from 0.00001 to 1000; a shunt marked R100 is 0.1");
        }
        double maxAmps = table.positive("max-amps", model.shuntVolts() / ohms);
        mostVolts = maxAmps * ohms;
        if (mostVolts > model.shuntVolts() * (1 + 1e-9)) {
            String most = String.format(Locale.ROOT, "%.3g A", model.shuntVolts() / ohms);
            throw table.error("an " + model.name() + " with this shunt measures up to " + most
                    + "; lower max-amps, or fit a smaller shunt");
        }
        // A small current would call for more than the register holds. The count is then coarser, never wrong.
        double finest = model.calibrationVolts() / (maxAmps / 32768 * ohms);
        calibration = (int) Math.min(finest + 1e-6, model.calibrationBits()) & model.calibrationBits();
        ampsPerCount = model.calibrationVolts() / (calibration * ohms);
    }

    /** What and where the meter is. */
    public final String name() {
        return model.name() + " at " + Registers.hex(address);
    }

    /** Sets the chip up and waits for one conversion. */
    public final Power measure(Machine machine) throws DeviceException {
        start(machine);
        Power power = next(machine);
        requireLoad(power.watts());
        return power;
    }

    /** A running board draws power, so watts or joules that are not positive come from the wiring. */
    static void requireLoad(double drawn) throws DeviceException {
        if (drawn < 0) {
            throw new DeviceException("the current flows backwards; swap IN+ and IN-");
        }
        if (drawn == 0) {
            throw new DeviceException("it sees no power; feed the board through the shunt, and connect VBUS");
        }
    }

    /** Sets the chip up, which begins a conversion. */
    final void start(Machine machine) throws DeviceException {
        Registers chip = machine.i2c(bus, address);
        if (!identify(chip)) {
            throw new DeviceException("the chip there is no " + model.name() + "; check meter and meter-address");
        }
        chip.write(CALIBRATION, calibration);
        chip.write(CONFIG, config());
    }

    /** The newest conversion, after waiting for one that has not been read yet. */
    final Power next(Machine machine) throws DeviceException {
        Registers chip = machine.i2c(bus, address);
        int flags = machine.clock()
                .await(
                        () -> chip.unsigned(status.register),
                        status.readyBit,
                        PERIOD_NANOS / 8,
                        4 * PERIOD_NANOS,
                        SILENT);
        double volts = busVolts(status.register == BUS ? flags : chip.unsigned(BUS));
        int shunt = chip.signed(SHUNT);
        int current = chip.signed(CURRENT);
        int power = chip.unsigned(POWER);
        // A dip in its supply clears the calibration, after which current and power read zero.
        if (chip.unsigned(CALIBRATION) != calibration) {
            throw new DeviceException("it lost its calibration; check its power, and that no other program uses it");
        }
        if ((flags & status.overflowBit) != 0 || Math.abs(shunt) >= fullScaleCounts()) {
            throw new DeviceException("the current is beyond its range; raise max-amps, or fit a smaller shunt");
        }
        double watts = Integer.signum(current) * power * model.powerPerCurrent() * ampsPerCount;
        return new Power(volts, current * ampsPerCount, watts);
    }

    /** Whether the chip is this model, since the other would give plausible but wrong numbers. */
    abstract boolean identify(Registers chip) throws DeviceException;

    /** The configuration that covers {@link #mostVolts}. */
    abstract int config();

    /** Where the shunt register saturates, in that configuration. */
    abstract int fullScaleCounts();

    abstract double busVolts(int register);
}
