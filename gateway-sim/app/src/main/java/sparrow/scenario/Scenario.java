package sparrow.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sparrow.scenario.Variation.Setting;

/**
 * The options of a run as text, from a file, a command line or both. Immutable.
 *
 * @param nodeTables the {@code [node.ID]} tables by id, as maps of strings, longs, doubles, booleans, lists and maps
 */
public record Scenario(Map<String, Entry> entries, Map<String, Map<String, Object>> nodeTables) {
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

    /** A key's values, and the file and line that gave them, which is empty for the command line. */
    public record Entry(List<String> values, String place) {}

    /** The scenario that leaves every option at its default. */
    public static Scenario empty() {
        return new Scenario(Map.of(), Map.of());
    }

    /** Reads a file whose keys are among those options. Its relative paths start from its own folder. */
    public static Scenario read(Path file, List<Option<?>> options, Consumer<String> warnings) {
        return new ScenarioReader(file, options).read(warnings);
    }

    public boolean has(String key) {
        return entries.containsKey(key);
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
        List<String> kept = key.equals(Variation.PARAM) ? values(key) : List.of();
        changed.put(key, new Entry(Stream.concat(kept.stream(), values.stream()).toList(), ""));
        return new Scenario(changed, nodeTables);
    }

    public Scenario withDefault(String key, String value) {
        return has(key) ? this : with(key, value);
    }

    /** This scenario with the keys of a command line in place of its own. */
    public Scenario overriddenBy(Scenario typed) {
        Scenario merged = makingWayFor(typed.entries.keySet());
        for (String key : typed.entries.keySet()) {
            merged = merged.with(key, typed.values(key));
        }
        return merged;
    }

    /** This scenario as one run of a comparison has it. */
    public Scenario varied(List<Setting> settings) {
        Scenario varied = makingWayFor(settings.stream().map(Setting::key).toList());
        for (Setting setting : settings) {
            String[] key = setting.key().split("\\.", 2);
            varied = setting.value().equals(Variation.UNSET)
                    ? varied.without(List.of(setting.key()))
                    : varied.with(key[0], (key.length > 1 ? key[1] + "=" : "") + setting.value());
        }
        return varied;
    }

    /** This scenario with those keys back at their defaults. */
    public Scenario without(Collection<String> keys) {
        Map<String, Entry> changed = new LinkedHashMap<>(entries);
        keys.forEach(changed::remove);
        return new Scenario(changed, nodeTables);
    }

    /** This scenario without its own problem, if keys that are to override it give one in another way. */
    private Scenario makingWayFor(Collection<String> overriding) {
        List<String> aside = new ArrayList<>();
        RIVALS.stream().filter(keys -> !Collections.disjoint(keys, overriding)).forEach(aside::addAll);
        aside.removeAll(overriding);
        List<List<String>> chosen = SOURCES.stream()
                .filter(keys -> overriding.contains(keys.get(0)))
                .toList();
        if (!chosen.isEmpty() && !has(chosen.get(0).get(0))) {
            aside.add("truth");
            SOURCES.stream().filter(keys -> !chosen.contains(keys)).forEach(aside::addAll);
        }
        return without(aside);
    }

    public Scenario withoutNodeTables() {
        return new Scenario(entries, Map.of());
    }

    /** A file that repeats this scenario from any folder, for that command: those options, but no secret. */
    public String toToml(String command, List<Option<?>> options) {
        return ScenarioWriter.text(this, command, options);
    }
}
