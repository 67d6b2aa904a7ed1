package sparrow.compare;

import static sparrow.compare.Wording.MOST_SENTENCES;
import static sparrow.result.Units.count;
import static sparrow.result.Units.rounded;
import static sparrow.result.Units.scaled;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import sparrow.result.Units;

/** What a comparison shows, in sentences. Where the problem or the network varies, each setting is ranked apart. */
final class Conclusion {
    private final Comparison comparison;
    private final List<Contest> contests;
    private final List<Verdict> verdicts;
    private final List<String> sentences = new ArrayList<>();

    private Conclusion(Comparison comparison) {
        this.comparison = comparison;
        contests = comparison.contests();
        verdicts = contests.stream().map(Verdict::new).toList();
    }

    /** The first sentence stands alone. */
    static List<String> of(Comparison comparison) {
        Conclusion conclusion = new Conclusion(comparison);
        if (comparison.contests().size() == 1) {
            conclusion.oneSetting();
        } else {
            conclusion.severalSettings();
        }
        conclusion.heldOut();
        conclusion.sentences.addAll(StepFindings.of(comparison.contenders()));
        conclusion.shortfalls();
        return List.copyOf(conclusion.sentences);
    }

    private void oneSetting() {
        Verdict verdict = verdicts.get(0);
        farFromTruth().ifPresent(sentences::add);
        verdict.onLives().ifPresent(sentences::add);
        sentences.add(verdict.onTraffic());
        sentences.addAll(BaselineFindings.of(comparison));
        verdict.onBoards().ifPresent(sentences::add);
        verdict.onMeters().ifPresent(sentences::add);
    }

    private void severalSettings() {
        List<String> winners =
                verdicts.stream().flatMap(verdict -> verdict.winner().stream()).toList();
        String keys = String.join(" and ", comparison.settingKeys());
        boolean sweeps =
                winners.size() == contests.size() && Set.copyOf(winners).size() == 1;
        sentences.add(
                sweeps
                        ? "In " + (contests.size() == 2 ? "both" : "all " + contests.size()) + " settings of " + keys
                                + ", " + winners.get(0) + " spends the least on traffic."
                        : "There is no single winner, since varying " + keys + " makes " + contests.size()
                                + " settings that differ in the problem, the network or the accuracy asked.");
        farFromTruth().ifPresent(sentences::add);
        if (contests.size() <= MOST_SENTENCES) {
            verdicts.forEach(verdict -> verdict.onLives().ifPresent(sentences::add));
            verdicts.forEach(verdict -> sentences.add(verdict.onTraffic()));
            verdicts.forEach(verdict -> verdict.onMeters().ifPresent(sentences::add));
        } else if (!sweeps) {
            tally(winners);
        }
        Abscissa.preferred(comparison)
                .filter(axis -> comparison.settingKeys().contains(axis.key()))
                .ifPresent(this::trends);
        sentences.addAll(BaselineFindings.of(comparison));
        long overturned = verdicts.stream()
                .filter(verdict -> verdict.onBoards().isPresent())
                .count();
        if (overturned > 0) {
            sentences.add("With listening, computing and idling counted, another run is the cheapest in " + overturned
                    + " of " + contests.size() + " settings.");
        }
    }

    /** The most accurate maps first, each with what it costs in life. */
    private void heldOut() {
        comparison.contenders().stream()
                .filter(one -> one.isRanked() && one.has("holdout_rmse"))
                .sorted(Comparator.comparingDouble(one -> one.mean("holdout_rmse")))
                .limit(MOST_SENTENCES)
                .forEach(one -> sentences.add((one.varied().isEmpty() ? "The" : "With " + one.label() + ", the")
                        + " error at held-out stations is " + interval(one.spread("holdout_rmse"), Units::rounded)
                        + (Double.isFinite(one.mean("radio_life_s"))
                                ? ", and the first radio lasts " + interval(one.spread("radio_life_s"), Units::duration)
                                : "")
                        + "."));
    }

