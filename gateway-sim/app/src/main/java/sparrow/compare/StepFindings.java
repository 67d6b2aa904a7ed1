package sparrow.compare;

import static sparrow.result.Units.scaled;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The papers' measures, for a comparison that varies what they vary: D-ADMM's steps as a share of D-Lasso's, the growth
 * of steps with the network, and means over seeds. Where ρ varies, each method counts at the ρ with the fewest steps.
 */
final class StepFindings {
    private static final int FEWEST_SIZES_TO_FIT = 3;

    private StepFindings() {}

    static List<String> of(List<Contender> contenders) {
        List<Contender> best = groups(contenders.stream().filter(Contender::isRanked), "rho")
                .map(alike -> alike.stream()
                        .min(Comparator.comparingDouble(StepFindings::steps))
                        .orElseThrow())
                .toList();
        return Stream.of(share(best), growth(best), means(contenders))
                .filter(sentences -> sentences.size() <= Wording.MOST_SENTENCES)
                .flatMap(List::stream)
                .toList();
    }

    private static List<String> share(List<Contender> best) {
        var steps = new SummaryStatistics();
        var joules = new SummaryStatistics();
        for (List<Contender> alike : groups(best.stream(), "rho", "algorithm").toList()) {
            Optional<Contender> admm = running("d-admm", alike);
            Optional<Contender> lasso = running("d-lasso", alike);
            if (admm.isPresent()
                    && lasso.isPresent()
                    && steps(lasso.get()) > 0
                    && lasso.get().trafficJoules() > 0) {
                steps.addValue(100 * steps(admm.get()) / steps(lasso.get()));
                joules.addValue(100 * admm.get().trafficJoules() / lasso.get().trafficJoules());
            }
        }
        if (steps.getN() == 0) {
            return List.of();
        }
        String spread = String.format(
                Locale.ROOT,
                " (mean of the %d settings where both converged; its share of the steps runs from %.0f%% to %.0f%%)",
                steps.getN(),
                steps.getMin(),
                steps.getMax());
        return List.of(String.format(
                Locale.ROOT,
                "Each at its best rho of those tried, d-admm takes %.0f%% of d-lasso's steps and %.0f%% of its"
                        + " traffic joules%s.",
                steps.getMean(),
                joules.getMean(),
                steps.getN() == 1 ? "" : spread));
    }

    /** Least squares on the logarithms. A lone node sends nothing, and is left out. */
    private static List<String> growth(List<Contender> best) {
        Stream<Contender> sized =
                best.stream().filter(one -> one.varied().containsKey("nodes") && steps(one) * one.trafficJoules() > 0);
        return groups(sized, "rho", "nodes")
                .filter(series ->
                        series.stream().map(StepFindings::nodes).distinct().count() >= FEWEST_SIZES_TO_FIT)
                .map(series -> String.format(
                        Locale.ROOT,
                        "For %s, steps grow as P^%.2f and traffic joules as P^%.2f, fitted to %d sizes from %.0f to"
                                + " %.0f nodes.",
                        series.get(0).labelWithout(List.of("rho", "nodes")),
                        exponent(series, StepFindings::steps),
                        exponent(series, Contender::trafficJoules),
                        series.size(),
                        series.stream().mapToDouble(StepFindings::nodes).min().orElseThrow(),
                        series.stream().mapToDouble(StepFindings::nodes).max().orElseThrow()))
                .toList();
    }

    private static List<String> means(List<Contender> contenders) {
        return contenders.stream()
                .filter(one ->
                        one.varied().containsKey("algorithm") && one.figures().size() > 1)
                .map(one -> String.format(
                        Locale.ROOT,
                        "Mean of %d seeds for %s: %.0f steps, %s of traffic%s.",
                        one.figures().size(),
                        one.label() + (one.isRanked() ? "" : " (not all converged)"),
                        steps(one),
                        scaled(one.trafficJoules(), "J"),
                        one.has("error") ? String.format(Locale.ROOT, ", error %.1e", one.mean("error")) : ""))
                .toList();
    }

    private static double exponent(List<Contender> series, ToDoubleFunction<Contender> figure) {
        var line = new SimpleRegression();
        series.forEach(one -> line.addData(Math.log(nodes(one)), Math.log(figure.applyAsDouble(one))));
        return line.getSlope();
    }

    private static Stream<List<Contender>> groups(Stream<Contender> contenders, String... keys) {
        return Contender.groups(contenders.toList(), one -> one.without(List.of(keys))).stream();
    }

    private static Optional<Contender> running(String algorithm, List<Contender> among) {
        return among.stream().filter(one -> one.algorithm().equals(algorithm)).findFirst();
    }

    private static double steps(Contender contender) {
        return contender.mean("rounds");
    }

    private static double nodes(Contender contender) {
        return contender.mean("nodes");
    }
}
