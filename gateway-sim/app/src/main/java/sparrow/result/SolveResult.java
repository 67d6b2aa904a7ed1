package sparrow.result;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.audit.Audit;
import sparrow.deploy.Activity;
import sparrow.deploy.ControlTraffic;
import sparrow.deploy.Deployment;
import sparrow.deploy.NodeReport;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.SolvedReadings;
import sparrow.deploy.Span;
import sparrow.deploy.TraceRow;
import sparrow.numeric.Vectors;
import sparrow.problem.Moment;
import sparrow.problem.Problem;
import sparrow.problem.RelativeError;
import sparrow.screening.Quality;
import sparrow.setup.Settings;

/**
 * One solve, measured and priced. Only one node's estimate is kept, so a long run of solves stays small.
 *
 * @param at the data row of the readings, counted from 1
 * @param time the readings' own time as they give it, or nothing
 * @param solved its readings, and what became of each
 * @param estimate that of the first live node that must learn it, or zero if there is none
 * @param nodes by their number in the network
 * @param span this solve and the wait after it
 * @param activity what each radio did when, in a simulation's first solve
 */
public record SolveResult(
        int at,
        String time,
        Totals totals,
        SolvedReadings solved,
        double[] estimate,
        List<NodeResult> nodes,
        List<TraceRow> trace,
        Span span,
        @Nullable Activity activity) {

    /** Measures the outcome for one of the problem's times, counted from 0. */
    public static SolveResult of(Deployment deployment, int time, SolveOutcome outcome) {
        Problem problem = deployment.problem();
        RelativeError error = problem.truth() == null ? null : new RelativeError(problem.truth());
        List<NodeReport> live = deployment.answerers(outcome);
        var errors = new IdentityHashMap<NodeReport, Double>();
        if (error != null) {
            live.forEach(report -> errors.put(report, error.of(report.estimate())));
        }
        List<NodeResult> nodes = outcome.nodes().stream()
                .map(report -> NodeResult.of(report, deployment, errors.get(report)))
                .toList();
        double[] estimate =
                live.isEmpty() ? new double[problem.unknowns()] : live.get(0).estimate();
        SolvedReadings readings = SolvedReadings.of(deployment, time, outcome);
        Problem solved = problem.withReadings(readings.used());
        LeftOut leftOut = LeftOut.of(deployment, readings);
        List<String> ids = deployment.network().ids();
        Map<String, String> faults = new LinkedHashMap<>();
        IntStream.range(0, nodes.size())
                .forEach(node -> faults.put(ids.get(node), nodes.get(node).fault()));
        faults.values().removeIf(String::isEmpty);
        var last = new Totals.Last(
                nodes.size(),
                IntStream.of(outcome.missing()).mapToObj(ids::get).toList(),
                errors.values().stream()
                        .max(Comparator.naturalOrder())
                        .filter(worst -> !worst.isNaN())
                        .orElse(null),
                solved.objective(0, estimate),
                solved.residual(0, estimate),
                faults,
                outcome.span().startNanos() / 1e9,
                List.copyOf(leftOut.counts().keySet()),
                readings.count(Quality.OK));
        Status status = isDegraded(outcome, readings) ? Status.DEGRADED : outcome.status();
        Holdout holdout = status == Status.CONVERGED ? Holdout.of(deployment, readings, estimate) : Holdout.NONE;
        Cost cost = nodes.stream().map(NodeResult::cost).reduce(Cost::plus).orElseThrow();
        var totals = new Totals(
                status,
                outcome.rounds(),
                outcome.elapsedNanos() / 1e9,
                cost,
                outcome.controlTraffic(),
                outcome.proof(),
                null,
                holdout,
                leftOut,
                last);
        Moment when = problem.moment(time);
        return new SolveResult(
                when.at(),
                when.time(),
                totals,
                readings,
                estimate,
                nodes,
                outcome.trace(),
                outcome.span(),
                outcome.activity());
    }

    private static boolean isDegraded(SolveOutcome outcome, SolvedReadings readings) {
        boolean allDied = outcome.liveNodes().isEmpty()
                && outcome.controlTraffic().ending() == ControlTraffic.Ending.BY_THE_NODES;
        return allDied || (outcome.status() == Status.CONVERGED && readings.areTooFew());
    }

    /** By row, as they were read, with NaN for a gap or a missing node. */
    public double[] readings() {
        return solved.values();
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

    /** This solve with its audit, if it has one. A stop at the truth is no claim of the nodes for it to refute. */
    public SolveResult audited(Optional<Audit> audit, Settings settings) {
        boolean refuted = totals.status() == Status.CONVERGED
                && settings.ownStop()
                && audit.filter(found -> found.refutes(settings.tolerance(), settings.beta()))
                        .isPresent();
        Totals judged = totals.judged(refuted ? Status.INACCURATE : totals.status(), audit.orElse(null));
        return new SolveResult(at, time, judged, solved, estimate, nodes, trace, span, activity);
    }

    /** This solve, of readings that were taken at that time. */
    public SolveResult takenAt(String newTime) {
        return new SolveResult(at, newTime, totals, solved, estimate, nodes, trace, span, activity);
    }

    /** Without the nodes' ledgers, which no table of solves has. */
    public SolveResult withoutNodes() {
        return new SolveResult(at, time, totals, solved, estimate, List.of(), trace, Span.NONE, null);
    }
}
