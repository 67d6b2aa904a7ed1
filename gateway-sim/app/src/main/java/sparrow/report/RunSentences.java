package sparrow.report;

import static sparrow.result.Units.count;
import static sparrow.result.Units.duration;
import static sparrow.result.Units.rounded;
import static sparrow.result.Units.scaled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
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
import sparrow.result.SolveResult;
import sparrow.result.Summary;
import sparrow.result.Totals;
import sparrow.result.Units;

/** What a run's page says in words. A sentence with nothing to say is empty. */
record RunSentences(RunResult result) {
    /** Any m readings can be fitted with m nonzeros, so an answer with nearly that many shows no sparse signal. */
    private static final double NEARLY_ALL = 0.9;

    /** The first two say what happened. */
    List<String> findings() {
        Totals totals = result.totals();
        String verdict = totals.status() == Status.CONVERGED ? "" : Summary.verdict(result);
        List<String> sentences = new ArrayList<>(List.of(headline(), verdict));
        sentences.add(result.solves() > 1 ? 1 : 2, deaths());
        if (totals.status() != Status.INACCURATE && totals.audit() != null) {
            String proved = totals.proof().proved() ? "The nodes proved their answer. " : "";
            sentences.add(proved + "By the audit, " + Summary.offBy(totals.audit()) + ".");
        }
        String terms = Summary.terms(result.deployment().power().battery());
        sentences.addAll(List.of(
                busiest(),
                spending(),
                "On " + terms + ", " + BatteryLife.ofBoards(result).phrase() + "."));
        Summary.betaChoice(result.betaChoice()).ifPresent(how -> sentences.add("Beta was " + how + "."));
        sentences.add(setting(result.deployment()));
        sentences.removeIf(String::isEmpty);
        return sentences;
    }

    /** What a reader should know before trusting the answer. */
    List<String> warnings() {
        SolveResult last = result.last();
        List<String> warnings = new ArrayList<>(List.of(last.hasMap() ? tooFewReadings() : ""));
        if (!last.missing().isEmpty()) {
            String answer = result.solves() > 1 ? "The last answer" : "The answer";
            warnings.add(answer + " lacks the rows of " + count(last.missing().size(), "missing node") + ".");
        }
        last.faults().forEach((id, reason) -> warnings.add("Node " + id + " has a fault: " + reason));
        String screened = result.totals().leftOut().screened();
        warnings.add(screened.isEmpty() ? "" : "Readings were left out: " + screened + ".");
        warnings.addAll(result.warnings().kept());
        long omitted = result.warnings().omitted();
        warnings.add(omitted == 0 ? "" : count(omitted, "further warning") + " were not kept.");
        warnings.removeIf(String::isEmpty);
        return warnings;
    }

    static String setting(Deployment deployment) {
        return Summary.problem(deployment) + " · " + Summary.network(deployment) + " · "
                + deployment.radio().name() + ", board " + deployment.board().name();
    }

    private String headline() {
        Totals totals = result.totals();
        String who = "On " + count(totals.ledgers().size(), "node") + ", " + result.algorithm();
        String traffic = ", for " + scaled(totals.cost().joules().traffic() / totals.solves(), "J") + " of traffic";
        if (totals.solves() > 1) {
            return who + Units.format(" converged in %,d of ", totals.convergedSolves())
                    + count(totals.solves(), "solve") + traffic + " a solve.";
        }
        String ended = totals.status() == Status.CONVERGED ? " converged in " : " did not converge in ";
        return who + ended + count(totals.rounds(), "round") + traffic + ".";
    }

    private String deaths() {
        Lifetime lifetime = result.lifetime();
        Change first = lifetime.changes(Change.Kind.DIED).findFirst().orElse(null);
        if (first == null) {
            return "";
        }
        String back = lifetime.changes(Change.Kind.RETURNED)
                .filter(change -> change.node() == first.node())
                .map(change -> ", and was back at " + duration(change.timeNanos() / 1e9))
                .findFirst()
                .orElse("");
        double useful = lifetime.usefulSeconds();
        return "Node " + result.last().nodes().get(first.node()).id() + " died first, after "
                + duration(first.timeNanos() / 1e9) + (first.detail().isEmpty() ? "" : " (" + first.detail() + ")")
                + back
                + Summary.after("; half of the nodes were dead after ", lifetime.halfDeadSeconds())
                + (useful > 0 ? "; the network was of use for " + duration(useful) : "") + ".";
    }

    private String spending() {
        double joules = result.lifetime().radioJoules();
        var most = Collections.max(result.lifetime().causes().entrySet(), Map.Entry.comparingByValue());
        String sentence = "In " + duration(result.lifetime().span().seconds())
                + ", with the time between solves, the radios spent " + scaled(joules, "J") + ", of which "
                + most.getKey() + " took " + Math.round(100 * most.getValue() / joules) + "%.";
        return joules > 0 ? sentence : "";
    }

    private String tooFewReadings() {
        Problem problem = result.deployment().problem();
        SolveResult last = result.last();
        long readings =
                Arrays.stream(last.solved().values()).filter(Double::isFinite).count();
        boolean few = readings < problem.unknowns();
        int nonzeros = Summary.nonzeros(last.estimate()).length;
        if (Figures.isFar(last.error(), result.deployment().settings().tolerance())) {
            return "The answer is the optimum, but it is " + rounded(100 * last.error()) + "% from the truth. "
                    + (few ? count(readings, "reading") + " are too few" : "The readings are too noisy or too alike")
                    + " to recover this signal" + (problem.beta() > 0 ? ", or beta is too large." : ".");
        } else if (Double.isNaN(last.error()) && problem.field() == null && few && nonzeros >= NEARLY_ALL * readings) {
            return "The answer has " + count(nonzeros, "nonzero") + " for " + count(readings, "reading")
                    + ". Any readings can be fitted with that many, so these may be too few to recover the signal.";
        }
        return "";
    }

    /** Gives each way in which the node with the most traffic stands out. */
    private String busiest() {
        Network network = result.deployment().network();
        int node = result.busiestNode();
        double mean = result.totals().cost().joules().traffic() / network.size();
        if (mean == 0) {
            return "";
        }
        boolean isRoot = network.parents()[node] < 0;
        int below = below(node, network);
        int neighbours = network.neighbours()[node].length;
        var reasons = new StringJoiner(", and it ");
        if (isRoot) {
            reasons.add("is the root, where all that goes up the tree meets");
        } else if (result.lifetime().changes(Change.Kind.BECAME_ROOT).anyMatch(change -> change.node() == node)) {
            reasons.add("became the root");
        } else if (below > 0) {
            reasons.add("relays for " + count(below, "node") + " below it in the tree");
        }
        if (leads(node, other -> network.neighbours()[other].length)) {
            reasons.add("has the most neighbours, " + neighbours);
        } else if (!isRoot) {
            reasons.add("hears " + count(neighbours, "neighbour"));
        }
        IntToLongFunction repeats = other -> result.cost(other).usage().retransmissions();
        if (leads(node, repeats)) {
            reasons.add("repeats the most, with " + count(repeats.applyAsLong(node), "retransmission"));
        }
        String times = rounded(result.cost(node).joules().traffic() / mean) + " times the mean traffic";
        return "Node " + network.ids().get(node) + " is the busiest, with " + times + ". It " + reasons + ".";
    }

    /** Whether no node has more, and some node has less. */
    private boolean leads(int node, IntToLongFunction figure) {
        int nodes = result.last().nodes().size();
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
