package sparrow.hardware;

import java.util.List;

/**
 * Microchip's 10-bit converter on SPI. It gives volts.
 *
 * <p>SPI has no acknowledgement, so the reply itself must show that a chip sent it: a low null bit, then the result
 * from its highest bit, then the same again from its lowest.
 */
final class Mcp3008Sensor implements Sensor {
    /** Under the 1.35 MHz that the chip manages at its lowest supply. */
    private static final int CLOCK_HERTZ = 1_000_000;

    private static final int FULL_SCALE = 1023;

    /** In the order of the four bits after the start bit. */
    private static final List<String> INPUTS =
            List.of("0-1", "1-0", "2-3", "3-2", "4-5", "5-4", "6-7", "7-6", "0", "1", "2", "3", "4", "5", "6", "7");

    private final int bus;
    private final int chipSelect;
    private final int[] inputs;
    private final double referenceVolts;
    private final boolean allowFullScale;

    Mcp3008Sensor(NodeTable table) {
        bus = table.whole("bus", 0, 0, 6);
        chipSelect = table.whole("chip-select", 0, 0, 2);
        inputs = table.channels(INPUTS);
        referenceVolts = table.positive("reference", 3.3);
        if (referenceVolts > 5.5) {
            throw table.error("reference is in volts, and an MCP3008 takes 5.5 at most");
        }
        allowFullScale = table.flag("allow-full-scale");
    }

    @Override
    public double sample(Machine machine, int row, int at) throws DeviceException {
        int code = convert(machine, inputs[row]);
        if (code == 0) {
            requireSignOfLife(machine);
            code = convert(machine, inputs[row]); // The first zero may date from before the chip was there.
        }
        if (code == FULL_SCALE && !allowFullScale) {
            throw new DeviceException("channel " + INPUTS.get(inputs[row]) + " is at or beyond the full scale of "
                    + referenceVolts + " V; divide the input down, or set allow-full-scale = true");
        }
        return code * referenceVolts / 1024;
    }

    @Override
    public String name() {
        return "MCP3008 on CE" + chipSelect;
    }

    @Override
    public List<Bus> buses() {
        return List.of(Bus.spi(bus, chipSelect));
    }

    /** With no chip the line rests low, which reads as 0 V. So a zero counts only if another input is above it. */
    private void requireSignOfLife(Machine machine) throws DeviceException {
        for (int input = INPUTS.size() - 1; input >= INPUTS.indexOf("0"); input--) {
            if (convert(machine, input) != 0) {
                return;
            }
        }
        throw new DeviceException("all eight inputs read 0, as they do with no chip; check the wiring, "
                + "and tie a spare input to VREF if 0 V is a true reading");
    }

    private int convert(Machine machine, int input) throws DeviceException {
        byte[] reply = machine.spi(bus, chipSelect, CLOCK_HERTZ, new byte[] {1, (byte) (input << 4), 0, 0});
        int code = (reply[1] & 0b11) << 8 | (reply[2] & 0xFF);
        boolean nullBitLow = (reply[1] & 0b100) == 0;
        byte bitsOneToEight = (byte) (Integer.reverse(code >> 1) >>> 24);
        if (!nullBitLow || reply[3] != bitsOneToEight) {
            throw new DeviceException("the reply is not an MCP3008's; check its power, DOUT and chip select");
        }
        return code;
    }
}
