package sparrow.hardware;

import java.util.List;

/** Texas Instruments' 16-bit converter on I2C. It gives volts, from one single-shot conversion for each sample. */
final class Ads1115Sensor implements Sensor {
    private static final int RESULT = 0;
    private static final int CONFIG = 1;

    /** Written, it starts a conversion. Read, it says that none is under way. */
    private static final int START_OR_IDLE = 0x8000;

    private static final int SINGLE_SHOT_NO_COMPARATOR = 0x0103;

    // Each in the order of its field's codes.
    private static final List<String> INPUTS = List.of("0-1", "0-3", "1-3", "2-3", "0", "1", "2", "3");
    private static final double[] RANGES_VOLTS = {6.144, 4.096, 2.048, 1.024, 0.512, 0.256};
    private static final double[] RATES_HERTZ = {8, 16, 32, 64, 128, 250, 475, 860};

    /** Twice the slowest conversion, which another program may have left running. */
    private static final long PATIENCE_NANOS = 250_000_000;

    /** A regulator's output is seldom exact, so an input that sits on the supply may read a little under it. */
    private static final double SHARE_OF_SUPPLY = 0.99;

    private final int bus;
    private final int address;
    private final int[] inputs;
    private final int range;
    private final int rate;
    private final long conversionNanos;
    private final double supplyVolts;
    private final boolean allowFullScale;

    Ads1115Sensor(NodeTable table) {
        bus = table.whole("bus", 1, 0, 255);
        address = table.address("address", 0x48, 0x4B);
        inputs = table.channels(INPUTS);
        range = table.choice("range", 4.096, RANGES_VOLTS);
        rate = table.choice("rate", 128, RATES_HERTZ);
        conversionNanos = (long) (1e9 / RATES_HERTZ[rate]);
        supplyVolts = table.positive("supply", 3.3);
        if (supplyVolts < 2 || supplyVolts > 5.5) {
            throw table.error("supply is in volts, and an ADS1115 takes from 2 to 5.5");
        }
        allowFullScale = table.flag("allow-full-scale");
    }

    @Override
    public double sample(Machine machine, int row, int at) throws DeviceException {
        Registers chip = machine.i2c(bus, address);
        Clock clock = machine.clock();
        int config = inputs[row] << 12 | range << 9 | rate << 5 | SINGLE_SHOT_NO_COMPARATOR;
        // A busy chip ignores a start, and would hand over the result of the channel that it was on.
        if ((chip.unsigned(CONFIG) & START_OR_IDLE) == 0) {
            chip.write(CONFIG, config);
            awaitIdle(chip, clock, config);
        }
        chip.write(CONFIG, config | START_OR_IDLE);
        clock.pause(conversionNanos);
        awaitIdle(chip, clock, config);
        int code = chip.signed(RESULT);
        // A loss of power since the conversion would have left a result of zero.
        readConfig(chip, config);
        double volts = code * RANGES_VOLTS[range] / 32768;
        if (!allowFullScale) {
            refuseClipped(INPUTS.get(inputs[row]), code, volts);
        }
        return volts;
    }

    /** The chip measures nothing beyond its supply, so in a wider range than that the code never reaches its end. */
    private void refuseClipped(String channel, int code, double volts) throws DeviceException {
        if (Math.abs(volts) >= SHARE_OF_SUPPLY * supplyVolts) {
            throw new DeviceException("channel " + channel + " is at or beyond the full scale that a supply of "
                    + supplyVolts + " V allows; divide the input down, correct supply, or set allow-full-scale = true");
        }
        if (code == Short.MAX_VALUE || code == Short.MIN_VALUE) {
            throw new DeviceException("channel " + channel + " is at or beyond the full scale of " + RANGES_VOLTS[range]
                    + " V; widen range, or set allow-full-scale = true");
        }
    }

    @Override
    public String name() {
        return "ADS1115 at " + Registers.hex(address);
    }

    @Override
    public double secondsPerSample() {
        return 1 / RATES_HERTZ[rate] + 0.002; // The transfers take 2 ms at 100 kHz.
    }

    @Override
    public List<Bus> buses() {
        return List.of(Bus.i2c(bus));
    }

    private void awaitIdle(Registers chip, Clock clock, int config) throws DeviceException {
        String complaint = "stuck in a conversion; switch its power off and on";
        clock.await(() -> readConfig(chip, config), START_OR_IDLE, conversionNanos / 10, PATIENCE_NANOS, complaint);
    }

    private static int readConfig(Registers chip, int written) throws DeviceException {
        int found = chip.unsigned(CONFIG);
        if ((found & ~START_OR_IDLE) != written) {
            throw new DeviceException("its settings read back as " + Registers.hex(found) + ", not "
                    + Registers.hex(written) + "; check its power and wiring, and that no other program uses it");
        }
        return found;
    }
}
