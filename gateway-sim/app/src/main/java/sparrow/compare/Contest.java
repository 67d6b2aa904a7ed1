package sparrow.compare;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The contenders of one setting. They solve one problem on one network, so they alone may be ranked together.
 *
 * @param setting the values that tell it from the comparison's other settings; empty if there is no other
 */
public record Contest(Map<String, String> setting, List<Contender> contenders) {
    /** Those that converged, from the least traffic to the most. */
    public List<Contender> ranking() {
        return contenders.stream()
                .filter(Contender::isRanked)
                .sorted(Comparator.comparingDouble(Contender::trafficJoules))
                .toList();
    }

    /** The thriftiest's varied keys; null if nothing converged. */
    @Nullable
    Map<String, String> best() {
        return ranking().stream().findFirst().map(Contender::varied).orElse(null);
    }

    /** As in "nodes=8, network=ring". */
    public String label() {
        return Wording.pairs(setting);
    }

    /** For each seed, a run that converged, and so tells where the optimum is. */
    List<Figures> optima() {
        List<Row> converged = contenders.stream()
                .flatMap(contender -> contender.rows().stream())
                .filter(Row::converged)
                .toList();
        return Contender.groups(converged, row -> row.varied().getOrDefault("seed", "")).stream()
                .map(seed -> Contender.figures(seed).stream()
                        .min(Comparator.comparingDouble(figures -> figures.number("error")))
                        .orElseThrow())
                .toList();
    }

    Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("varied", setting);
        fields.put("best", best());
        fields.put("far_from_truth", optima().stream().anyMatch(Figures::optimumMissesTruth));
        return fields;
    }
}
