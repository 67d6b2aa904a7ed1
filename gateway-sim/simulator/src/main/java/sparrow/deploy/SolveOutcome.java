package sparrow.deploy;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.protocol.ProofReport;

/**
 * What came of one solve.
 *
 * @param nodes a report for every node, live or not, by its number
 * @param span this solve and the wait after it
 * @param activity what each radio did when, in a simulation's first solve
 */
public record SolveOutcome(
        Status status,
        long elapsedNanos,
        List<NodeReport> nodes,
        List<TraceRow> trace,
        ControlTraffic controlTraffic,
        Span span,
        @Nullable Activity activity) {
    /** The outcome with the status that the live nodes' reports add up to. */
    public static SolveOutcome of(long elapsedNanos, List<NodeReport> nodes, List<TraceRow> trace) {
        return new SolveOutcome(
                statusOf(nodes.stream().filter(NodeReport::alive).toList()),
                elapsedNanos,
                nodes,
                trace,
                ControlTraffic.NONE,
                Span.NONE,
                null);
    }

    public SolveOutcome with(Status other) {
        return new SolveOutcome(other, elapsedNanos, nodes, trace, controlTraffic, span, activity);
    }

    public SolveOutcome with(ControlTraffic other) {
        return new SolveOutcome(status, elapsedNanos, nodes, trace, other, span, activity);
    }

    public SolveOutcome with(Span other) {
        return new SolveOutcome(status, elapsedNanos, nodes, trace, controlTraffic, other, activity);
    }

    public SolveOutcome with(@Nullable Activity other) {
        return new SolveOutcome(status, elapsedNanos, nodes, trace, controlTraffic, span, other);
    }

    /** One solve that took this attempt and then another. Both are paid for. */
    public SolveOutcome followedBy(SolveOutcome again) {
        List<NodeReport> reports = IntStream.range(0, nodes.size())
                .mapToObj(node -> nodes.get(node).followedBy(again.nodes.get(node)))
                .toList();
        double joules = trace.isEmpty() ? 0 : trace.get(trace.size() - 1).trafficJoules();
        int rounds = rounds();
        Stream<TraceRow> later = again.trace.stream()
                .map(row -> new TraceRow(
                        rounds + row.round(),
                        row.error(),
                        row.disagreement(),
                        joules + row.trafficJoules(),
                        1e-9 * elapsedNanos + row.seconds()));
        return new SolveOutcome(
                again.status,
                elapsedNanos + again.elapsedNanos,
                reports,
                Stream.concat(trace.stream(), later).toList(),
                controlTraffic.followedBy(again.controlTraffic),
                again.span,
                again.activity);
    }

    public List<NodeReport> liveNodes() {
        return nodes.stream().filter(NodeReport::alive).toList();
    }

    /** The numbers of the nodes that died or never reported. */
    public int[] missing() {
        return IntStream.range(0, nodes.size())
                .filter(node -> !nodes.get(node).alive())
                .toArray();
    }

    /** Whether a node died when the others no longer needed it, so that the answer still rests on its rows. */
    public boolean usedRowsOfAMissingNode() {
        List<NodeReport> live = liveNodes();
        return status != Status.INTERRUPTED && live.stream().anyMatch(node -> node.networkSize() > live.size());
    }

    /** The live nodes' readings at one of the problem's times, as their own sensors gave them; NaN for the others. */
    public double[] liveReadings(Deployment deployment, int time) {
        return readingsOf(NodeReport::alive, deployment, time);
    }

    /** The readings that the answer rests on; empty if a node took some of them with it when it died. */
    public Optional<double[]> readingsUsed(Deployment deployment, int time) {
        // Each death that the others noticed made the network smaller, so the size tells who was in it to the end.
        int size = liveNodes().stream().mapToInt(NodeReport::networkSize).max().orElse(0);
        Predicate<NodeReport> used = node -> node.alive() || (usedRowsOfAMissingNode() && node.networkSize() == size);
        boolean known = nodes.stream().filter(used).count() == size
                && nodes.stream()
                        .filter(used)
                        .noneMatch(node -> node.instruments().readingsAreLost());
        return known ? Optional.of(readingsOf(used, deployment, time)) : Optional.empty();
    }

    private double[] readingsOf(Predicate<NodeReport> counts, Deployment deployment, int time) {
        double[] readings = deployment.problem().readings().get(time).clone();
        for (int node = 0; node < nodes.size(); node++) {
            double[] own = nodes.get(node).instruments().readings();
            int[] rows = deployment.dealtRows()[node];
            for (int k = 0; k < rows.length; k++) {
                if (!counts.test(nodes.get(node))) {
                    readings[rows[k]] = Double.NaN;
                } else if (own != null && k < own.length) {
                    readings[rows[k]] = own[k];
                }
            }
        }
        return readings;
    }

    public int rounds() {
        return nodes.stream().mapToInt(NodeReport::rounds).max().orElse(0);
    }

    /** The proof over the whole network. A dead node's rounds and joules count, as they do in the totals. */
    public ProofReport proof() {
        return nodes.stream()
                .map(NodeReport::proof)
                .reduce(ProofReport.NONE, ProofReport::alongside)
                .withProved(status == Status.CONVERGED
                        && liveNodes().stream().allMatch(node -> node.proof().proved()));
    }

    private static Status statusOf(List<NodeReport> live) {
        if (live.isEmpty() || live.stream().anyMatch(node -> node.status() == Status.INTERRUPTED)) {
            return Status.INTERRUPTED;
        }
        if (live.stream().anyMatch(node -> node.networkSize() < live.size())) {
            return Status.PARTITIONED;
        }
        return live.stream()
                .map(NodeReport::status)
                .filter(status -> status != Status.CONVERGED)
                .findFirst()
                .orElse(Status.CONVERGED);
    }
}
