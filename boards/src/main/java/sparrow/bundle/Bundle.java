package sparrow.bundle;

import java.nio.file.Path;
import java.util.Map;
import sparrow.failure.BadInputException;
import sparrow.hardware.Hardware;

/**
 * All that one board is given, and nothing of any other node's. On disk it is a flat folder that refers to nothing
 * outside itself, so it can be copied anywhere.
 *
 * @param radio a profile's name or file, as is {@code board}
 */
public record Bundle(Assignment assignment, Access access, Hardware hardware, String radio, String board) {
    /** The file that makes a folder a bundle. */
    public static final String SETTINGS_FILE = "node.properties";

    /** The only file that holds a secret. */
    public static final String PASSWORD_FILE = "password";

    static final int FORMAT = 2;
    static final String ASSIGNMENT_FILE = "assignment.bin";
    static final String PLUGIN_FILE = "plugin.jar";

    static final String RADIO_FILE = "radio.properties";
    static final String BOARD_FILE = "board.properties";

    /** Reads and checks a folder, or throws {@link BadInputException}. */
    public static Bundle read(Path folder) {
        return new BundleReader(folder).read();
    }

    /** The contents of the folder by file name. The same bundle always gives the same bytes. */
    public Map<String, byte[]> files() {
        return BundleWriter.files(this);
    }
}
