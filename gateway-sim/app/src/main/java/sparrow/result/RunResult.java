package sparrow.result;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.deploy.Deployment;
import sparrow.deploy.Mac;
import sparrow.input.ErrorMessages;
import sparrow.problem.Field;
import sparrow.tuning.BetaChoice;

/**
 * All that a run found, in a size that does not depend on how many solves it made. The summary and the files other than
 * the tables of solves are views of this.
 *
 * @param first the first solve of this process, which started cold
 */
public record RunResult(
        Deployment deployment,
        SolveResult first,
        SolveResult last,
        Tally tally,
        Warnings warnings,
        BetaChoice betaChoice) {
    private static final int FORMAT = 1;

    /** Of one solve. */
    public RunResult(Deployment deployment, SolveResult solve) {
        this(
                deployment,
                solve,
                solve,
                Tally.of(solve),
                Warnings.NONE,
                BetaChoice.given(deployment.problem().beta()));
    }

    public RunResult followedBy(SolveResult next) {
        return new RunResult(deployment, first, next, tally.followedBy(Tally.of(next)), warnings, betaChoice);
    }

    /** With a solve of earlier readings than the last one's, which adds to the sums and replaces no answer. */
    public RunResult withLate(SolveResult solve) {
        Tally late = Tally.of(solve);
        Tally sum = late.followedBy(tally).with(lifetime().followedBy(late.lifetime()));
        return new RunResult(deployment, first, last, sum, warnings, betaChoice);
    }

    /** This run as the sequel of solves that another process made. */
    public RunResult after(Tally earlier) {
        return new RunResult(deployment, first, last, earlier.followedBy(tally), warnings, betaChoice);
    }

    /** This run, stopped before its last time. */
    public RunResult interrupted() {
        Totals cut = totals().judged(Status.INTERRUPTED, totals().audit());
        var ended = new Tally(solves(), convergedSolves(), cut, nodes(), lifetime());
        return new RunResult(deployment, first, last, ended, warnings, betaChoice);
    }

    public RunResult with(Warnings given, BetaChoice choice) {
        return new RunResult(deployment, first, last, tally, given, choice);
    }

    /** The same sums, with another of the solves as the last. */
    public RunResult endingWith(SolveResult solve) {
        return new RunResult(deployment, first, solve, tally, warnings, betaChoice);
    }

    /** The last solve as if it were the only one. */
    public RunResult lastAlone() {
        return new RunResult(deployment, last, last, Tally.of(last), warnings, betaChoice);
    }

    public int solves() {
        return tally.solves();
    }

    public int convergedSolves() {
        return tally.convergedSolves();
    }

    public Totals totals() {
        return tally.totals();
    }

    /** By number, each node's ledger over every solve, and its state in the last. */
    public List<NodeResult> nodes() {
        return tally.nodes();
    }

    /** The method's name on the command line. */
    public String algorithm() {
        return deployment.algorithm().name();
    }

    /** What a node, by its number in the network, spent over all the solves. */
    public Cost cost(int node) {
        return nodes().get(node).cost();
    }

    /** The number of the first node with the most traffic joules. */
    public int busiestNode() {
        return Collections.max(
                IntStream.range(0, nodes().size()).boxed().toList(),
                Comparator.comparingDouble(node -> cost(node).joules().traffic()));
    }

    /** The name of the station whose row the node holds, if it holds just one. */
    public @Nullable String stationName(int node) {
        Field field = deployment.problem().field();
        int[] rows = deployment.dealtRows()[node];
        return field == null || rows.length != 1
                ? null
                : field.stations().get(rows[0]).name();
    }

    /** The mean over the nodes of the share of time with the radio on. */
    double dutyCycle() {
        return nodes().stream()
                .mapToDouble(node -> node.usage().dutyCycle())
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    public BatteryLife battery() {
        return new BatteryLife(this);
    }

    public Lifetime lifetime() {
        return tally.lifetime();
    }

    /** The text of {@code result.json}. */
    public String json() {
        return Json.of(fields());
    }

    /** The fields of {@code result.json}. */
    public Fields fields() {
        Mac mac = deployment.power().mac();

        return new Fields()
                .and("format", FORMAT)
                .and(totals().fields())
                .and("solves", solves())
                .and("listening", deployment.power().sleeps() ? "scheduled" : "always")
                .and("battery", battery().fields())
                .and("between", ErrorMessages.label(deployment.power().between(deployment.radio())))
                .and("deployment", lifetime().fields())
                .and("algorithm", algorithm())
                .and("parameters", deployment.settings().parameters())
                .and("given", deployment.given())
                .and("links_heard", deployment.network().linksHeard())
                .and("links_used", deployment.network().links())
                .and("mac", ErrorMessages.label(mac.kind()))
                .and("schedule", mac.kind() == Mac.Kind.TSCH ? ErrorMessages.label(mac.schedule()) : null)
                .and("collisions", totals().cost().usage().collisions())
                .and("duty_cycle", dutyCycle())
                .and("at", last.at())
                .and("time", last.time().isEmpty() ? null : last.time())
                .and("beta", deployment.problem().beta())
                .and("cv_rmse", betaChoice.cvRmse())
                .and("warnings", warnings.kept())
                .and("warnings_omitted", warnings.omitted());
    }
}
