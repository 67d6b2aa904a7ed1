package sparrow.deploy;

import java.util.List;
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
        Status status = statusOf(nodes.stream().filter(NodeReport::alive).toList());
        return new SolveOutcome(status, elapsedNanos, nodes, trace, ControlTraffic.NONE, Span.NONE, null);
    }

    public SolveOutcome with(Status other) {
        return new SolveOutcome(other, elapsedNanos, nodes, trace, controlTraffic, span, activity);
    }

    public SolveOutcome with(ControlTraffic other) {
        return new SolveOutcome(status, elapsedNanos, nodes, trace, other, span, activity);
    }

    public SolveOutcome with(Span other, @Nullable Activity seen) {
        return new SolveOutcome(status, elapsedNanos, nodes, trace, controlTraffic, other, seen);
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