    private static String interval(Spread spread, DoubleFunction<String> text) {
        return text.apply(spread.mean())
                + (spread.halfInterval() > 0 ? " (within " + text.apply(spread.halfInterval()) + ", at 95%)" : "");
    }

    private void tally(List<String> winners) {
        String counts = Contender.groups(winners, name -> name).stream()
                .sorted(Comparator.comparingInt(wins -> -wins.size()))
                .limit(MOST_SENTENCES)
                .map(wins -> wins.get(0) + " in " + wins.size())
                .collect(Collectors.joining(", "));
        if (!counts.isEmpty()) {
            sentences.add("Of the " + contests.size() + " settings, the least traffic is spent by " + counts + ".");
        }
    }

    /** From end to end of a key that changes the problem or the network. */
    private void trends(Abscissa axis) {
        List<Contender> ranked =
                comparison.contenders().stream().filter(Contender::isRanked).toList();
        List<List<Contender>> lines =
                axis.lines(ranked).stream().filter(line -> line.size() > 1).toList();
        if (lines.size() > MOST_SENTENCES) {
            return;
        }
        for (List<Contender> line : lines) {
            Map<String, String> own = line.get(0).without(axis.keys());
            sentences.add((own.isEmpty() ? "Traffic" : "For " + Wording.name(Row.label(own)) + ", traffic")
                    + " goes from " + point(line.get(0), axis) + " to " + point(line.get(line.size() - 1), axis) + ".");
        }
    }

    private static String point(Contender contender, Abscissa axis) {
        return scaled(contender.trafficJoules(), "J") + " at " + Wording.pairs(contender.only(List.of(axis.key())));
    }

    private Optional<String> farFromTruth() {
        List<Contest> missed = contests.stream()
                .filter(contest -> contest.optima().stream().anyMatch(Figures::optimumMissesTruth))
                .toList();
        if (missed.isEmpty()) {
            return Optional.empty();
        }
        List<Figures> optima =
                missed.stream().flatMap(contest -> contest.optima().stream()).toList();
        DoubleSummaryStatistics errors = optima.stream()
                .filter(Figures::optimumMissesTruth)
                .mapToDouble(optimum -> optimum.number("error"))
                .summaryStatistics();
        String where = "";
        if (contests.size() > 1) {
            where = missed.size() > MOST_SENTENCES
                    ? " in " + missed.size() + " of " + contests.size() + " settings"
                    : missed.stream().map(Contest::label).collect(Collectors.joining(" and with ", " with ", ""));
        }
        String seeds = errors.getCount() == optima.size()
                ? ""
                : " on " + errors.getCount() + " of " + optima.size() + " seeds";
        String least = rounded(errors.getMin());
        String most = rounded(errors.getMax());
        return Optional.of("The optimum is far from the truth" + where + seeds + ", with a relative error of " + least
                + (least.equals(most) ? "" : " to " + most) + ", so no method recovers the signal there, however"
                + " little it spends.");
    }

    private void shortfalls() {
        List<Row> rows = comparison.rows();
        Map<String, Long> counts = rows.stream()
                .filter(row -> !row.isRanked())
                .collect(Collectors.groupingBy(Conclusion::shortfall, TreeMap::new, Collectors.counting()));
        List<String> parts = new ArrayList<>();
        counts.forEach((how, runs) -> parts.add(runs + " " + how));
        if (!parts.isEmpty()) {
            boolean seeded = rows.size() > comparison.contenders().size();
            sentences.add("Of " + count(rows.size(), "run") + ", " + String.join(" and ", parts)
                    + "; only what converged" + (seeded ? " on every seed" : "") + " is ranked.");
        }
    }

    private static String shortfall(Row row) {
        if (row.figures() != null) {
            return "did not converge";
        }
        return row.status().equals(Row.FAILED) ? "failed" : "had not ended when it was stopped";
    }
}
