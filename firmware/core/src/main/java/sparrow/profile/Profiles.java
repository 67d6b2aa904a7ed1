package sparrow.profile;

import java.util.List;
import sparrow.energy.Board;
import sparrow.energy.Radio;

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

    private Profiles() {}

    public static Radio radio(String nameOrFile) {
        return RadioProfile.read(nameOrFile, radioText(nameOrFile));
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
        return ProfileText.read("radio", RADIOS, nameOrFile);
    }

    /** A file that gives the same board wherever it is copied. */
    public static String boardText(String nameOrFile) {
        return ProfileText.read("board", BOARDS, nameOrFile);
    }
}
