package sparrow.result;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import sparrow.deploy.Deployment;
import sparrow.deploy.SolvedReadings;
import sparrow.problem.Field;
import sparrow.problem.NodeIds;
import sparrow.screening.Quality;

/** By the id of a field's station, or else of a node, how many of its readings were left out for each reason. */
public record LeftOut(SortedMap<String, Map<Quality, Long>> counts) {
    static final LeftOut NONE = new LeftOut(Collections.emptySortedMap());

    private static final int MOST_NAMED = 10;

    static LeftOut of(Deployment deployment, SolvedReadings readings) {
        var leftOut = new LeftOut(new TreeMap<>(NodeIds.ORDER));
        Field field = deployment.problem().field();
        int[][] dealtRows = deployment.dealtRows();
        for (int node = 0; node < dealtRows.length; node++) {
            for (int row : dealtRows[node]) {
                Quality quality = readings.qualities().get(row);
                if (quality != Quality.OK && quality != Quality.GAP) {
                    String id = field == null
                            ? deployment.network().ids().get(node)
                            : field.stations().get(row).id();
                    leftOut.add(id, quality, 1);
                }
            }
        }
        return leftOut;
    }

    LeftOut plus(LeftOut next) {
        var both = new LeftOut(new TreeMap<>(NodeIds.ORDER));
        for (LeftOut part : List.of(this, next)) {
            part.counts.forEach((id, reasons) -> reasons.forEach((quality, count) -> both.add(id, quality, count)));
        }
        return both;
    }

    /** Those whose readings were not believed, with the reasons, as in "s5 (outlier), s7 (stuck 12 times)". */
    public String screened() {
        return some(counts.entrySet().stream()
                .filter(entry -> !entry.getValue().containsKey(Quality.EXCLUDED))
                .map(entry -> entry.getValue().entrySet().stream()
                        .map(reason -> reason.getKey().label()
                                + (reason.getValue() > 1 ? " " + reason.getValue() + " times" : ""))
                        .collect(Collectors.joining(", ", entry.getKey() + " (", ")")))
                .toList());
    }

    /** Those that only relayed. */
    String excluded() {
        return some(counts.keySet().stream()
                .filter(id -> counts.getOrDefault(id, Map.of()).containsKey(Quality.EXCLUDED))
                .toList());
    }

    private void add(String id, Quality quality, long count) {
        counts.computeIfAbsent(id, first -> new EnumMap<>(Quality.class)).merge(quality, count, Long::sum);
    }

    private static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }
}
