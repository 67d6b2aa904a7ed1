package sparrow.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import sparrow.failure.BadInputException;
import sparrow.hardware.Hardware;
import sparrow.platform.WholeFile;
import sparrow.profile.PlainText;
import sparrow.profile.Profiles;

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
    private static final String RADIO_FILE = "radio.properties";
    private static final String BOARD_FILE = "board.properties";
    private static final String CA_FILE = "ca.pem";

    /** Reads and checks a folder, or throws {@link BadInputException}. */
    public static Bundle read(Path folder) {
        Path file = folder.resolve(SETTINGS_FILE);
        if (Files.notExists(file) || Files.isRegularFile(folder)) {
            throw new BadInputException(folder + " is not a node's bundle, since it has no " + SETTINGS_FILE
                    + "; give a node-ID folder that 'sparrow provision' wrote");
        }
        Map<String, String> settings = SettingLines.parse(file, PlainText.of(WholeFile.bytes(file)));
        UnaryOperator<String> take = key -> Optional.ofNullable(settings.remove(key))
                .orElseThrow(() -> new BadInputException(file + ": " + key + " is missing"));
        requireFormat(file, take.apply("format"));
        Assignment assignment = AssignmentFile.read(folder.resolve(ASSIGNMENT_FILE));
        var access = new Access(
                take.apply("broker"),
                take.apply("network"),
                take.apply("username"),
                PlainText.of(WholeFile.bytes(folder.resolve(PASSWORD_FILE))).replaceFirst("\n+\\z", ""),
                Optional.ofNullable(settings.remove("ca-file")).map(folder::resolve));
        settings.remove("neighbour-metres"); // Of format 1. The gateway gives them now.
        settings.replaceAll(
                (key, value) -> Hardware.namesFile(key) ? folder.resolve(value).toString() : value);
        var hardware = Hardware.of(file.toString(), settings, assignment.share().rows().length);
        UnaryOperator<String> profile =
                name -> folder.resolve(name).toAbsolutePath().toString();
        return new Bundle(assignment, access, hardware, profile.apply(RADIO_FILE), profile.apply(BOARD_FILE));
    }

    /** The contents of the folder by file name. The same bundle always gives the same bytes. */
    public Map<String, byte[]> files() {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(ASSIGNMENT_FILE, AssignmentFile.encode(assignment));
        assignment.plugin().ifPresent(jar -> files.put(PLUGIN_FILE, WholeFile.bytes(jar)));
        files.put(RADIO_FILE, Profiles.radioText(radio).getBytes(UTF_8));
        files.put(BOARD_FILE, Profiles.boardText(board).getBytes(UTF_8));
        files.put(PASSWORD_FILE, (access.password() + "\n").getBytes(UTF_8));

        var text = new StringBuilder("# A Sparrow node. After an edit: sudo systemctl restart sparrow-node\n");
        text.append(SettingLines.line("format", String.valueOf(FORMAT)));
        text.append(SettingLines.line("broker", access.broker()));
        text.append(SettingLines.line("network", access.network()));
        text.append(SettingLines.line("username", access.username()));
        access.caFile().ifPresent(file -> {
            files.put(CA_FILE, WholeFile.bytes(file));
            text.append(SettingLines.line("ca-file", CA_FILE));
        });
        text.append("\n# Sensor and meter, with the keys of a scenario's [node.ID] table.\n");
        Map<String, String> table = new TreeMap<>(hardware.table());
        String converted = table.remove(Hardware.CONTENTS);
        table.forEach((key, value) -> {
            if (Hardware.namesFile(key)) {
                files.put(
                        "sensor-" + key,
                        converted == null ? WholeFile.bytes(Path.of(value)) : (converted + "\n").getBytes(UTF_8));
            }
            text.append(SettingLines.line(key, Hardware.namesFile(key) ? "sensor-" + key : value));
        });
        files.put(SETTINGS_FILE, text.toString().getBytes(UTF_8));
        return files;
    }

    static void requireFormat(Path file, String format) {
        if (!format.matches("[1-" + FORMAT + "]")) {
            throw new BadInputException(file + " has format " + format + ", and this program reads up to format "
                    + FORMAT + "; upgrade the sparrow-node package");
        }
    }
}
