package sparrow.profile;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import sparrow.energy.Board;
import sparrow.energy.Radio;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;

/** Loads radio and board profiles, by a built-in one's name or from a file. */
public final class Profiles {
    /** The built-in radios, each a file in this package's {@code radio} folder. */
    public static final List<String> RADIOS =
            List.of("cc2420", "at86rf231", "nrf52840-ble", "sx1276-lora", "wifi", "first-order");

    /** The built-in boards, each a file in this package's {@code board} folder. */
    public static final List<String> BOARDS = List.of("pi-zero-2w", "pi-3b-plus", "pi-4b", "pi-5", "nrf52840", "none");

    private static final List<String> BOARD_KEYS =
            List.of("format", "idle_w", "sleep_w", "compute_w", "flops_per_second");
    private static final double MOST_WATTS = 1e6;
    private static final int MOST_BYTES = 1 << 20;

    private Profiles() {}

    public static Radio radio(String nameOrFile) {
        return new RadioProfile(nameOrFile, radioText(nameOrFile)).read();
    }

    public static Board board(String nameOrFile) {
        var file = new ProfileFile(nameOrFile, boardText(nameOrFile), BOARD_KEYS);
        double idleWatts = file.number("idle_w", 0, MOST_WATTS);
        return new Board(
                nameOrFile,
                idleWatts,
                file.has("sleep_w") ? file.number("sleep_w", 0, idleWatts) : idleWatts,
                file.number("compute_w", 0, MOST_WATTS),
                file.number("flops_per_second", 1e3, 1e18));
    }

    /** A file that gives the same radio wherever it is copied. */
    public static String radioText(String nameOrFile) {
        return text("radio", RADIOS, nameOrFile);
    }

    /** A file that gives the same board wherever it is copied. */
    public static String boardText(String nameOrFile) {
        return text("board", BOARDS, nameOrFile);
    }

    /** With no byte-order mark and with line feeds. A built-in name wins over a file of that name. */
    private static String text(String kind, List<String> builtIn, String nameOrFile) {
        String name = nameOrFile.toLowerCase(Locale.ROOT);
        if (!builtIn.contains(name) && !new File(nameOrFile).exists()) {
            throw new BadInputException(
                    nameOrFile + ": no such " + kind + " profile or file; " + Spelling.suggest(name, builtIn));
        }
        try (InputStream in = builtIn.contains(name)
                ? Profiles.class.getResourceAsStream(kind + "/" + name + ".properties")
                : new FileInputStream(nameOrFile)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new BadInputException(nameOrFile + ": is not a profile, which is a short text file");
            }
            return PlainText.of(bytes);
        } catch (IOException e) {
            throw new BadInputException(nameOrFile + ": cannot be read: " + e.getMessage(), e);
        }
    }
}
