package sparrow.hardware;

import java.util.Locale;
import java.util.Optional;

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

    private final Model model;
    private final int bus;
    private final int address;
    private final double ohms;
    private final double maxAmps;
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

    /** A finished conversion's bus voltage, and whether the chip's products overflowed. */
    record Conversion(double volts, boolean overflow) {}

    Meter(Model model, NodeTable table) {
        this.model = model;
        bus = table.whole("meter-bus", 1, 0, 255);
        address = table.address("meter-address", 0x40, 0x4F);
        ohms = table.positive("shunt-ohms", 0.1);
        if (ohms < 1e-5 || ohms > 1e3) {
            throw table.error("shunt-ohms must be from 0.00001 to 1000; a shunt marked R100 is 0.1");
        }
        maxAmps = table.positive("max-amps", model.shuntVolts() / ohms);
        if (maxAmps * ohms > model.shuntVolts() * (1 + 1e-9)) {
            throw table.error(String.format(
                    Locale.ROOT,
                    "an %s with this shunt measures up to %.3g A; lower max-amps, or fit a smaller shunt",
                    model.name(),
                    model.shuntVolts() / ohms));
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
        identify(chip);
        chip.write(CALIBRATION, calibration);
        chip.write(CONFIG, config(maxAmps * ohms));
    }

    /** The newest conversion, after waiting for one that has not been read yet. */
    final Power next(Machine machine) throws DeviceException {
        Registers chip = machine.i2c(bus, address);
        Conversion conversion = machine.clock().await(() -> poll(chip), PERIOD_NANOS / 8, 4 * PERIOD_NANOS, SILENT);
        int shunt = chip.signed(SHUNT);
        int current = chip.signed(CURRENT);
        int power = chip.unsigned(POWER);
        // A dip in its supply clears the calibration, after which current and power read zero.
        if (chip.unsigned(CALIBRATION) != calibration) {
            throw new DeviceException("it lost its calibration; check its power, and that no other program uses it");
        }
        if (conversion.overflow() || Math.abs(shunt) >= fullScaleCounts(maxAmps * ohms)) {
            throw new DeviceException("the current is beyond its range; raise max-amps, or fit a smaller shunt");
        }
        double watts = Integer.signum(current) * power * model.powerPerCurrent() * ampsPerCount;
        return new Power(conversion.volts(), current * ampsPerCount, watts);
    }

    final Bus bus() {
        return Bus.i2c(bus);
    }

    /** Makes sure that the chip is this model, since the other would give plausible but wrong numbers. */
    abstract void identify(Registers chip) throws DeviceException;

    /** The configuration that covers that voltage across the shunt. */
    abstract int config(double shuntVolts);

    /** Where the shunt register saturates, in that configuration. */
    abstract int fullScaleCounts(double shuntVolts);

    /** The conversion that has finished since the power was last read, if one has. */
    abstract Optional<Conversion> poll(Registers chip) throws DeviceException;
}
