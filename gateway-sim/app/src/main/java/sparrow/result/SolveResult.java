package sparrow.result;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
import sparrow.deploy.Span;
import sparrow.deploy.TraceRow;
import sparrow.energy.Joules;
import sparrow.energy.Usage;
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
        double[] truth = problem.truth();
        RelativeError error = truth == null ? null : new RelativeError(truth);
        List<NodeReport> live = deployment.answerers(outcome);
        Set<NodeReport> answering = Collections.newSetFromMap(new IdentityHashMap<>());
        answering.addAll(live);
        List<NodeResult> nodes = outcome.nodes().stream()
                .map(report -> measure(report, deployment, answering.contains(report) ? error : null))
                .toList();
        double[] estimate =
                live.isEmpty() ? new double[problem.unknowns()] : live.get(0).estimate();
        SolvedReadings readings = SolvedReadings.of(deployment, time, outcome);
        boolean allDied = outcome.liveNodes().isEmpty()
                && outcome.controlTraffic().ending() == ControlTraffic.Ending.BY_THE_NODES;
        boolean degraded = allDied || (outcome.status() == Status.CONVERGED && readings.areTooFew());
        Totals totals = Totals.of(new Figure.Solve(
                deployment,
                degraded ? outcome.with(Status.DEGRADED) : outcome,
                problem.withReadings(readings.used()),
                readings,
                estimate,
                nodes));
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
        Totals judged = totals.with(Figure.AUDIT, audit);
        if (refuted) {
            judged = judged.with(Figure.STATUS, Status.INACCURATE)
                    .with(Figure.PROOF, totals.proof().withProved(false));
        }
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

    private static NodeResult measure(NodeReport report, Deployment deployment, @Nullable RelativeError error) {
        Usage usage = deployment.power().listening().applyTo(report.usage());
        Joules joules = Joules.of(usage, deployment.radio(), deployment.board());
        return new NodeResult(
                report.alive(),
                report.status(),
                report.rounds(),
                error == null ? null : error.of(report.estimate()),
                new Cost(usage, joules),
                Metered.of(report.instruments().measuredJoules(), joules.board()),
                report.instruments().fault());
    }
}
