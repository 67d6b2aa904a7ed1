package sparrow.bundle;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import sparrow.hardware.Hardware;
import sparrow.profile.Profiles;

/** Lays a bundle out as files. */
final class BundleWriter {
    private static final String CA_FILE = "ca.pem";

    private BundleWriter() {}

    static Map<String, byte[]> files(Bundle bundle) {
        Access access = bundle.access();
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(Bundle.ASSIGNMENT_FILE, AssignmentFile.encode(bundle.assignment()));
        bundle.assignment().plugin().ifPresent(jar -> files.put(Bundle.PLUGIN_FILE, contents(jar)));
        files.put(Bundle.RADIO_FILE, utf8(Profiles.radioText(bundle.radio())));
        files.put(Bundle.BOARD_FILE, utf8(Profiles.boardText(bundle.board())));
        files.put(Bundle.PASSWORD_FILE, utf8(access.password() + "\n"));

        var text = new StringBuilder("# A Sparrow node. After an edit: sudo systemctl restart sparrow-node\n");
        text.append(line("format", String.valueOf(Bundle.FORMAT)));
        text.append(line("broker", access.broker()));
        text.append(line("network", access.network()));
        text.append(line("username", access.username()));
        access.caFile().ifPresent(file -> {
            files.put(CA_FILE, contents(file));
            text.append(line("ca-file", CA_FILE));
        });
        text.append("\n# Sensor and meter, with the keys of a scenario's [node.ID] table.\n");
        Map<String, String> table = new TreeMap<>(bundle.hardware().table());
        String converted = table.remove(Hardware.CONTENTS);
        table.forEach((key, value) -> {
            if (Hardware.namesFile(key)) {
                files.put("sensor-" + key, converted == null ? contents(Path.of(value)) : utf8(converted + "\n"));
            }
            text.append(line(key, Hardware.namesFile(key) ? "sensor-" + key : value));
        });
        files.put(Bundle.SETTINGS_FILE, utf8(text.toString()));
        return files;
    }

    private static String line(String key, String value) {
        String escaped = value.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
        // The reader drops spaces at the ends, then one pair of quotes or brackets.
        boolean fragile = !value.equals(value.strip()) || value.startsWith("\"") || value.startsWith("[");
        return key + " = " + (fragile ? "\"" + escaped + "\"" : escaped) + "\n";
    }

    private static byte[] contents(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw BundleReader.unreadable(file, e);
        }
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
