package sparrow.scenario;

import java.nio.file.Path;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;
import sparrow.input.TextFile;

/** Reads a scenario file. */
final class ScenarioReader {
    /** What a scenario of format 1 means by leaving a key out, where that is not today's default. */
    private static final List<Default> FORMAT_1_DEFAULTS = List.of(
            new Default("between", "listen", keys -> true),
            new Default("beta", "0", keys -> keys.contains("field") && !keys.contains("noise")),
            new Default("node-ids", "own", keys -> keys.contains("field")),
            new Default(
                    "link-budget",
                    "model",
                    keys -> keys.contains("network") || keys.contains("vary") || keys.contains("tx-power")),
            new Default("screen", "off", keys -> keys.contains("field")));

    /** A key's value in those scenarios whose keys pass the test. */
    private record Default(String key, String value, Predicate<Set<String>> applies) {}

    /** Sparrow has always written these, and a person hardly would write them all. */
    private static final List<String> ALWAYS_WRITTEN =
            List.of("format", "min-delivery", "max-columns", "delta", "order", "threshold");

    private final Path file;
    private final Path folder;
    private final Map<String, Option<?>> options = new LinkedHashMap<>();

    ScenarioReader(Path file, List<Option<?>> known) {
        this.file = file;
        folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
        known.forEach(option -> options.putIfAbsent(option.name, option));
    }

    Scenario read(Consumer<String> warnings) {
        String text = TextFile.read(file, warnings);
        TomlTable toml = parse(text);
        if (toml.isEmpty()) {
            warnings.accept(file + " has no keys, so it sets nothing");
        }
        Object format = Objects.requireNonNullElse(toml.get("format"), (long) Scenario.FORMAT);
        if (!(format instanceof Long number && number >= 1 && number <= Scenario.FORMAT)) {
            throw new BadInputException(place(toml, "format") + ": this Sparrow reads formats 1 to " + Scenario.FORMAT
                    + "; a higher format needs a newer Sparrow");
        }

        Map<String, Scenario.Entry> entries = new LinkedHashMap<>();
        Map<String, Map<String, Object>> nodeTables = new LinkedHashMap<>();
        for (Map.Entry<String, Object> entry : toml.entrySet()) {
            String key = entry.getKey();
            if (key.equals("node") && entry.getValue() instanceof TomlTable nodes) {
                readNodes(nodes, nodeTables);
            } else if (!key.equals("format")) {
                entries.put(key, readOption(key, entry.getValue(), place(toml, key)));
            }
        }
        if (number == 1) {
            addFormat1Defaults(text, toml.keySet(), entries);
        }
        return new Scenario(entries, nodeTables);
    }

    private void addFormat1Defaults(String text, Set<String> keys, Map<String, Scenario.Entry> entries) {
        entries.computeIfPresent(
                "broker",
                (key, url) -> url.values().get(0).contains("://")
                        ? url
                        : new Scenario.Entry(
                                List.of("tcp://" + url.values().get(0).strip()), url.place()));
        // Sparrow itself left this key out only while it used all links, and boards set up from such a file still do.
        boolean written = text.startsWith(ScenarioWriter.HEADING) || keys.containsAll(ALWAYS_WRITTEN);
        Stream.concat(FORMAT_1_DEFAULTS.stream(), Stream.of(new Default("links", "all", any -> written)))
                .filter(old -> old.applies.test(keys))
                .forEach(old -> entries.putIfAbsent(old.key, new Scenario.Entry(List.of(old.value), file.toString())));
    }

    private TomlTable parse(String text) {
        TomlParseResult toml = Toml.parse(text);
        if (toml.hasErrors()) {
            TomlParseError first = toml.errors().get(0);
            String cause = String.valueOf(first.getMessage());
            String hint = cause.contains("escape")
                    ? "; put a Windows path in 'single quotes'"
                    : cause.contains("expected") ? "; a line is key = value, with text in \"quotes\"" : "";
            throw new BadInputException(file + ", line " + first.position().line() + ": " + cause + hint, first);
        }
        return toml;
    }

    private Scenario.Entry readOption(String key, Object value, String place) {
        Option<?> option = options.get(key);
        if (value instanceof TomlTable) {
            throw new BadInputException(place + ": [" + key + "] is not a table that a scenario has; "
                    + "write options as key = value at the top, and a node's hardware under [node.ID]");
        }
        if (option == null) {
            throw new BadInputException(
                    place + ": unknown key '" + key + "'; " + Spelling.suggest(key, options.keySet()));
        }
        List<Object> items = value instanceof TomlArray array && option.repeated ? array.toList() : List.of(value);
        List<String> values = new ArrayList<>();
        for (Object item : items) {
            if (!(item instanceof String
                    || item instanceof Number
                    || item instanceof Boolean
                    || item instanceof Temporal)) {
                throw new BadInputException(place + ": " + key + " takes one number, string or boolean");
            }
            String text = item.toString();
            values.add(option.isPath(text, folder) ? FileNames.within(folder, text) : text);
        }
        return new Scenario.Entry(values, place);
    }

    private void readNodes(TomlTable nodes, Map<String, Map<String, Object>> nodeTables) {
        for (Map.Entry<String, Object> node : nodes.entrySet()) {
            if (!(node.getValue() instanceof TomlTable table)) {
                throw new BadInputException(
                        place(nodes, node.getKey()) + ": '" + node.getKey() + "' belongs under [node.ID], with an id");
            }
            nodeTables.put(node.getKey(), plain(table));
        }
    }

    private Map<String, Object> plain(TomlTable table) {
        Map<String, Object> map = new LinkedHashMap<>();
        table.entrySet().forEach(entry -> map.put(entry.getKey(), plain(entry.getKey(), entry.getValue())));
        return Collections.unmodifiableMap(map);
    }

    private Object plain(String key, Object value) {
        if (value instanceof TomlTable table) {
            return plain(table);
        }
        if (value instanceof TomlArray array) {
            return array.toList().stream().map(item -> plain(key, item)).toList();
        }
        if (value instanceof Number || value instanceof Boolean) {
            return value;
        }
        return FileNames.isKeyOfPath(key) ? FileNames.within(folder, value.toString()) : value.toString();
    }

    private String place(TomlTable table, String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? file.toString() : file + ", line " + position.line();
    }
}
