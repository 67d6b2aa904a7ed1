package sparrow.result;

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
 * @param status the first that fell short
 * @param audit the worst, if every solve had one
 */
public record Totals(
        Status status,
        long rounds,
        double simulatedSeconds,
        Cost cost,
        ControlTraffic controlTraffic,
        ProofReport proof,
        @Nullable Audit audit,
        Holdout holdout,
        LeftOut leftOut,
        Last last) {
    // The default method's figures, which every result has as fields.
    static final String FELL_BACK = "fell_back";
    static final String ADDED_COLUMNS = "finish_added_columns";

    /**
     * The figures that do not add up, and so are the last solve's.
     *
     * @param missing the ids of the nodes that died
     * @param error the worst node's relative distance from the truth, if that is known
     * @param faults by id, why a reading or a meter failed
     * @param beganSeconds by the run's clock
     */
    public record Last(
            int nodes,
            List<String> missing,
            @Nullable Double error,
            double objective,
            double residual,
            Map<String, String> faults,
            double beganSeconds,
            List<String> screened,
            int readingsUsed) {}

    /** From stored {@link #columns}. It has only the figures that add up, until a solve follows it. */
    public static Totals stored(Cells cells) {
        var audit = new Audit(
                cells.number("audit_objective_gap"), cells.number("audit_distance"), cells.number("audit_residual"));
        var figures = Map.of(FELL_BACK, cells.flag(FELL_BACK) ? 1L : 0L, ADDED_COLUMNS, cells.count(ADDED_COLUMNS));
        return new Totals(
                cells.status(),
                cells.count("rounds"),
                cells.amount("simulated_seconds"),
                Cost.stored(cells),
                new ControlTraffic(
                        cells.count("observing_messages"),
                        cells.count("observing_bytes"),
                        cells.count("observing_dropped"),
                        cells.amount("observing_j"),
                        ControlTraffic.Ending.BY_THE_NODES),
                new ProofReport(
                        cells.flag("proved"), cells.count("finish_rounds"), cells.amount("finish_traffic_j"), figures),
                Double.isNaN(audit.distance()) ? null : audit,
                Holdout.stored(cells),
                LeftOut.NONE,
                new Last(0, List.of(), null, 0, 0, Map.of(), 0, List.of(), 0));
    }

    Totals followedBy(Totals next) {
        return new Totals(
                status == Status.CONVERGED || next.status == Status.INTERRUPTED ? next.status : status,
                rounds + next.rounds,
                simulatedSeconds + next.simulatedSeconds,
                cost.plus(next.cost),
                controlTraffic.followedBy(next.controlTraffic),
                proof.followedBy(next.proof),
                audit == null || next.audit == null ? null : audit.worse(next.audit),
                holdout.plus(next.holdout),
                leftOut.plus(next.leftOut),
                next.last);
    }

    /** With another verdict. An answer that is inaccurate is not proved. */
    Totals judged(Status verdict, @Nullable Audit found) {
        ProofReport held = verdict == Status.INACCURATE ? proof.withProved(false) : proof;
        return new Totals(verdict, rounds, simulatedSeconds, cost, controlTraffic, held, found, holdout, leftOut, last);
    }

    /** Whether a proof was given up, and D-ADMM went on without it. */
    boolean fellBack() {
        return proof.figure(FELL_BACK) > 0;
    }

    /** As in {@code result.json}. Their order is that of stored columns: add at the end, and never rename. */
    public Fields fields() {
        return new Fields()
                .and("status", status.label())
                .and("nodes", last.nodes)
                .and("rounds", rounds)
                .and("missing", last.missing.stream().map(Json::id).toList())
                .and("error", last.error)
                .and("objective", last.objective)
                .and("residual", last.residual)
                .and("simulated_seconds", simulatedSeconds)
                .and(cost.countFields())
                .and("energy", cost.energyFields().and("observing_j", controlTraffic.joules()))
                .and(cost.meterFields())
                .and("observing_messages", controlTraffic.messages())
                .and("observing_bytes", controlTraffic.bytes())
                .and("observing_dropped", controlTraffic.dropped())
                .and("faults", last.faults)
                .and(FELL_BACK, fellBack())
                .and("proved", proof.proved())
                .and("finish_rounds", proof.finishRounds())
                .and("finish_traffic_j", proof.finishJoules())
                .and(ADDED_COLUMNS, proof.figure(ADDED_COLUMNS))
                .and("audit", audit == null ? null : auditFields(""))
                .and("began_s", last.beganSeconds)
                .and("screened", last.screened.stream().map(Json::id).toList())
                .and("readings_used", last.readingsUsed)
                .and(holdout.fields())
                .and("figures", proof.figures());
    }

    /** The same as a table's columns, in which ids have spaces between them. */
    public Fields columns() {
        var columns = new Fields();
        fields().forEach((name, value) -> {
            switch (name) {
                case "missing" -> columns.put(name, String.join(" ", last.missing));
                case "screened" -> columns.put(name, String.join(" ", last.screened));
                case "faults" -> columns.put(name, String.join(" ", last.faults.keySet()));
                case "energy" -> columns.putAll(cost.energyFields());
                case "audit" -> columns.putAll(auditFields("audit_"));
                case "figures" -> {} // They differ from method to method.
                default -> columns.put(name, value);
            }
        });
        return columns.and("observing_j", controlTraffic.joules());
    }

    private Fields auditFields(String prefix) {
        return new Fields()
                .and(prefix + "objective_gap", audit == null ? null : audit.objectiveGap())
                .and(prefix + "distance", audit == null ? null : audit.distance())
                .and(prefix + "residual", audit == null ? null : audit.residual());
    }
}
