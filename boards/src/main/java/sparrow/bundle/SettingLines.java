package sparrow.bundle;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import sparrow.failure.BadInputException;

/** The {@code key = value} lines of {@code node.properties}, which someone may have edited on any system. */
final class SettingLines {
    private SettingLines() {}

    static Map<String, String> parse(Path file, String text) {
        var properties = new Properties();
        try {
            properties.load(new StringReader(text));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(file + ": " + e.getMessage() + " Write a backslash as \\\\", e);
        }
        Map<String, String> settings = new TreeMap<>();
        properties.forEach((key, value) ->
                settings.put(key.toString(), unwrap(value.toString().strip())));
        return settings;
    }

    /** Lines pasted from a scenario bring TOML's quotes and brackets. */
    private static String unwrap(String value) {
        if (value.matches("(?s)\".*\"")) {
            return value.substring(1, value.length() - 1);
        }
        return value.matches("\\[.*]") ? value.substring(1, value.length() - 1).replace("\"", "") : value;
    }

    /** With quotes around a value that would not be read back without them. */
    static String line(String key, String value) {
        String escaped = value.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
        boolean fragile = !value.equals(value.strip()) || value.startsWith("\"") || value.startsWith("[");
        return key + " = " + (fragile ? "\"" + escaped + "\"" : escaped) + "\n";
    }
}
