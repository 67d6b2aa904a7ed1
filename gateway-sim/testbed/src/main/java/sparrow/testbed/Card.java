package sparrow.testbed;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;
import sparrow.platform.WholeFile;

/** A mounted boot partition, and the changes that are to be made to it. */
final class Card extends FileUpdate {
    static final String CONFIG = "config.txt";
    static final String COMMAND_LINE = "cmdline.txt";
    static final String OWN_FOLDER = "sparrow/";

    /** The script, where the Pi finds it. */
    static final String FIRST_BOOT = "/boot/firmware/" + OWN_FOLDER + "first-boot.sh";

    /** Refuses anything but a boot partition. */
    Card(Path root) {
        super(root);
        String advice = "; give the folder where the card's partition 'bootfs' is mounted";
        if (root.toString().isEmpty() || !Files.exists(root)) {
            throw new BadInputException("--boot '" + root + "' does not exist" + advice);
        }
        if (!Files.isDirectory(root)) {
            throw new BadInputException(root + " is not a folder, and no device or image is ever written" + advice);
        }
        for (String name : List.of(CONFIG, COMMAND_LINE)) {
            if (!has(name)) {
                throw new BadInputException(root + " is not a Pi's boot partition, since it has no " + name + advice);
            }
            // The root partition's /boot has notes under both names.
            if (read(name).contains("has moved to /boot/firmware")) {
                throw new BadInputException(path(name) + " only says where the real one is" + advice);
            }
        }
    }

    Path path(String name) {
        return root.resolve(name);
    }

    boolean has(String name) {
        return Files.isRegularFile(path(name));
    }

    /** A character for each byte, so that {@link #write} gives back what it does not understand. Empty if absent. */
    String read(String name) {
        String text = has(name) ? new String(WholeFile.bytes(path(name)), StandardCharsets.ISO_8859_1) : "";
        if (text.indexOf(0) >= 0) {
            throw new BadInputException(path(name) + " is not plain text, so no Pi can read it; save it as UTF-8");
        }
        return text;
    }

    void write(String name, String text) {
        put(name, text.getBytes(StandardCharsets.ISO_8859_1));
    }

    void putResources(String folder, String... names) {
        Stream.of(names).forEach(name -> put(folder + name, Texts.resource(name)));
    }

    /** Turns I2C and SPI on. The last setting counts, and {@code [all]} ends any filter, so these come last. */
    void turnBusesOn() {
        String config = read(CONFIG);
        String lines = "\n# For Sparrow's sensors and meters.\n[all]\ndtparam=i2c_arm=on\ndtparam=spi=on\n"
                .replace("\n", config.contains("\r\n") ? "\r\n" : "\n");
        write(CONFIG, config.endsWith(lines) ? config : config + lines);
    }

    /** Leaves in a folder only the files that are being written. */
    void clear(String folder) {
        Texts.filesIn(path(folder)).filter(File::isFile).forEach(file -> remove(folder + file.getName()));
    }
}
