package sparrow.result;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.audit.Audit;
import sparrow.deploy.Deployment;
import sparrow.deploy.NodeReport;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.TraceRow;
import sparrow.energy.Joules;
import sparrow.energy.Usage;
import sparrow.problem.Moment;
import sparrow.problem.Problem;
import sparrow.problem.RelativeError;
import sparrow.setup.Settings;

/**
 * One solve, measured and priced. Only one node's estimate is kept, so a long run of solves stays small.
 *
 * @param at the data row of the readings, counted from 1
 * @param time the readings' own time as they give it, or nothing
 * @param readings those that were solved for, with NaN for a gap or a missing node
 * @param estimate the first live node's, or zero if none is alive
 * @param nodes by their number in the network
 */
public record SolveResult(
        int at,
        String time,
        Totals totals,
        double[] readings,
        double[] estimate,
        List<NodeResult> nodes,
        List<TraceRow> trace) {
    /** Measures the outcome for one of the problem's times, counted from 0. */
    public static SolveResult of(Deployment deployment, int time, SolveOutcome outcome) {
        Problem problem = deployment.problem();
        double[] truth = problem.truth();
        RelativeError error = truth == null ? null : new RelativeError(truth);
        List<NodeResult> nodes = outcome.nodes().stream()
                .map(report -> measure(report, deployment, error))
                .toList();
        List<NodeReport> live = outcome.liveNodes();
        double[] estimate =
                live.isEmpty() ? new double[problem.unknowns()] : live.get(0).estimate();
        Problem solved = problem.withReadings(outcome.liveReadings(deployment, time));
        Map<String, String> faults = new LinkedHashMap<>();
        for (int node = 0; node < nodes.size(); node++) {
            if (!nodes.get(node).fault().isEmpty()) {
                faults.put(deployment.network().ids().get(node), nodes.get(node).fault());
            }
        }
        Totals totals = new Totals(
                outcome.status(),
                nodes.size(),
                outcome.rounds(),
                Arrays.stream(outcome.missing())
                        .mapToObj(deployment.network().ids()::get)
                        .toList(),
                nodes.stream()
                        .map(NodeResult::error)
                        .filter(Objects::nonNull)
                        .max(Comparator.naturalOrder())
                        .orElse(null),
                solved.objective(0, estimate),
                solved.residual(0, estimate),
                outcome.elapsedNanos() / 1e9,
                nodes.stream().map(NodeResult::cost).reduce(Cost.NONE, Cost::plus),
                nodes.stream().map(NodeResult::metered).reduce(Metered.NONE, Metered::plus),
                faults,
                outcome.controlTraffic(),
                outcome.proof(),
                null);
        Moment when = problem.moment(time);
        return new SolveResult(
                when.at(), when.time(), totals, solved.readings().get(0), estimate, nodes, outcome.trace());
    }

    /** This solve with its audit, if it has one. A stop at the truth is no claim of the nodes for it to refute. */
    public SolveResult audited(Optional<Audit> audit, Settings settings) {
        boolean refuted = totals.status() == Status.CONVERGED
                && settings.ownStop()
                && audit.filter(found -> found.refutes(settings.tolerance(), settings.beta()))
                        .isPresent();
        Totals judged =
                totals.with(refuted ? Status.INACCURATE : totals.status(), totals.controlTraffic(), audit.orElse(null));
        return new SolveResult(at, time, judged, readings, estimate, nodes, trace);
    }

    /** This solve, of readings that were taken at that time. */
    public SolveResult takenAt(String newTime) {
        return new SolveResult(at, newTime, totals, readings, estimate, nodes, trace);
    }

    private static NodeResult measure(NodeReport report, Deployment deployment, @Nullable RelativeError error) {
        Usage usage = deployment.power().listening().applyTo(report.usage());
        Joules joules = Joules.of(usage, deployment.radio(), deployment.board());
        return new NodeResult(
                report.alive(),
                report.status(),
                report.rounds(),
                report.alive() && error != null ? error.of(report.estimate()) : null,
                usage,
                Cost.of(usage, joules),
                Metered.of(report.instruments().measuredJoules(), joules.board()),
                report.instruments().fault());
    }
}
