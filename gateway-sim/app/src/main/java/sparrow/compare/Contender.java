package sparrow.compare;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The runs that differ only in their seed. They are judged together, by their mean, so that no lucky seed wins.
 *
 * @param varied the keys other than the seed
 * @param bySolve whether its traffic counts for each solve, since the runs went on for as long as they could
 */
public record Contender(Map<String, String> varied, List<Row> rows, boolean bySolve) {
    public static final List<String> BASELINES = List.of("collect-rows", "collect-readings");

    static List<Contender> of(List<Row> rows) {
        Function<Row, Map<String, String>> butSeed = row -> without(row.varied(), List.of("seed"));
        boolean bySolve = figures(rows).stream().anyMatch(run -> run.number("useful_s") > 0)
                && groups(figures(rows), run -> run.number("solves")).size() > 1;
        return groups(rows, butSeed).stream()
                .map(seeds -> new Contender(butSeed.apply(seeds.get(0)), seeds, bySolve))
                .toList();
    }

    /** Those that are alike in some respect, together, in the order in which they came. */
    public static <T> List<List<T>> groups(List<T> items, Function<T, ?> respect) {
        Map<Object, List<T>> groups =
                items.stream().collect(Collectors.groupingBy(respect, LinkedHashMap::new, Collectors.toList()));
        return List.copyOf(groups.values());
    }

    public String label() {
        return Row.label(varied);
    }

    /** Its name where those keys go without saying. */
    public String labelWithout(Collection<String> keys) {
        Map<String, String> own = without(keys);
        return own.isEmpty() ? algorithm() : Row.label(own);
    }

    /** Its varied keys but those. */
    public Map<String, String> without(Collection<String> keys) {
        return without(varied, keys);
    }

    private static Map<String, String> without(Map<String, String> varied, Collection<String> keys) {
        Map<String, String> rest = new LinkedHashMap<>(varied);
        rest.keySet().removeAll(keys);
        return rest;
    }

    /** Its values of those keys. */
    public Map<String, String> only(Collection<String> keys) {
        Map<String, String> some = new LinkedHashMap<>(varied);
        some.keySet().retainAll(keys);
        return some;
    }

    /** Whether it sends everything to one place, in place of solving in the network. */
    boolean isBaseline() {
        return BASELINES.contains(algorithm());
    }

    /** Whether every seed is. */
    public boolean isRanked() {
        return rows.stream().allMatch(Row::isRanked);
    }

    /** How its seeds fell short, as in "round-limit" or "failed on 1 of 5 seeds"; empty if none did. */
    public String shortfall() {
        List<String> statuses =
                rows.stream().filter(row -> !row.isRanked()).map(Row::status).toList();
        return String.join(" or ", statuses.stream().distinct().toList())
                + (statuses.isEmpty() || statuses.size() == rows.size()
                        ? ""
                        : " on " + statuses.size() + " of " + rows.size() + " seeds");
    }

    /** The figures of the runs that did not fail. */
    public List<Figures> figures() {
        return figures(rows);
    }

    static List<Figures> figures(List<Row> rows) {
        return rows.stream().map(Row::figures).filter(Objects::nonNull).toList();
    }

    /** Of a column of {@code compare.csv}, over the runs that have a figure there. */
    public Spread spread(String column) {
        return Spread.of(values(column));
    }

    /** NaN if no run has that figure. */
    public double mean(String column) {
        return Spread.mean(values(column));
    }

    public double trafficJoules() {
        return mean("traffic_j") / (bySolve ? mean("solves") : 1);
    }

    double[] values(String column) {
        return figures().stream()
                .mapToDouble(figures -> figures.number(column))
                .filter(value -> !Double.isNaN(value))
                .toArray();
    }

    /** Whether some run has that figure. */
    public boolean has(String column) {
        return values(column).length > 0;
    }

    /** Empty if every run failed. */
    public String algorithm() {
        return figures().stream().map(Figures::algorithm).findFirst().orElse("");
    }
}
