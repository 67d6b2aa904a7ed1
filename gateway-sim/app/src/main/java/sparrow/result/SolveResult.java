package sparrow.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.audit.Audit;
import sparrow.deploy.Activity;
import sparrow.deploy.ControlTraffic;
import sparrow.deploy.Deployment;
import sparrow.deploy.NodeReport;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.SolvedReadings;
import sparrow.deploy.TraceRow;
import sparrow.deploy.Turn;
import sparrow.numeric.Vectors;
import sparrow.problem.Moment;
import sparrow.problem.Problem;
import sparrow.problem.RelativeError;
import sparrow.setup.Settings;

/**
 * One solve, measured and priced. Only one node's estimate is kept, so a long run of solves stays small.
 *
 * @param at the data row of the readings, counted from 1
 * @param time the readings' own time as they give it, or nothing
 * @param solved its readings, and what became of each
 * @param estimate that of the first live node that must learn it, or zero if there is none
 * @param nodes by their number in the network
 * @param activity what each radio did when, in a simulation's first solve
 */
public record SolveResult(
        int at,
        String time,
        Totals totals,
        SolvedReadings solved,
        double[] estimate,
        double objective,
        double residual,
        List<Node> nodes,
        List<TraceRow> trace,
        @Nullable Activity activity) {

    /**
     * How the solve ended at one node.
     *
     * @param error its relative distance from the truth; null unless it is to learn the answer and the truth is known
     * @param fault why a reading or its meter failed, or nothing
     */
    public record Node(
            String id,
            boolean alive,
            Status status,
            int rounds,
            @Nullable Double error,
            String fault) {}

    /** Measures the outcome, and judges it by its audit if it has one. */
    public static SolveResult of(Deployment deployment, Turn turn, SolveOutcome outcome, Optional<Audit> audit) {
        Problem problem = deployment.problem();
        int time = turn.time() % problem.readings().size();
        List<NodeReport> live = deployment.answerers(outcome);
        double[] estimate =
                live.isEmpty() ? new double[problem.unknowns()] : live.get(0).estimate();
        SolvedReadings readings = SolvedReadings.of(deployment, time, outcome);
        Problem solved = problem.withReadings(readings.used());
        Moment when = problem.moment(time);
        // Beside sensors, the scenario's times are those of earlier readings.
        boolean ownTime = !when.time().isEmpty() && readings.measured().isEmpty();
        return new SolveResult(
                when.at(),
                turn.sampled() == null || ownTime ? when.time() : turn.sampled().toString(),
                totals(deployment, outcome, readings, estimate, audit.orElse(null)),
                readings,
                estimate,
                solved.objective(0, estimate),
                solved.residual(0, estimate),
                nodes(deployment, outcome, live),
                outcome.trace(),
                outcome.activity());
    }

    private static List<Node> nodes(Deployment deployment, SolveOutcome outcome, List<NodeReport> answerers) {
        var errors = new IdentityHashMap<NodeReport, Double>();
        if (deployment.problem().truth() != null) {
            var error = new RelativeError(deployment.problem().truth());
            answerers.forEach(report -> errors.put(report, error.of(report.estimate())));
        }
        List<Node> nodes = new ArrayList<>();
        for (NodeReport own : outcome.nodes()) {
            String id = deployment.network().ids().get(nodes.size());
            String fault = own.instruments().fault();
            nodes.add(new Node(id, own.alive(), own.status(), own.rounds(), errors.get(own), fault));
        }
        return nodes;
    }

    private static Totals totals(
            Deployment deployment, SolveOutcome outcome, SolvedReadings readings, double[] x, @Nullable Audit audit) {
        Settings settings = deployment.settings();
        boolean allDied = outcome.liveNodes().isEmpty()
                && outcome.controlTraffic().ending() == ControlTraffic.Ending.BY_THE_NODES;
        boolean degraded = allDied || (outcome.status() == Status.CONVERGED && readings.areTooFew());
        boolean answered = !degraded && outcome.status() == Status.CONVERGED;
        // A stop at the truth is no claim of the nodes for an audit to refute.
        boolean refuted =
                answered && settings.ownStop() && audit != null && audit.refutes(settings.tolerance(), settings.beta());
        Status status = degraded ? Status.DEGRADED : refuted ? Status.INACCURATE : outcome.status();
        List<Cost> ledgers =
                outcome.nodes().stream().map(own -> Cost.of(own, deployment)).toList();
        return new Totals(
                1,
                status == Status.CONVERGED ? 1 : 0,
                status,
                outcome.rounds(),
                outcome.elapsedNanos() / 1e9,
                ledgers.stream().reduce(Cost::plus).orElseThrow(),
                outcome.controlTraffic(),
                status == Status.INACCURATE ? outcome.proof().withProved(false) : outcome.proof(),
                audit,
                answered ? Holdout.of(deployment, readings, x) : Holdout.NONE,
                LeftOut.of(deployment, readings),
                ledgers,
                new Lifetime(
                        outcome.span(),
                        status == Status.CONVERGED ? null : outcome.span().startNanos()));
    }

    /** The ids of the nodes that died. */
    public List<String> missing() {
        return nodes.stream().filter(node -> !node.alive).map(Node::id).toList();
    }

    /** The worst node's relative distance from the truth; NaN if that is not known. */
    public double error() {
        return nodes.stream()
                .map(Node::error)
                .filter(Objects::nonNull)
                .reduce(Math::max)
                .orElse(Double.NaN);
    }

    /** By id, why a reading or a meter failed. */
    public Fields faults() {
        var faults = new Fields();
        nodes.stream().filter(node -> !node.fault.isEmpty()).forEach(node -> faults.put(node.id, node.fault));
        return faults;
    }

    /** Whether the estimate may be shown as a map, which {@link SolvedReadings#clamp} then holds to its readings. */
    public boolean hasMap() {
        return totals.status() == Status.CONVERGED;
    }

    /** aᵀx for each row. For a field that is the map at each station, and NaN where there is no map. */
    public double[] fitted(Problem problem) {
        DoubleUnaryOperator shown =
                problem.field() == null ? value -> value : hasMap() ? solved.clamp() : value -> Double.NaN;
        return Arrays.stream(problem.rows())
                .mapToDouble(row -> Vectors.dot(row, estimate))
                .map(shown)
                .toArray();
    }
}
