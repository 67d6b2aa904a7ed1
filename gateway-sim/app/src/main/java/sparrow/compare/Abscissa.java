package sparrow.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparrow.scenario.Values;

/**
 * A varied key whose values lie along an axis. They are numbers, or texts that differ only in their numbers, such as
 * {@code range:20km} and {@code range:40km}. Of those, the first number that tells them all apart counts. A value of
 * another form, such as {@code auto} among numbers, has no position.
 *
 * @param label the key, and for a text its form, as in "network = range:Nkm"
 * @param keys the key, and those whose numbers go in step with it
 */
public record Abscissa(String key, String label, Map<String, Double> positions, List<String> keys) {
    private static final int FEWEST_POINTS = 3;
    private static final Pattern NUMBER = Pattern.compile("(^-)?\\d*\\.?\\d+([eE][-+]?\\d{1,2})?");

    /** Every key that can be one. Those that change the problem or the network come first, and then the longest. */
    public static List<Abscissa> all(Comparison comparison) {
        List<Contender> contenders = comparison.contenders();
        List<Abscissa> numeric = contenders.get(0).varied().keySet().stream()
                .flatMap(key -> along(key, contenders).stream())
                .toList();
        return numeric.stream()
                .map(axis -> axis.withThoseInStep(numeric, contenders))
                .filter(axis -> axis.lines(contenders).stream().anyMatch(line -> line.size() > 1))
                .sorted(Comparator.comparing(
                                (Abscissa axis) -> !comparison.settingKeys().contains(axis.key))
                        .thenComparingInt(axis -> -axis.positions.size()))
                .toList();
    }

    /** The first that has a place for every contender, and enough places to show a trend. */
    public static Optional<Abscissa> preferred(Comparison comparison) {
        List<Contender> contenders = comparison.contenders();
        return all(comparison).stream()
                .filter(axis -> contenders.stream().allMatch(axis::places))
                .filter(axis -> axis.lines(contenders).stream().anyMatch(line -> line.size() >= FEWEST_POINTS))
                .findFirst();
    }

    public boolean places(Contender contender) {
        return positions.containsKey(contender.varied().get(key));
    }

    public double position(Contender contender) {
        return positions.getOrDefault(contender.varied().get(key), Double.NaN);
    }

    /** The contenders that differ only along this axis, together and in its order. */
    public List<List<Contender>> lines(List<Contender> contenders) {
        return Contender.groups(contenders.stream().filter(this::places).toList(), one -> one.without(keys)).stream()
                .map(line -> line.stream()
                        .sorted(Comparator.comparingDouble(this::position))
                        .toList())
                .toList();
    }

    private Abscissa withThoseInStep(List<Abscissa> numeric, List<Contender> contenders) {
        List<Contender> placed = contenders.stream().filter(this::places).toList();
        List<String> inStep = numeric.stream()
                .map(Abscissa::key)
                .filter(other -> Contender.groups(placed, one -> one.only(List.of(key, other)))
                                .size()
                        == positions.size())
                .toList();
        return new Abscissa(key, label, positions, inStep);
    }

    private static Optional<Abscissa> along(String key, List<Contender> contenders) {
        List<String> given = contenders.stream()
                .map(one -> one.varied().getOrDefault(key, ""))
                .distinct()
                .toList();
        List<List<String>> byForm =
                Contender.groups(given, value -> NUMBER.matcher(value).replaceAll("#"));
        List<String> values = Collections.max(byForm, Comparator.comparingInt(List::size));
        if (values.size() < given.size() && given.stream().noneMatch(value -> Double.isNaN(Values.seconds(value)))) {
            return Optional.of(of(key, key + " (s)", given, Values::seconds));
        }
        if (values.size() < 2) {
            return Optional.empty();
        }
        List<double[]> numbers = values.stream().map(Abscissa::numbers).toList();
        int places = numbers.stream().mapToInt(all -> all.length).min().orElseThrow();
        long[] distinct = IntStream.range(0, places)
                .mapToLong(place -> numbers.stream()
                        .mapToDouble(all -> all[place])
                        .distinct()
                        .count())
                .toArray();
        return IntStream.range(0, places)
                .filter(place -> distinct[place] == values.size())
                .mapToObj(place -> {
                    String form = form(values.get(0), place, distinct);
                    return of(key, form.equals("N") ? key : key + " = " + form, values, value -> numbers(value)[place]);
                })
                .findFirst();
    }

    private static Abscissa of(String key, String label, List<String> values, Function<String, Double> position) {
        return new Abscissa(
                key, label, values.stream().collect(Collectors.toMap(value -> value, position)), List.of(key));
    }

    private static double[] numbers(String value) {
        return NUMBER.matcher(value)
                .results()
                .map(MatchResult::group)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** The value with N for the number that counts, and a dot for any other that changes. */
    private static String form(String value, int counted, long[] distinct) {
        List<String> seen = new ArrayList<>();
        return NUMBER.matcher(value).replaceAll(number -> {
            int place = seen.size();
            seen.add(number.group());
            return place == counted ? "N" : place < distinct.length && distinct[place] > 1 ? "·" : number.group();
        });
    }
}
