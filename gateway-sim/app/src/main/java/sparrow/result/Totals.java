package sparrow.result;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.audit.Audit;
import sparrow.deploy.ControlTraffic;
import sparrow.protocol.ProofReport;

/**
 * What a solve adds up to over its nodes, or several solves in turn. Its size does not depend on how many they are.
 *
 * @param status the first that fell short
 * @param audit the worst, if every solve had one
 * @param ledgers each node's part of the cost, by its number
 */
public record Totals(
        int solves,
        int convergedSolves,
        Status status,
        long rounds,
        double simulatedSeconds,
        Cost cost,
        ControlTraffic controlTraffic,
        ProofReport proof,
        @Nullable Audit audit,
        Holdout holdout,
        LeftOut leftOut,
        List<Cost> ledgers,
        Lifetime lifetime) {
    // The default method's figures, which every result has as fields.
    static final String FELL_BACK = "fell_back";
    static final String ADDED_COLUMNS = "finish_added_columns";

    /** From stored {@link RunResult#columns}, and the nodes' rows of {@code nodes.csv}. */
    public static Totals stored(int solves, int converged, Fields sums, List<Fields> nodes, Lifetime lifetime) {
        var calls = new ControlTraffic(
                sums.count("observing_messages"),
                sums.count("observing_bytes"),
                sums.count("observing_dropped"),
                sums.amount("observing_j"),
                ControlTraffic.Ending.BY_THE_NODES);
        var proof = new ProofReport(
                sums.text("proved").equals("true"),
                sums.count("finish_rounds"),
                sums.amount("finish_traffic_j"),
                Map.of(
                        FELL_BACK,
                        sums.text(FELL_BACK).equals("true") ? 1L : 0L,
                        ADDED_COLUMNS,
                        sums.count(ADDED_COLUMNS)));
        var audit = new Audit(
                sums.number("audit_objective_gap"), sums.number("audit_distance"), sums.number("audit_residual"));
        return new Totals(
                solves,
                converged,
                sums.choice("status", Status.values()),
                sums.count("rounds"),
                sums.amount("simulated_seconds"),
                Cost.stored(sums),
                calls,
                proof,
                Double.isNaN(audit.distance()) ? null : audit,
                Holdout.stored(sums),
                LeftOut.NONE,
                nodes.stream().map(Cost::stored).toList(),
                lifetime);
    }

    public Totals followedBy(Totals next) {
        return new Totals(
                solves + next.solves,
                convergedSolves + next.convergedSolves,
                status == Status.CONVERGED || next.status == Status.INTERRUPTED ? next.status : status,
                rounds + next.rounds,
                simulatedSeconds + next.simulatedSeconds,
                cost.plus(next.cost),
                controlTraffic.followedBy(next.controlTraffic),
                proof.followedBy(next.proof),
                audit == null || next.audit == null ? null : audit.worse(next.audit),
                holdout.plus(next.holdout),
                leftOut.plus(next.leftOut),
                IntStream.range(0, ledgers.size())
                        .mapToObj(node -> ledgers.get(node).plus(next.ledgers.get(node)))
                        .toList(),
                lifetime.followedBy(next.lifetime));
    }

    /** Of a run that was stopped before its last time. */
    public Totals interrupted() {
        return new Totals(
                solves,
                convergedSolves,
                Status.INTERRUPTED,
                rounds,
                simulatedSeconds,
                cost,
                controlTraffic,
                proof,
                audit,
                holdout,
                leftOut,
                ledgers,
                lifetime);
    }

    /** Whether a proof was given up, and D-ADMM went on without it. */
    boolean fellBack() {
        return proof.figure(FELL_BACK) > 0;
    }

    /** The mean over the nodes of the share of time with the radio on. */
    double dutyCycle() {
        return ledgers.stream()
                .mapToDouble(node -> node.usage().dutyCycle())
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
