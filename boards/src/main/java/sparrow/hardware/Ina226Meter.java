package sparrow.hardware;

/** The INA226: up to 36 V, and up to 81.92 mV across the shunt. */
final class Ina226Meter extends Meter {
    private static final int FLAGS = 6;
    private static final int MAKER = 0xFE;
    private static final int DIE = 0xFF;
    private static final int MEANS_OF_16_CONTINUOUSLY = 0x4000 | 0b010 << 9 | 0b100 << 6 | 0b100 << 3 | 0b111;

    Ina226Meter(NodeTable table) {
        super(new Model("INA226", 0.08192, 0.00512, 0x7FFF, 25), new Status(FLAGS, 0b1000, 0b0100), table);
    }

    @Override
    boolean identify(Registers chip) throws DeviceException {
        // The last digit of the die's number is its revision.
        return chip.unsigned(MAKER) == 0x5449 && chip.unsigned(DIE) >> 4 == 0x226;
    }

    @Override
    int config() {
        return MEANS_OF_16_CONTINUOUSLY;
    }

    @Override
    int fullScaleCounts() {
        return Short.MAX_VALUE;
    }

    @Override
    double busVolts(int register) {
        return register * 0.00125;
    }
}
