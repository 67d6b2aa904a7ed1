package sparrow.hardware;

/** The INA219: up to 26 V, and up to 320 mV across the shunt in four ranges. */
final class Ina219Meter extends Meter {
    private static final int RESET = 0x8000;
    private static final int CONFIG_AFTER_RESET = 0x399F;
    private static final int BUS_TO_32_VOLTS = 1 << 13;
    private static final int MEANS_OF_32_CONTINUOUSLY = 0b1101 << 7 | 0b1101 << 3 | 0b111;

    Ina219Meter(NodeTable table) {
        super(new Model("INA219", 0.32, 0.04096, 0xFFFE, 20), new Status(BUS, 0b10, 0b01), table);
    }

    @Override
    boolean identify(Registers chip) throws DeviceException {
        chip.write(CONFIG, RESET);
        return chip.unsigned(CONFIG) == CONFIG_AFTER_RESET;
    }

    @Override
    int config() {
        return BUS_TO_32_VOLTS | range() << 11 | MEANS_OF_32_CONTINUOUSLY;
    }

    @Override
    int fullScaleCounts() {
        return 4000 << range();
    }

    @Override
    double busVolts(int register) {
        return (register >> 3) * 0.004; // Above 16.38 V its top bit is set, and is no sign.
    }

    /** The narrowest of 40, 80, 160 and 320 mV that covers the voltage. */
    private int range() {
        return mostVolts <= 0.04 ? 0 : mostVolts <= 0.08 ? 1 : mostVolts <= 0.16 ? 2 : 3;
    }
}
