package sparrow.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import sparrow.deploy.Account;
import sparrow.deploy.Event.Change;
import sparrow.deploy.Span;
import sparrow.energy.Battery.Life;
import sparrow.energy.Joules;

/**
 * How long each node's battery did last, or would if the run's mean solve and wait were repeated. An idle board hides
 * all that a method changes, so there are two lives: with the battery feeding the whole board, and the radio alone.
 */
public final class BatteryLife {
    private record Death(String id, double seconds, long solves, boolean happened) {}

    private final List<Death> deaths = new ArrayList<>();

    private BatteryLife(RunResult run, ToDoubleFunction<Joules> solving, ToDoubleFunction<Account> drawn) {
        Span span = run.lifetime().span();
        Map<Integer, Double> emptied = span.changes().stream()
                .filter(change -> change.detail().equals(Change.EMPTY_BATTERY))
                .collect(Collectors.toMap(Change::node, change -> change.timeNanos() / 1e9));
        for (SolveResult.Node own : run.last().nodes()) {
            int node = deaths.size();
            double solveSeconds = run.cost(node).usage().elapsedNanos() / 1e9 / run.solves();
            double lasted = emptied.getOrDefault(node, Double.NaN);
            Life life = own.alive() ? Life.ENDLESS : new Life(Double.NaN, Double.NaN);
            if (emptied.containsKey(node)) {
                double seconds = lasted * (span.account(node).boardJoules() / drawn.applyAsDouble(span.account(node)));
                double cycleSeconds = span.seconds() / run.solves();
                life = new Life(seconds, Math.max(0, Math.ceil((seconds - solveSeconds) / cycleSeconds)));
            } else if (own.alive() && run.deployment().sink().orElse(-1) != node) {
                Account waiting = span.waiting(node);
                double restingWatts = 1e9 * drawn.applyAsDouble(waiting) / Math.max(1, waiting.onNanos());
                double solveJoules = solving.applyAsDouble(run.cost(node).joules()) / run.solves();
                life = run.deployment().power().battery().life(solveJoules, solveSeconds, restingWatts);
            }
            deaths.add(new Death(own.id(), life.seconds(), (long) life.solves(), life.seconds() == lasted));
        }
    }

    public static BatteryLife ofBoards(RunResult run) {
        return new BatteryLife(run, Joules::board, Account::boardJoules);
    }

    public static BatteryLife ofRadios(RunResult run) {
        return new BatteryLife(run, Joules::radio, Account::radioJoules);
    }

    /** NaN if the node is missing, and infinite if its battery never empties, as the sink's does not. */
    public double seconds(int node) {
        return deaths.get(node).seconds;
    }

    /** The first death, as part of a sentence. */
    public String phrase() {
        return first().map(death -> "node " + death.id + (death.happened ? " died" : " dies") + " first, after "
                        + Units.duration(death.seconds)
                        + (death.solves == 0 ? ", in its first solve" : " and " + Units.count(death.solves, "solve")))
                .orElse("no live node's battery empties");
    }

    /** The first death's fields, which are null where no battery empties. */
    Fields fields(String prefix) {
        Optional<Death> first = first();
        return new Fields()
                .and(prefix + "life_s", first.map(Death::seconds).orElse(null))
                .and(prefix + "solves", first.map(Death::solves).orElse(null))
                .and(prefix + "first_to_die", first.map(Death::id).map(Json::id).orElse(null));
    }

    private Optional<Death> first() {
        return deaths.stream()
                .filter(death -> Double.isFinite(death.seconds))
                .min(Comparator.comparingDouble(Death::seconds));
    }
}
