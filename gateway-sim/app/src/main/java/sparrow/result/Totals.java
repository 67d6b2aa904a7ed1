package sparrow.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.audit.Audit;
import sparrow.deploy.ControlTraffic;
import sparrow.protocol.ProofReport;

/**
 * The figures of a solve over all its nodes, or of several solves in turn.
 *
 * @param missing the ids of the nodes that died
 * @param error the worst live node's relative distance from the truth, if that is known
 * @param objective what is minimised, at the first live node's estimate
 * @param residual ‖Ax − b‖₂ there
 * @param faults by id, why a reading or a meter failed
 * @param audit the worst of the solves', if each had one
 */
public record Totals(
        Status status,
        int nodes,
        long rounds,
        List<String> missing,
        @Nullable Double error,
        double objective,
        double residual,
        double simulatedSeconds,
        Cost cost,
        Metered metered,
        Map<String, String> faults,
        ControlTraffic controlTraffic,
        ProofReport proof,
        @Nullable Audit audit) {
    // The default method's figures, which every result has as fields.
    static final String FELL_BACK = "fell_back";
    static final String ADDED_COLUMNS = "finish_added_columns";

    /** Whether a proof was given up, and D-ADMM went on without it. */
    boolean fellBack() {
        return proof.figure(FELL_BACK) > 0;
    }

    /** Rounds, time and cost add up. The answer is the later one, and the status is the first that falls short. */
    Totals followedBy(Totals next) {
        return new Totals(
                status == Status.CONVERGED || next.status == Status.INTERRUPTED ? next.status : status,
                nodes,
                rounds + next.rounds,
                next.missing,
                next.error,
                next.objective,
                next.residual,
                simulatedSeconds + next.simulatedSeconds,
                cost.plus(next.cost),
                metered.plus(next.metered),
                next.faults,
                controlTraffic.followedBy(next.controlTraffic),
                proof.followedBy(next.proof),
                audit == null || next.audit == null ? null : audit.worse(next.audit));
    }

    /** The same figures, of a run that was then cut short in that way. */
    Totals endedBy(ControlTraffic.Ending ending) {
        return with(Status.INTERRUPTED, controlTraffic.followedBy(new ControlTraffic(0, 0, 0, ending)), audit);
    }

    Totals with(Status newStatus, ControlTraffic newControlTraffic, @Nullable Audit newAudit) {
        return new Totals(
                newStatus,
                nodes,
                rounds,
                missing,
                error,
                objective,
                residual,
                simulatedSeconds,
                cost,
                metered,
                faults,
                newControlTraffic,
                proof,
                newAudit);
    }

    /** The figures as a table's columns, with the joules under their own names. */
    public Map<String, @Nullable Object> columns() {
        Map<String, @Nullable Object> columns = fieldsButEnergy();
        columns.put("missing", String.join(" ", missing));
        columns.putAll(cost.energyFields());
        columns.putAll(observedFields());
        columns.put("faults", String.join(" ", faults.keySet()));
        columns.putAll(proofFields());
        auditFields().forEach((name, value) -> columns.put("audit_" + name, value));
        return columns;
    }

    /** The figures as in {@code result.json}. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = fieldsButEnergy();
        fields.put("energy", cost.energyFields());
        fields.putAll(observedFields());
        fields.putAll(proofFields());
        fields.put("figures", proof.figures());
        fields.put("audit", audit == null ? null : auditFields());
        return fields;
    }

    private Map<String, @Nullable Object> proofFields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put(FELL_BACK, fellBack());
        fields.put("proved", proof.proved());
        fields.put("finish_rounds", proof.finishRounds());
        fields.put("finish_traffic_j", proof.finishJoules());
        fields.put(ADDED_COLUMNS, proof.figure(ADDED_COLUMNS));
        return fields;
    }

    private Map<String, @Nullable Object> auditFields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("objective_gap", audit == null ? null : audit.objectiveGap());
        fields.put("distance", audit == null ? null : audit.distance());
        fields.put("residual", audit == null ? null : audit.residual());
        return fields;
    }

    /** What only nodes on a broker have. */
    private Map<String, @Nullable Object> observedFields() {
        Map<String, @Nullable Object> fields = metered.fields();
        fields.put("observing_messages", controlTraffic.messages());
        fields.put("observing_bytes", controlTraffic.bytes());
        fields.put("observing_dropped", controlTraffic.dropped());
        fields.put("faults", faults);
        return fields;
    }

    private Map<String, @Nullable Object> fieldsButEnergy() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("status", status.label());
        fields.put("nodes", nodes);
        fields.put("rounds", rounds);
        fields.put("missing", missing.stream().map(Json::id).toList());
        fields.put("error", error);
        fields.put("objective", objective);
        fields.put("residual", residual);
        fields.put("simulated_seconds", simulatedSeconds);
        fields.putAll(cost.countFields());
        return fields;
    }
}
