package sparrow.hardware;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBus;
import com.pi4j.io.spi.SpiChipSelect;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * The board as drivers reach it: buses, system files and a clock. Pi4J starts when a bus is first wanted, so a node
 * that needs none does not pay for it, and a bus that was not there is looked for again the next time.
 * Buses stay open until the process ends.
 */
public final class Machine {
    /** This class unpacks and loads Pi4J's native library as it is first used. */
    private static final String I2C_LIBRARY = "com.pi4j.library.linuxfs.LinuxFile";

    private final Path root;
    private final Clock clock;
    private final Supplier<Context> starter;
    private final Map<String, Object> chips = new HashMap<>();
    private @Nullable Context context;

    Machine(Path root, Clock clock, Supplier<Context> starter) {
        this.root = root;
        this.clock = clock;
        this.starter = starter;
    }

    /** This computer, through the LinuxFS providers, which serve every model of Pi. */
    public static Machine local() {
        return new Machine(
                Path.of("/"),
                Clock.SYSTEM,
                () -> Pi4J.newContextBuilder()
                        .add(LinuxFsI2CProvider.newInstance(), new PortableSpiProvider())
                        .build());
    }

    /** Makes sure that the bus is turned on, and that this user may use it. */
    public void check(Bus bus) throws DeviceException {
        Path device = file(bus.device());
        if (!Files.exists(device)) {
            throw new DeviceException(bus.device() + " does not exist; " + bus.howToEnable());
        }
        if (!Files.isReadable(device) || !Files.isWritable(device)) {
            throw new DeviceException(bus.howToPermit(System.getProperty("user.name")));
        }
    }

    /** Starts Pi4J if any of those buses is there. That can take a slow board longer than a reading is allowed. */
    public synchronized void prepare(List<Bus> buses) {
        if (context == null && buses.stream().anyMatch(bus -> Files.exists(file(bus.device())))) {
            try {
                context = starter.get();
                if (buses.stream().anyMatch(Bus::isSpi)) {
                    PortableSpiProvider.loadLibraries();
                }
                if (!buses.stream().allMatch(Bus::isSpi)) {
                    Class.forName(I2C_LIBRARY);
                }
            } catch (RuntimeException | LinkageError | ClassNotFoundException e) {
                Logger.debug(e, "Pi4J did not start; the first transfer will try again, and say why");
            }
        }
    }

    Clock clock() {
        return clock;
    }

    /** A file of the board's, given by its absolute path. */
    Path file(String path) {
        return root.resolve(path.substring(1));
    }

    /** The registers of a chip on an I2C bus. Whether it is there shows only when they are used. */
    Registers i2c(int number, int address) throws DeviceException {
        String id = "i2c-" + number + "-" + address;
        Function<Context, I2C> opener = pi4j -> pi4j.create(
                I2C.newConfigBuilder(pi4j).id(id).bus(number).device(address).build());
        return new Registers(open(Bus.i2c(number), id, I2C.class, opener));
    }

    /** Exchanges those bytes for the chip's, in SPI mode 0, with chip select held low throughout. */
    byte[] spi(int number, int chipSelect, int hertz, byte[] request) throws DeviceException {
        Bus bus = Bus.spi(number, chipSelect);
        String id = "spi-" + number + "-" + chipSelect;
        Function<Context, Spi> opener = pi4j -> pi4j.create(Spi.newConfigBuilder(pi4j)
                .id(id)
                .bus(SpiBus.getByNumber(number))
                .chipSelect(SpiChipSelect.getByNumber(chipSelect))
                .mode(SpiMode.MODE_0)
                .baud(hertz)
                .build());
        byte[] reply = new byte[request.length];
        // Pi4J reports a failed transfer by its return value alone.
        if (open(bus, id, Spi.class, opener).transfer(request, 0, reply, 0, request.length) != request.length) {
            throw new DeviceException("a transfer on " + bus.device() + " failed; 'dmesg' has the kernel's reason");
        }
        return reply;
    }

    private synchronized <T> T open(Bus bus, String id, Class<T> type, Function<Context, T> opener)
            throws DeviceException {
        if (!chips.containsKey(id)) {
            check(bus);
        }
        try {
            Context pi4j = context == null ? starter.get() : context;
            context = pi4j;
            return type.cast(chips.computeIfAbsent(id, absent -> opener.apply(pi4j)));
        } catch (RuntimeException | LinkageError e) {
            throw new DeviceException("Pi4J cannot open " + bus.device(), e, remedy(e));
        }
    }

    /** Pi4J wraps the failure to load its native library in its own exceptions. */
    private static String remedy(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).anyMatch(LinkageError.class::isInstance)
                ? "its library needs ARMv7 or later, which a Pi Zero W or 1 lacks,"
                        + " and a temporary folder that programs may run from"
                : "check this bus's lines in /boot/firmware/config.txt, and 'dmesg'";
    }
}
