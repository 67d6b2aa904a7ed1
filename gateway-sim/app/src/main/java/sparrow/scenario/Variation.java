package sparrow.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;

/**
 * The values that one {@code --vary} gives an option, as in {@code codec=adaptive,dense} and {@code seed=1..5}, or
 * gives several options in step, as in {@code algorithm+rho=d-admm+1,d-lasso+0.1}.
 *
 * @param cases each sets the same keys
 */
public record Variation(List<List<Setting>> cases) {
    /** The option's name, and the scenario's key. */
    public static final String KEY = "vary";

    /** The option for an algorithm's own parameters. {@code param.NAME} varies one of them. */
    public static final String PARAM = "param";

    /** The value that leaves an option unset. */
    public static final String UNSET = "default";

    /** More than this is taken for a slip of the hand. */
    private static final int MOST_RUNS = 10_000;

    private static final Pattern COMMA = Pattern.compile("(?<!\\\\),");
    private static final Pattern PLUS_BUT_IN_EXPONENT = Pattern.compile("(?<!\\d[eE])\\+");
    private static final Pattern ONE_PARAMETER = Pattern.compile(PARAM + "=([^=,]+)=(.*)");
    private static final Pattern RANGE = Pattern.compile("(\\d{1,18})(\\.\\.|-)(\\d{1,18})");

    /**
     * One option's value in one run.
     *
     * @param shown the value as the user wrote it, less any login
     * @param value the same with a path made absolute
     */
    public record Setting(String key, String shown, String value) {
        public Scenario applyTo(Scenario scenario) {
            if (key.startsWith(PARAM + ".")) {
                return value.equals(UNSET)
                        ? scenario
                        : scenario.with(PARAM, key.substring(PARAM.length() + 1) + "=" + value);
            }
            return value.equals(UNSET) ? scenario.without(List.of(key)) : scenario.with(key, value);
        }
    }

    /** Reads a variation of some of those options. Its relative paths start from that folder. */
    public static Variation parse(String text, Collection<Key> known, Path folder) {
        String[] sides = underOneParameter(text).split("=", 2);
        if (sides.length < 2 || sides[0].isBlank()) {
            throw new BadInputException("--vary '" + text + "' is not KEY=V1,V2, such as codec=adaptive,dense");
        }
        String keys = sides[0].strip();
        List<Key> options =
                Stream.of(keys.split("\\+", -1)).map(key -> option(key, known)).toList();
        List<List<Setting>> cases = new ArrayList<>();
        for (String item : COMMA.split(sides[1], -1)) {
            for (String one : expand(item.strip().replace("\\,", ","), options.get(0))) {
                String[] values = PLUS_BUT_IN_EXPONENT.split(one, options.size());
                if (values.length < options.size() || Stream.of(values).anyMatch(String::isBlank)) {
                    throw new BadInputException("--vary " + keys + ": a value is missing"
                            + (one.isEmpty() ? "" : " in '" + one + "'") + "; '" + UNSET + "' leaves an option unset");
                }
                List<Setting> settings = new ArrayList<>();
                for (int k = 0; k < values.length; k++) {
                    settings.add(setting(options.get(k), values[k].strip(), folder));
                }
                cases.add(settings);
            }
        }
        return new Variation(cases.stream().distinct().toList());
    }

    public List<String> keys() {
        return cases.get(0).stream().map(Setting::key).toList();
    }

    /** The text that gives this variation from any folder, with no login in it. */
    public String text() {
        return String.join("+", keys()) + "="
                + cases.stream()
                        .map(settings -> settings.stream()
                                .map(setting -> ScenarioWriter.withoutLogin(setting.value()))
                                .collect(Collectors.joining("+")))
                        .map(one -> one.replace(",", "\\,"))
                        .collect(Collectors.joining(","));
    }

    /** Every choice of one case from each variation; the last variation changes fastest. */
    public static List<List<Setting>> combinations(List<Variation> variations) {
        List<List<Setting>> combinations = List.of(List.of());
        List<String> keys = new ArrayList<>();
        for (Variation variation : variations) {
            for (String key : variation.keys()) {
                if (keys.contains(key)) {
                    throw new BadInputException("--vary names " + key + " twice; list all its values in one");
                }
                keys.add(key);
            }
            checkSize((long) combinations.size() * variation.cases.size());
            combinations = combinations.stream()
                    .flatMap(head -> variation.cases.stream()
                            .map(tail ->
                                    Stream.concat(head.stream(), tail.stream()).toList()))
                    .toList();
        }
        return combinations;
    }

    /** Reads {@code param=k=1,2} and {@code param=k=1,k=2} as {@code param.k=1,2}. */
    private static String underOneParameter(String text) {
        Matcher parts = ONE_PARAMETER.matcher(text);
        String values = parts.matches() ? parts.group(2).replace("," + parts.group(1) + "=", ",") : "=";
        return values.contains("=") ? text : PARAM + "." + parts.group(1) + "=" + values;
    }

    private static Key option(String name, Collection<Key> known) {
        Map<String, Key> byKey = new LinkedHashMap<>();
        known.stream()
                .filter(option -> !Key.namesSecret(option.name()))
                .forEach(option -> byKey.put(option.name(), option));
        String key = name.strip().replaceFirst("^-+", "");
        Key option = key.startsWith(PARAM + ".") ? Key.text(key) : byKey.get(key);
        if (option == null) {
            throw new BadInputException("--vary cannot vary '" + key + "'; " + Spelling.suggest(key, byKey.keySet()));
        }
        return option;
    }

    /** A dash makes a range only for a whole number, since {@code at=2-25} is one value. */
    private static List<String> expand(String item, Key option) {
        Matcher range = RANGE.matcher(item);
        if (!range.matches() || (range.group(2).equals("-") && option.kind() != Key.Kind.WHOLE_NUMBER)) {
            return List.of(item);
        }
        long first = Long.parseLong(range.group(1));
        long last = Long.parseLong(range.group(3));
        if (last < first) {
            throw new BadInputException("--vary " + option.name() + ": the range " + item + " runs backwards");
        }
        checkSize(last - first + 1);
        return LongStream.rangeClosed(first, last).mapToObj(Long::toString).toList();
    }

    private static Setting setting(Key option, String value, Path folder) {
        boolean path = !value.equals(UNSET) && option.isPath(value, folder);
        return new Setting(
                option.name(),
                ScenarioWriter.withoutLogin(value),
                path ? ScenarioWriter.absolute(Key.within(folder, value)) : value);
    }

    private static void checkSize(long runs) {
        if (runs > MOST_RUNS) {
            throw new BadInputException("--vary asks for " + runs + " runs or more, and the most is " + MOST_RUNS);
        }
    }
}
