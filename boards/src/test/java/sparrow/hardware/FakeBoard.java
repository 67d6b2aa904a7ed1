package sparrow.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import com.pi4j.Pi4J;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CBase;
import com.pi4j.io.i2c.I2CBusBase;
import com.pi4j.io.i2c.I2CConfig;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.i2c.I2CProviderBase;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBase;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.io.spi.SpiProvider;
import com.pi4j.io.spi.SpiProviderBase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import sparrow.control.Sample;

/** A board whose buses are Pi4J providers with fake chips on them, so that drivers run through Pi4J unchanged. */
public final class FakeBoard {
    /** Nine clocks at 100 kHz. */
    private static final long NANOS_PER_I2C_BYTE = 90_000;

    final Clock clock;
    private final Path root;
    private final Map<Integer, RegisterChip> chips = new HashMap<>();
    private final Machine machine;

    /** What answers on SPI; null stands for a transfer that the kernel refuses. */
    UnaryOperator<byte @Nullable []> spiDevice = request -> new byte[request.length];

    /** Runs before each I2C transfer. */
    Runnable beforeTransfer = () -> {};

    /** An I2C chip with a pointer register and 16-bit registers. */
    abstract static class RegisterChip {
        private int pointer;

        abstract int read(int register);

        abstract void write(int register, int value);
    }

    /** Time that passes only when someone waits. It starts just short of overflowing, as nanoTime may. */
    private static final class SteppedClock implements Clock {
        private volatile long nanos = Long.MAX_VALUE - 5_000_000;

        @Override
        public long nanos() {
            return nanos;
        }

        @Override
        public synchronized void pause(long wait) {
            nanos += wait;
        }
    }

    /** A board with I2C and SPI turned on, whose files are under that folder. */
    public FakeBoard(Path root) {
        this(root, new SteppedClock());
    }

    FakeBoard(Path root, Clock clock) {
        this.root = root;
        this.clock = clock;
        machine = new Machine(
                root,
                clock,
                () -> Pi4J.newContextBuilder()
                        .add(new I2cProvider(), new FakeSpiProvider())
                        .build());
        file("dev/i2c-1", "");
        file("dev/spidev0.0", "");
        machine.prepare(List.of(Bus.i2c(1)));
    }

    /** A board in real time, with an INA219 through which it draws a steady current at 5 V. */
    public static FakeBoard drawing(Path root, double amps) {
        var board = new FakeBoard(root, Clock.SYSTEM);
        board.attach(0x40, FakeIna.ina219(board.clock, 0.1)).load(5, amps);
        return board;
    }

    public Machine machine() {
        return machine;
    }

    /** Plugs in an ADS1115 with those voltages on its first inputs. */
    public void attachAds1115(double... volts) {
        System.arraycopy(volts, 0, attach(0x48, new FakeAds1115(clock)).volts, 0, volts.length);
    }

    <T extends RegisterChip> T attach(int address, T chip) {
        chips.put(address, chip);
        return chip;
    }

    void unplug(int address) {
        chips.remove(address);
    }

    Path file(String path, String text) {
        try {
            Files.createDirectories(root.resolve(path).getParent());
            return Files.writeString(root.resolve(path), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads the sensor of a table as a node with that many rows would. */
    Sample read(int rows, Map<String, ?> table) {
        return Hardware.of("test", table, rows).sensor().orElseThrow().read(machine, 1);
    }

    private final class I2cProvider extends I2CProviderBase {
        I2cProvider() {
            super("fake-i2c");
        }

        @Override
        public I2C create(I2CConfig config) {
            return new I2cDevice(this, config);
        }
    }

    private static final class I2cBus extends I2CBusBase {
        I2cBus(I2CConfig config) {
            super(config);
        }

        @Override
        public <R> R execute(I2C device, Callable<R> action) {
            return _execute(device, action);
        }
    }

    /** Knows only plain writes and reads, as the wire does. */
    private final class I2cDevice extends I2CBase<I2cBus> {
        I2cDevice(I2CProvider provider, I2CConfig config) {
            super(provider, config, new I2cBus(config));
        }

        @Override
        public int write(byte[] data, int offset, int length) {
            RegisterChip chip = address(length);
            chip.pointer = data[offset] & 0xFF;
            if (length > 1) {
                chip.write(
                        chip.pointer,
                        ByteBuffer.wrap(data, offset + 1, length - 1).getChar());
            }
            return length;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) {
            RegisterChip chip = address(length);
            ByteBuffer.wrap(buffer, offset, length).putShort((short) chip.read(chip.pointer));
            return length;
        }

        private RegisterChip address(int bytes) {
            beforeTransfer.run();
            clock.pause((1 + bytes) * NANOS_PER_I2C_BYTE);
            RegisterChip chip = chips.get(device());
            if (chip == null) {
                throw new UncheckedIOException(new IOException("Remote I/O error"));
            }
            return chip;
        }

        @Override
        public int write(byte data) {
            return write(new byte[] {data}, 0, 1);
        }

        @Override
        public int read() {
            throw new UnsupportedOperationException();
        }

        @Override
        public int readRegister(int register) {
            throw new UnsupportedOperationException();
        }

        @Override
        public int readRegister(int register, byte[] buffer, int offset, int length) {
            throw new UnsupportedOperationException();
        }

        @Override
        public int readRegister(byte[] register, byte[] buffer, int offset, int length) {
            throw new UnsupportedOperationException();
        }

        @Override
        public int writeRegister(int register, byte data) {
            throw new UnsupportedOperationException();
        }

        @Override
        public int writeRegister(int register, byte[] data, int offset, int length) {
            throw new UnsupportedOperationException();
        }

        @Override
        public int writeRegister(byte[] register, byte[] data, int offset, int length) {
            throw new UnsupportedOperationException();
        }
    }

    private final class FakeSpiProvider extends SpiProviderBase {
        FakeSpiProvider() {
            super("fake-spi");
        }

        @Override
        public Spi create(SpiConfig config) {
            return new SpiDevice(this, config);
        }
    }

    private final class SpiDevice extends SpiBase {
        SpiDevice(SpiProvider provider, SpiConfig config) {
            super(provider, config);
            assertThat(config.mode()).isIn(SpiMode.MODE_0, SpiMode.MODE_3);
            assertThat(config.baud()).isBetween(10_000, 1_350_000);
        }

        @Override
        public int transfer(byte[] write, int writeOffset, byte[] read, int readOffset, int length) {
            byte[] reply = spiDevice.apply(Arrays.copyOfRange(write, writeOffset, writeOffset + length));
            if (reply == null) {
                return -1;
            }
            System.arraycopy(reply, 0, read, readOffset, length);
            return length;
        }

        @Override
        public int write(byte data) {
            throw new UnsupportedOperationException();
        }

        @Override
        public int write(byte[] data, int offset, int length) {
            throw new UnsupportedOperationException();
        }

        @Override
        public int read() {
            throw new UnsupportedOperationException();
        }

        @Override
        public int read(byte[] buffer, int offset, int length) {
            throw new UnsupportedOperationException();
        }
    }
}
