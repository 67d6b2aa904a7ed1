package sparrow.platform;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import sparrow.control.TimeSource;

/** This machine's clocks. */
public enum SystemTime implements TimeSource {
    INSTANCE;

    private final long boot = bootId().getLeastSignificantBits();

    @Override
    public long nanos() {
        return System.nanoTime();
    }

    @Override
    public long boot() {
        return boot;
    }

    @Override
    public long utcMillis() {
        return System.currentTimeMillis();
    }

    /** On Linux all processes share the steady clock. Elsewhere each process must count as a boot of its own. */
    private static UUID bootId() {
        try {
            return UUID.fromString(
                    Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip());
        } catch (IOException | IllegalArgumentException e) {
            return UUID.randomUUID();
        }
    }
}
