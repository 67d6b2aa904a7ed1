package sparrow.scenario;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tomlj.Toml;

/** Writes a scenario as TOML, with absolute paths and no secrets. */
final class ScenarioWriter {
    static final String HEADING = "# Repeats the run: sparrow ";

    /** Numbers that TOML reads back as the same value; the digits of a whole number must fit a long. */
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,17})(\\.\\d+)?([eE][-+]?\\d{1,2})?");

    private static final Pattern LOGIN_IN_URL = Pattern.compile("(?<=://)\\S*@");

    private static final Pattern SECRET_NAME = Pattern.compile("(?i).*(password|passphrase|secret|token)");
    private static final Pattern UNQUOTABLE = Pattern.compile("[\"\\\\\\p{Cc}]");
    private static final int MOST_PLAIN_DIGITS = 18;
    private static final Path WORKING_FOLDER = Path.of("");

    private ScenarioWriter() {}

    /** An option that the scenario leaves out is written with its default, if it has one. */
    static String text(Scenario scenario, String command, List<Option<?>> options) {
        var text = new StringBuilder(HEADING + command + " scenario.toml\nformat = " + Scenario.FORMAT + "\n");
        for (Option<?> option : options) {
            List<String> values = option.writtenFor(scenario);
            if (!values.isEmpty() && !namesSecret(option.name)) {
                String literals =
                        values.stream().map(value -> literal(option, value)).collect(Collectors.joining(", "));
                text.append(option.name + " = " + (option.repeated ? "[" + literals + "]" : literals) + "\n");
            }
        }
        var tables = new LinkedHashMap<String, Object>();
        scenario.nodeTables().forEach((id, table) -> tables.put(id, portable("", table)));
        return text + (tables.isEmpty() ? "" : "\n" + Toml.toToml(Map.of("node", tables)));
    }

    private static String literal(Option<?> option, String value) {
        if (option.kind == Option.Kind.FLAG) {
            return value.toLowerCase(Locale.ROOT);
        }
        if (option.isPath(value, WORKING_FOLDER)) {
            return quoted(FileNames.absolute(value));
        }
        if ((option.kind == Option.Kind.VALUE || option.kind == Option.Kind.WHOLE_NUMBER)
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

    /** Such a key is never written out. */
    private static boolean namesSecret(String key) {
        return SECRET_NAME.matcher(key).matches();
    }

    /** A value in a node's table, with absolute paths and no secrets. */
    private static Object portable(String key, Object value) {
        if (value instanceof Map<?, ?> table) {
            Map<Object, Object> kept = new LinkedHashMap<>(table);
            kept.keySet().removeIf(name -> namesSecret(name.toString()));
            kept.replaceAll((name, item) -> portable(name.toString(), item));
            return kept;
        } else if (value instanceof List<?> list) {
            return list.stream().map(item -> portable(key, item)).toList();
        }
        return value instanceof String path && FileNames.isKeyOfPath(key) ? FileNames.absolute(path) : value;
    }

    /** Only what must be is escaped, so that a path stays readable in any language. */
    private static String quoted(String value) {
        return '"'
                + UNQUOTABLE
                        .matcher(value)
                        .replaceAll(found -> Matcher.quoteReplacement(
                                Toml.tomlEscape(found.group()).toString()))
                + '"';
    }
}
