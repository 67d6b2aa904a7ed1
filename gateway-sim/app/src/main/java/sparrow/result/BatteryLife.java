package sparrow.result;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparrow.deploy.Account;
import sparrow.deploy.Event.Change;
import sparrow.deploy.Span;
import sparrow.energy.Battery;
import sparrow.energy.Battery.Life;
import sparrow.energy.Joules;

/**
 * How long each node's battery did last, or would if the run's mean solve and wait were repeated. An idle board hides
 * all that a method changes, so there are two lives: with the battery feeding the whole board, and the radio alone.
 */
public final class BatteryLife {
    private record Death(String id, Life life, boolean happened) {}

    private final RunResult run;
    private final Battery battery;
    private final Span span;

    /** By node, the seconds after which a battery did empty. */
    private final Map<Integer, Double> emptied;

    BatteryLife(RunResult run) {
        this.run = run;
        battery = run.deployment().power().battery();
        span = run.lifetime().span();
        emptied = span.changes().stream()
                .filter(change -> change.detail().equals(Change.EMPTY_BATTERY))
                .collect(Collectors.toMap(Change::node, change -> change.timeNanos() / 1e9));
    }

    /** The life of a node's battery under its whole board: NaN if the node is missing, infinite if it never empties. */
    public double boardSeconds(int node) {
        return onBoard(node).seconds();
    }

    /** The same, under its radio alone. */
    public double radioSeconds(int node) {
        return onRadio(node).seconds();
    }

    /** The first deaths as a table's columns. */
    public Fields columns() {
        Fields columns = fields();
        columns.keySet().removeIf(name -> !name.endsWith("life_s") && !name.endsWith("first_to_die"));
        return columns;
    }

    /** As in {@code result.json}. A death's fields are null where no battery empties. */
    Fields fields() {
        return new Fields()
                .and("capacity_j", battery.capacityJoules())
                .and("interval_s", battery.intervalSeconds())
                .and(fields("", first(this::onBoard)))
                .and(fields("radio_", first(this::onRadio)));
    }

    /** The first death under the whole board, for a person. */
    public String sentence() {
        return "On " + terms() + ", " + boardPhrase() + ".";
    }

    String terms() {
        return Units.scaled(battery.capacityJoules() / 3600, "Wh") + " with a solve every "
                + Units.duration(battery.intervalSeconds());
    }

    /** Whether solves run back to back, since one takes longer than the interval. */
    boolean overruns() {
        return IntStream.range(0, run.nodes().size()).anyMatch(node -> solveSeconds(node) > battery.intervalSeconds());
    }

    String boardPhrase() {
        return phrase(first(this::onBoard));
    }

    String radioPhrase() {
        return phrase(first(this::onRadio));
    }

    private static String phrase(Optional<Death> first) {
        return first.map(death -> "node " + death.id() + (death.happened() ? " died" : " dies") + " first, after "
                        + Units.duration(death.life.seconds())
                        + (death.life.solves() == 0
                                ? ", in its first solve"
                                : " and " + Units.count((long) death.life.solves(), "solve")))
                .orElse("no live node's battery empties");
    }

    private static Fields fields(String prefix, Optional<Death> first) {
        return new Fields()
                .and(prefix + "life_s", first.map(death -> death.life.seconds()).orElse(null))
                .and(
                        prefix + "solves",
                        first.map(death -> (long) death.life.solves()).orElse(null))
                .and(
                        prefix + "first_to_die",
                        first.map(death -> Json.id(death.id)).orElse(null));
    }

    private Optional<Death> first(IntFunction<Life> lifeOf) {
        return IntStream.range(0, run.nodes().size())
                .mapToObj(node -> new Death(
                        run.deployment().network().ids().get(node),
                        lifeOf.apply(node),
                        lifeOf.apply(node).seconds() == emptied.getOrDefault(node, Double.NaN)))
                .filter(death -> Double.isFinite(death.life.seconds()))
                .min(Comparator.comparingDouble(death -> death.life.seconds()));
    }

    private Life onBoard(int node) {
        return life(node, Joules::board, Account::boardJoules);
    }

    private Life onRadio(int node) {
        return life(node, Joules::radio, Account::radioJoules);
    }

    private Life life(int node, ToDoubleFunction<Joules> solving, ToDoubleFunction<Account> drawn) {
        Double lasted = emptied.get(node);
        if (lasted != null) {
            Account account = span.account(node);
            double seconds = lasted * (account.boardJoules() / drawn.applyAsDouble(account));
            double cycleSeconds = span.seconds() / run.solves();
            return new Life(seconds, Math.max(0, Math.ceil((seconds - solveSeconds(node)) / cycleSeconds)));
        } else if (!run.nodes().get(node).alive()) {
            return new Life(Double.NaN, Double.NaN);
        } else if (run.deployment().sink().orElse(-1) == node) {
            return Life.ENDLESS;
        }
        Account waiting = span.waiting(node);
        double restingWatts = 1e9 * drawn.applyAsDouble(waiting) / Math.max(1, waiting.onNanos());
        return battery.life(
                solving.applyAsDouble(run.cost(node).joules()) / run.solves(), solveSeconds(node), restingWatts);
    }

    private double solveSeconds(int node) {
        return run.nodes().get(node).usage().elapsedNanos() / 1e9 / run.solves();
    }
}
