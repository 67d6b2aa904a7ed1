package sparrow.scenario;

import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a scenario as TOML, with absolute paths and no secrets. */
final class ScenarioWriter {
    static final String HEADING = "# Repeats the run: sparrow ";

    /** Numbers that TOML reads back as the same value; the digits of a whole number must fit a long. */
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,17})(\\.\\d+)?([eE][-+]?\\d{1,2})?");

    private static final Pattern LOGIN_IN_URL = Pattern.compile("(?<=://)\\S*@");

    private static final int MOST_PLAIN_DIGITS = 18;
    private static final Path WORKING_FOLDER = Path.of("");

    private final StringBuilder text = new StringBuilder();

    ScenarioWriter(String command) {
        text.append(HEADING + command + " scenario.toml\nformat = " + Scenario.FORMAT + "\n");
    }

    void option(Key option, List<String> values) {
        if (option.isSecret()) {
            return;
        }
        List<String> literals =
                values.stream().map(value -> literal(option, value)).toList();
        String value = option.several() ? "[" + String.join(", ", literals) + "]" : literals.get(0);
        text.append(option.name()).append(" = ").append(value).append('\n');
    }

    private String literal(Key option, String value) {
        if (option.kind() == Key.Kind.FLAG) {
            return value.toLowerCase(Locale.ROOT);
        }
        if (option.isPath(value, WORKING_FOLDER)) {
            return quoted(absolute(value));
        }
        if ((option.kind() == Key.Kind.VALUE || option.kind() == Key.Kind.WHOLE_NUMBER)
                && NUMBER.matcher(value).matches()) {
            // One spelling for each number, so that a repeated run writes the same file.
            BigDecimal number = new BigDecimal(value).stripTrailingZeros();
            boolean plain =
                    number.scale() <= MOST_PLAIN_DIGITS && number.precision() - number.scale() <= MOST_PLAIN_DIGITS;
            return plain ? number.toPlainString() : number.toString();
        }
        return quoted(withoutLogin(value));
    }

    static String withoutLogin(String value) {
        return LOGIN_IN_URL.matcher(value).replaceFirst("");
    }

    /** A path through {@code ..} would break when the working folder goes. The file's own name is kept as given. */
    static String absolute(String path) {
        File file = new File(path).getAbsoluteFile();
        File folder = file.getParentFile();
        try {
            return folder != null && path.contains("..")
                    ? new File(folder.getCanonicalFile(), file.getName()).getPath()
                    : file.getPath();
        } catch (IOException e) {
            return file.getPath();
        }
    }

    void nodeTable(String id, Map<String, Object> table) {
        text.append("\n[node.").append(key(id)).append("]\n").append(pairs(table, new StringJoiner("\n")));
        text.append('\n');
    }

    private String pairs(Map<?, ?> table, StringJoiner pairs) {
        table.forEach((name, value) -> {
            if (!Key.namesSecret(name.toString())) {
                pairs.add(key(name.toString()) + " = " + value(name.toString(), value));
            }
        });
        return pairs.toString();
    }

    private String value(String key, Object value) {
        if (value instanceof Map<?, ?> table) {
            return pairs(table, new StringJoiner(", ", "{ ", " }"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(item -> value(key, item)).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof String string) {
            return quoted(Key.namesPath(key) ? absolute(string) : string);
        }
        return value.toString().replace("Infinity", "inf").replace("NaN", "nan");
    }

    private static String key(String key) {
        return key.matches("[A-Za-z0-9_-]+") ? key : quoted(key);
    }

    private static String quoted(String value) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int k = 0; k < value.length(); k++) {
            char c = value.charAt(k);
            if (Character.isISOControl(c)) {
                quoted.append(String.format(Locale.ROOT, "\\u%04X", (int) c));
            } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return quoted.append('"').toString();
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
