package sparrow.compare;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    Optional<Contender> best() {
        return ranking().stream().findFirst();
    }

    /** As in "nodes=8, network=ring". */
    public String label() {
        return Wording.pairs(setting);
    }

    /** A contender's name here, where the setting goes without saying. */
    public String labelOf(Contender contender) {
        Map<String, String> own = contender.without(setting.keySet());
        return own.isEmpty() ? contender.algorithm() : Row.label(own);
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
        fields.put("best", best().map(Contender::varied).orElse(null));
        fields.put("far_from_truth", optima().stream().anyMatch(Figures::optimumMissesTruth));
        return fields;
    }
}
