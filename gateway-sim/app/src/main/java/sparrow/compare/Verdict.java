package sparrow.compare;

import static sparrow.compare.Wording.isTie;
import static sparrow.result.Units.duration;
import static sparrow.result.Units.scaled;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** Who wins one contest, in words. Only what converged is ranked. */
final class Verdict {
    private static final String FIRST_DEATH = "first_death_s";

    private final Contest contest;
    private final List<Contender> ranked;

    Verdict(Contest contest) {
        this.contest = contest;
        ranked = contest.ranking();
    }

    /** A sentence, which begins with the setting if the contest is one of several. */
    String onTraffic() {
        if (ranked.isEmpty()) {
            return opening(
                    contest.optima().isEmpty()
                            ? "No run converged, so nothing wins."
                            : "Nothing converged on every seed, so nothing wins.");
        }
        Contender best = ranked.get(0);
        Contender worst = ranked.get(ranked.size() - 1);
        String seeds = best.rows().size() == 1 ? "" : " (mean of " + best.rows().size() + " seeds)";
        String joules = scaled(best.trafficJoules(), "J") + (best.bySolve() ? " a solve" : "") + seeds;
        if (contest.contenders().size() == 1) {
            return opening("Traffic costs ") + joules + range(best) + ".";
        } else if (ranked.size() == 1) {
            return opening("Only ") + name(best) + " converged, for " + joules + " of traffic.";
        } else if (isTie(best.trafficJoules(), worst.trafficJoules())) {
            return opening("All that converged spend the same on traffic: ") + joules + ".";
        }
        Contender next = ranked.get(1);
        String level = isTie(best.trafficJoules(), next.trafficJoules()) ? ", level with " + name(next) : "";
        return opening(best.isBaseline() && contest.setting().isEmpty() ? "A baseline wins: " : "") + name(best)
                + " spends the least on traffic" + level + ", " + joules + ", which is "
                + Wording.times(worst.trafficJoules() / best.trafficJoules()) + " less than " + name(worst) + ".";
    }

    /** A sentence, if several contenders ran until a node died. */
    Optional<String> onLives() {
        List<Contender> byLife = ranked.stream()
                .filter(one -> one.bySolve() && one.mean(FIRST_DEATH) > 0)
                .sorted(Comparator.comparingDouble(one -> -one.mean(FIRST_DEATH)))
                .toList();
        if (byLife.size() < 2) {
            return Optional.empty();
        }
        Contender longest = byLife.get(0);
        Contender shortest = byLife.get(byLife.size() - 1);
        return Optional.of(opening("") + name(longest) + " lasts the longest: its first node dies after "
                + duration(longest.mean(FIRST_DEATH)) + ", against " + duration(shortest.mean(FIRST_DEATH)) + " for "
                + name(shortest) + ".");
    }

    /** A sentence, if listening, computing and idling make another contender the cheapest. */
    Optional<String> onBoards() {
        return least("board_j")
                .filter(best -> !best.bySolve())
                .filter(best -> !isTie(best.mean("board_j"), ranked.get(0).mean("board_j")))
                .map(best -> "With listening, computing and idling counted, " + name(best) + " spends the least: "
                        + scaled(best.mean("board_j"), "J") + ", against "
                        + scaled(ranked.get(0).mean("board_j"), "J") + " for " + name(ranked.get(0)) + ".");
    }

    /** A sentence, if boards had meters. */
    Optional<String> onMeters() {
        return least("measured_j")
                .map(best ->
                        opening("The meters counted ") + (ranked.size() > 1 ? "the least for " + name(best) + ", " : "")
                                + scaled(best.mean("measured_j"), "J") + ", where the model gives those boards "
                                + scaled(best.mean("metered_board_j"), "J") + ".");
    }

    /** The name of the thriftiest, unless there was no choice or no winner. */
    Optional<String> winner() {
        return ranked.stream()
                .findFirst()
                .filter(best -> contest.contenders().size() > 1)
                .filter(best -> ranked.size() == 1
                        || !isTie(best.trafficJoules(), ranked.get(1).trafficJoules()))
                .map(this::name);
    }

    private Optional<Contender> least(String column) {
        return ranked.stream().filter(one -> one.has(column)).min(Comparator.comparingDouble(one -> one.mean(column)));
    }

    private String opening(String words) {
        if (contest.setting().isEmpty()) {
            return words;
        }
        return "With " + contest.label() + ", "
                + (words.isEmpty() ? "" : Character.toLowerCase(words.charAt(0)) + words.substring(1));
    }

    private String name(Contender contender) {
        return Wording.name(contender.labelWithout(contest.setting().keySet()));
    }

    private static String range(Contender only) {
        DoubleSummaryStatistics joules = Arrays.stream(only.values("traffic_j")).summaryStatistics();
        return joules.getCount() == 1 || only.bySolve()
                ? ""
                : ", from " + scaled(joules.getMin(), "J") + " to " + scaled(joules.getMax(), "J");
    }
}
