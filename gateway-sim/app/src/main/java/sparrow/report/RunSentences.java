package sparrow.report;

import static sparrow.result.Units.count;
import static sparrow.result.Units.duration;
import static sparrow.result.Units.rounded;
import static sparrow.result.Units.scaled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import sparrow.api.Status;
import sparrow.compare.Figures;
import sparrow.deploy.Deployment;
import sparrow.deploy.Event.Change;
import sparrow.network.Network;
import sparrow.problem.Problem;
import sparrow.result.BatteryLife;
import sparrow.result.Lifetime;
import sparrow.result.RunResult;
import sparrow.result.Summary;
import sparrow.result.Totals;

/** What a run's page says in words. */
final class RunSentences {
    /** Any m readings can be fitted with m nonzeros, so an answer with nearly that many shows no sparse signal. */
    private static final double NEARLY_ALL = 0.9;

    private RunSentences() {}

    /** The first two say what happened. */
    static List<String> of(RunResult result) {
        Totals totals = result.totals();
        List<String> sentences = new ArrayList<>(List.of(headline(result)));
        if (totals.status() != Status.CONVERGED) {
            sentences.add(Summary.verdict(result));
        }
        deaths(result).ifPresent(told -> sentences.add(result.solves() > 1 ? 1 : sentences.size(), told));
        if (totals.status() != Status.INACCURATE && totals.audit() != null) {
            sentences.add((totals.proof().proved() ? "The nodes proved their answer. " : "") + "By the audit, "
                    + Summary.offBy(totals.audit()) + ".");
        }
        busiest(result).ifPresent(sentences::add);
        spending(result.lifetime()).ifPresent(sentences::add);
        String terms = Summary.terms(result.deployment().power().battery());
        sentences.add("On " + terms + ", " + BatteryLife.ofBoards(result).phrase() + ".");
        Summary.betaChoice(result.betaChoice()).ifPresent(how -> sentences.add("Beta was " + how + "."));
        sentences.add(setting(result.deployment()));
        return sentences;
    }

    /** What a reader should know before trusting the answer. */
    static List<String> warnings(RunResult result) {
        Totals totals = result.totals();
        List<String> warnings = new ArrayList<>();
        tooFewReadings(result).ifPresent(warnings::add);
        if (!result.last().missing().isEmpty()) {
            warnings.add("The " + (result.solves() > 1 ? "last " : "") + "answer lacks the rows of "
                    + count(result.last().missing().size(), "missing node") + ".");
        }
        result.last().faults().forEach((id, reason) -> warnings.add("Node " + id + " has a fault: " + reason));
        if (!totals.leftOut().screened().isEmpty()) {
            warnings.add("Readings were left out: " + totals.leftOut().screened() + ".");
        }
        warnings.addAll(result.warnings().kept());
        if (result.warnings().omitted() > 0) {
            warnings.add(count(result.warnings().omitted(), "further warning") + " were not kept.");
        }
        return warnings;
    }

    static String setting(Deployment deployment) {
        return Summary.problem(deployment) + " · " + Summary.network(deployment) + " · "
                + deployment.radio().name() + ", board " + deployment.board().name();
    }

    private static String headline(RunResult result) {
        Totals totals = result.totals();
        int solves = result.solves();
        double traffic = totals.cost().joules().traffic();
        String who = "On " + count(result.last().nodes().size(), "node") + ", " + result.algorithm();
        if (solves > 1) {
            return who + String.format(Locale.ROOT, " converged in %,d of ", totals.convergedSolves())
                    + count(solves, "solve") + ", for " + scaled(traffic / solves, "J") + " of traffic a solve.";
        }
        return who + (totals.status() == Status.CONVERGED ? " converged in " : " did not converge in ")
                + count(totals.rounds(), "round") + ", for " + scaled(traffic, "J") + " of traffic.";
    }

    private static Optional<String> deaths(RunResult result) {
        Lifetime lifetime = result.lifetime();
        double useful = lifetime.usefulSeconds();
        return lifetime.changes(Change.Kind.DIED).findFirst().map(first -> {
            double back = lifetime.changes(Change.Kind.RETURNED)
                    .filter(change -> change.node() == first.node())
                    .mapToDouble(change -> change.timeNanos() / 1e9)
                    .findFirst()
                    .orElse(Double.NaN);
            return "Node " + result.deployment().network().ids().get(first.node()) + " died first, after "
                    + duration(first.timeNanos() / 1e9) + (first.detail().isEmpty() ? "" : " (" + first.detail() + ")")
                    + Summary.after(", and was back at ", back)
                    + Summary.after("; half of the nodes were dead after ", lifetime.halfDeadSeconds())
                    + (useful > 0 ? "; the network was of use for " + duration(useful) : "") + ".";
        });
    }

