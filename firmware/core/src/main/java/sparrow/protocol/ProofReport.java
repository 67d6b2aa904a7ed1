package sparrow.protocol;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/**
 * What a method says of its solve beside the answer, at one node or over many.
 *
 * @param proved whether the nodes' certificate held
 * @param finishRounds the rounds of its closing phase
 * @param finishJoules the traffic of those rounds
 * @param figures its own counts, in the order of their names
 */
public record ProofReport(boolean proved, long finishRounds, double finishJoules, Map<String, Long> figures) {
    /** Nothing to say. */
    public static final ProofReport NONE = new ProofReport(false, 0, 0, Map.of());

    public ProofReport {
        figures = Collections.unmodifiableMap(new TreeMap<>(figures));
    }

    /** One of the figures, or 0 if the method has none of that name. */
    public long figure(String name) {
        return figures.getOrDefault(name, 0L);
    }

    public ProofReport withProved(boolean holds) {
        return new ProofReport(holds, finishRounds, finishJoules, figures);
    }

    /** Together with another node's report of the same solve. */
    public ProofReport alongside(ProofReport other) {
        return merged(other, Math::max);
    }

    /** Together with the next solve's report. */
    public ProofReport followedBy(ProofReport next) {
        return merged(next, Long::sum);
    }

    private ProofReport merged(ProofReport other, BinaryOperator<Long> counts) {
        Map<String, Long> both = new TreeMap<>(figures);
        other.figures.forEach((name, count) -> both.merge(name, count, counts));
        return new ProofReport(
                proved && other.proved,
                counts.apply(finishRounds, other.finishRounds),
                finishJoules + other.finishJoules,
                both);
    }
}
