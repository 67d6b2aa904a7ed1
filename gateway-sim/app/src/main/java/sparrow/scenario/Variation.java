package sparrow.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
    public record Setting(String key, String shown, String value) {}

    /** Reads a variation of some of those options. Its relative paths start from that folder. */
    public static Variation parse(String text, List<Option<?>> known, Path folder) {
        String[] sides = underOneParameter(text).split("=", 2);
        if (sides.length < 2 || sides[0].isBlank()) {
            throw new BadInputException("--vary '" + text + "' is not KEY=V1,V2, such as codec=adaptive,dense");
        }
        String heading = sides[0].strip();
        List<String> keys = Stream.of(heading.split("\\+", -1))
                .map(key -> key.strip().replaceFirst("^-+", ""))
                .toList();
        List<Option<?>> options =
                keys.stream().<Option<?>>map(key -> option(key, known)).toList();
        List<List<Setting>> cases = new ArrayList<>();
        for (String item : COMMA.split(sides[1], -1)) {
            for (String one : expand(item.strip().replace("\\,", ","), keys.get(0), options.get(0))) {
                String[] values = PLUS_BUT_IN_EXPONENT.split(one, keys.size());
                if (values.length < keys.size() || Stream.of(values).anyMatch(String::isBlank)) {
                    throw new BadInputException("--vary " + heading + ": a value is missing"
                            + (one.isEmpty() ? "" : " in '" + one + "'") + "; '" + UNSET + "' leaves an option unset");
                }
                List<Setting> settings = new ArrayList<>();
                for (int k = 0; k < values.length; k++) {
                    String value = values[k].strip();
                    boolean path = !value.equals(UNSET) && options.get(k).isPath(value, folder);
                    String absolute = path ? FileNames.absolute(FileNames.within(folder, value)) : value;
                    settings.add(new Setting(keys.get(k), ScenarioWriter.withoutLogin(value), absolute));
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

    private static Option<?> option(String key, List<Option<?>> known) {
        List<String> names = known.stream().map(option -> option.name).toList();
        int index = names.indexOf(key.startsWith(PARAM + ".") ? PARAM : key);
        if (index < 0) {
            throw new BadInputException("--vary cannot vary '" + key + "'; " + Spelling.suggest(key, names));
        }
        return known.get(index);
    }

    /** A dash makes a range only for a whole number, since {@code at=2-25} is one value. */
    private static List<String> expand(String item, String key, Option<?> option) {
        Matcher range = RANGE.matcher(item);
        if (!range.matches() || (range.group(2).equals("-") && option.kind != Option.Kind.WHOLE_NUMBER)) {
            return List.of(item);
        }
        long first = Long.parseLong(range.group(1));
        long last = Long.parseLong(range.group(3));
        if (last < first) {
            throw new BadInputException("--vary " + key + ": the range " + item + " runs backwards");
        }
        checkSize(last - first + 1);
        return LongStream.rangeClosed(first, last).mapToObj(Long::toString).toList();
    }

    private static void checkSize(long runs) {
        if (runs > MOST_RUNS) {
            throw new BadInputException("--vary asks for " + runs + " runs or more, and the most is " + MOST_RUNS);
        }
    }
}
