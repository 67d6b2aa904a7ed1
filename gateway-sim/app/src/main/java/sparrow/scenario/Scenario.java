package sparrow.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The options of a run as text, from a file, a command line or both. Immutable. */
public final class Scenario {
    /** Format 1 has the same keys, and some other defaults. */
    public static final int FORMAT = 2;

    /** The ways to give a problem. Choosing one on the command line sets the file's others aside. */
    private static final List<List<String>> SOURCES = List.of(
            List.of("matrix", "measurements"),
            List.of("generate"),
            List.of("field", "readings", "at", "modes", "box", "value", "missing", "columns", "predict", "grid"),
            List.of("samples", "length"),
            List.of("libsvm"));

    /** Two ways to say one thing. Giving either on the command line sets the file's aside. */
    private static final List<List<String>> RIVALS = List.of(List.of("beta", "noise"), List.of("positions", "area"));

    private static final Entry ABSENT = new Entry(List.of(), "");

    private final Map<String, Entry> entries;
    private final Map<String, Map<String, Object>> nodeTables;

    /** A key's values, and the file and line that gave them, which is empty for the command line. */
    record Entry(List<String> values, String place) {}

    Scenario(Map<String, Entry> entries, Map<String, Map<String, Object>> nodeTables) {
        this.entries = entries;
        this.nodeTables = Collections.unmodifiableMap(nodeTables);
    }

    /** The scenario that leaves every option at its default. */
    public static Scenario empty() {
        return new Scenario(Map.of(), Map.of());
    }

    /** Reads a file whose keys are among those options. Its relative paths start from its own folder. */
    public static Scenario read(Path file, Collection<Key> options, Consumer<String> warnings) {
        return read(file, options, List::of, warnings);
    }

    /** The same, with further options that are slow to list, and are asked for only if the file has another key. */
    public static Scenario read(
            Path file, Collection<Key> options, Supplier<Collection<Key>> further, Consumer<String> warnings) {
        return new ScenarioReader(file, options).read(further, warnings);
    }

    /** The {@code [node.ID]} tables by id, as maps of strings, longs, doubles, booleans, lists and further maps. */
    public Map<String, Map<String, Object>> nodeTables() {
        return nodeTables;
    }

    /** Whether the key was given. */
    public boolean has(String key) {
        return entries.containsKey(key);
    }

    public Set<String> keys() {
        return entries.keySet();
    }

    public List<String> values(String key) {
        return entries.getOrDefault(key, ABSENT).values();
    }

    /** The file and line that gave the key, or nothing. */
    public String place(String key) {
        return entries.getOrDefault(key, ABSENT).place();
    }

    /** The key's value, or its last one, if it was given. */
    public Optional<String> value(String key) {
        return values(key).stream().reduce((earlier, later) -> later);
    }

    /** This scenario with one key set, as if {@code --key value} were on the command line. */
    public Scenario with(String key, String value) {
        return with(key, List.of(value));
    }

    /** This scenario with the values of a key that takes several. Parameters join those that it has, and come last. */
    public Scenario with(String key, List<String> values) {
        Map<String, Entry> changed = new LinkedHashMap<>(entries);
        Entry kept = key.equals(Variation.PARAM) ? entries.get(key) : null;
        changed.put(
                key,
                new Entry(
                        Stream.concat(kept == null ? Stream.empty() : kept.values().stream(), values.stream())
                                .toList(),
                        ""));
        return new Scenario(changed, nodeTables);
    }

    /** This scenario with those keys back at their defaults. */
    public Scenario without(Collection<String> keys) {
        Map<String, Entry> changed = new LinkedHashMap<>(entries);
        keys.forEach(changed::remove);
        return new Scenario(changed, nodeTables);
    }

    /** This scenario without its own problem, if keys that are to override it give one in another way. */
    public Scenario makingWayFor(Predicate<String> overriding) {
        Scenario kept = without(RIVALS.stream()
                .filter(keys -> keys.stream().anyMatch(overriding))
                .flatMap(List::stream)
                .filter(overriding.negate())
                .toList());
        List<List<String>> chosen =
                SOURCES.stream().filter(keys -> overriding.test(keys.get(0))).toList();
        if (chosen.isEmpty() || kept.has(chosen.get(0).get(0))) {
            return kept;
        }
        List<String> others = new ArrayList<>(List.of("truth"));
        SOURCES.stream().filter(keys -> !chosen.contains(keys)).forEach(others::addAll);
        return kept.without(others);
    }

    public Scenario withoutNodeTables() {
        return new Scenario(entries, Map.of());
    }

    /** A file that repeats this scenario from any folder, for that command: those options, but no secret. */
    public String toToml(String command, Collection<Key> options) {
        return ScenarioWriter.text(this, command, options);
    }
}
