package sparrow.hardware;

import com.pi4j.io.i2c.I2C;
import java.util.Locale;
import java.util.function.Supplier;

/** The registers of an I2C chip: a pointer byte, then sixteen bits with the high byte first. */
record Registers(I2C chip) {

    int unsigned(int register) throws DeviceException {
        byte[] reply = new byte[2];
        expect(reply.length, () -> chip.writeRead(new byte[] {(byte) register}, reply));
        return (reply[0] & 0xFF) << 8 | (reply[1] & 0xFF);
    }

    int signed(int register) throws DeviceException {
        return (short) unsigned(register);
    }

    void write(int register, int value) throws DeviceException {
        byte[] request = {(byte) register, (byte) (value >> 8), (byte) value};
        expect(request.length, () -> chip.write(request, 0, request.length));
    }

    static String hex(int value) {
        return "0x" + Integer.toHexString(value).toUpperCase(Locale.ROOT);
    }

    private void expect(int bytes, Supplier<Integer> transfer) throws DeviceException {
        int moved;
        try {
            moved = transfer.get();
        } catch (RuntimeException e) {
            throw new DeviceException(
                    "no answer", e, "check the wiring, and the address with 'i2cdetect -y " + chip.bus() + "'");
        }
        if (moved != bytes) {
            throw new DeviceException("a transfer was cut short; check the wiring");
        }
    }
}
