package sparrow.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import sparrow.testing.Needs;

/** Files for the readers' tests. */
public final class Samples {
    private Samples() {}

    /** A file that NumPy or SciPy wrote; see write_samples.py beside it. */
    public static String written(String name) {
        return Needs.checkout().resolve("gateway-sim/inputs/src/test/resources/sparrow/input") + "/" + name;
    }

    /** Saves text in which | stands for a line end. */
    public static Path save(Path folder, String name, String lines) {
        return save(folder, name, lines.replace('|', '\n').getBytes(StandardCharsets.UTF_8));
    }

    public static Path save(Path folder, String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