    private static Optional<String> spending(Lifetime lifetime) {
        double joules = lifetime.radioJoules();
        var most = Collections.max(lifetime.causes().entrySet(), Map.Entry.comparingByValue());
        String sentence = "In " + duration(lifetime.span().seconds())
                + ", with the time between solves, the radios spent " + scaled(joules, "J") + ", of which "
                + most.getKey() + " took " + Math.round(100 * most.getValue() / joules) + "%.";
        return joules > 0 ? Optional.of(sentence) : Optional.empty();
    }

    private static Optional<String> tooFewReadings(RunResult result) {
        Problem problem = result.deployment().problem();

        long readings = Arrays.stream(result.last().solved().values())
                .filter(Double::isFinite)
                .count();
        int nonzeros = Summary.nonzeros(result.last().estimate()).length;
        double error = result.last().error();
        if (result.last().totals().status() != Status.CONVERGED) {
            return Optional.empty();
        } else if (!Double.isNaN(error)) {
            String cause = readings >= problem.unknowns()
                    ? "The readings are too noisy or too alike"
                    : count(readings, "reading") + " are too few";
            return Optional.of("The answer is the optimum, but it is " + rounded(100 * error) + "% from the truth. "
                            + cause + " to recover this signal"
                            + (problem.beta() > 0 ? ", or beta is too large." : "."))
                    .filter(text ->
                            Figures.isFar(error, result.deployment().settings().tolerance()));
        }
        return Optional.of("The answer has " + count(nonzeros, "nonzero") + " for " + count(readings, "reading")
                        + ". Any readings can be fitted with that many, so these may be too few to recover the signal.")
                .filter(text ->
                        problem.field() == null && readings < problem.unknowns() && nonzeros >= NEARLY_ALL * readings);
    }

    /** Gives each way in which the node with the most traffic stands out. */
    private static Optional<String> busiest(RunResult result) {
        Network network = result.deployment().network();
        int node = result.busiestNode();
        double mean = result.totals().cost().joules().traffic() / network.size();
        if (mean == 0) {
            return Optional.empty();
        }
        int[] parents = network.parents();
        int below = below(node, network);
        int neighbours = network.neighbours()[node].length;
        List<String> reasons = new ArrayList<>();
        if (parents[node] < 0) {
            reasons.add("is the root, where all that goes up the tree meets");
        } else if (result.lifetime().changes(Change.Kind.BECAME_ROOT).anyMatch(change -> change.node() == node)) {
            reasons.add("became the root");
        } else if (below > 0) {
            reasons.add("relays for " + count(below, "node") + " below it in the tree");
        }
        if (leads(node, network.size(), other -> network.neighbours()[other].length)) {
            reasons.add("has the most neighbours, " + neighbours);
        } else if (parents[node] >= 0) {
            reasons.add("hears " + count(neighbours, "neighbour"));
        }
        if (leads(node, network.size(), other -> result.cost(other).usage().retransmissions())) {
            reasons.add(
                    "repeats the most, with " + count(result.cost(node).usage().retransmissions(), "retransmission"));
        }
        return Optional.of("Node " + network.ids().get(node) + " is the busiest, with "
                + rounded(result.cost(node).joules().traffic() / mean) + " times the mean traffic. It "
                + String.join(", and it ", reasons) + ".");
    }

    /** Whether no node has more, and some node has less. */
    private static boolean leads(int node, int nodes, IntToLongFunction figure) {
        var all = IntStream.range(0, nodes).mapToLong(figure).summaryStatistics();
        return figure.applyAsLong(node) == all.getMax() && all.getMin() < all.getMax();
    }

    /** How many nodes' ways to the root lead through this one. */
    private static int below(int node, Network network) {
        List<Integer> subtree = new ArrayList<>(List.of(node));
        for (int k = 0; k < subtree.size(); k++) {
            int parent = subtree.get(k);
            Arrays.stream(network.neighbours()[parent])
                    .filter(child -> network.parents()[child] == parent)
                    .forEach(subtree::add);
        }
        return subtree.size() - 1;
    }
}
