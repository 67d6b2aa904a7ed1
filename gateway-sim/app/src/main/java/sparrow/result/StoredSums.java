package sparrow.result;

import java.util.List;
import java.util.Map;
import sparrow.api.Status;
import sparrow.audit.Audit;
import sparrow.deploy.ControlTraffic;
import sparrow.energy.Joules;
import sparrow.energy.Usage;
import sparrow.protocol.ProofReport;

/** Reads back the figures that add up from solve to solve. The others are left blank, for the next solve to give. */
public final class StoredSums {
    private StoredSums() {}

    /** From the names of {@link Totals#columns}. */
    public static Totals totals(Cells cells) {
        return new Totals(
                cells.status(),
                (int) cells.count("nodes"),
                cells.count("rounds"),
                List.of(),
                null,
                Double.NaN,
                Double.NaN,
                cells.amount("simulated_seconds"),
                Cost.of(usage(cells), joules(cells)),
                metered(cells),
                Map.of(),
                new ControlTraffic(
                        cells.count("observing_messages"),
                        cells.count("observing_bytes"),
                        cells.count("observing_dropped"),
                        ControlTraffic.Ending.BY_THE_NODES),
                new ProofReport(
                        cells.flag("proved"),
                        cells.count("finish_rounds"),
                        cells.amount("finish_traffic_j"),
                        Map.of(
                                Totals.FELL_BACK,
                                cells.flag(Totals.FELL_BACK) ? 1L : 0L,
                                Totals.ADDED_COLUMNS,
                                cells.count(Totals.ADDED_COLUMNS))),
                cells.text("audit_distance").isEmpty()
                        ? null
                        : new Audit(
                                cells.number("audit_objective_gap"),
                                cells.number("audit_distance"),
                                cells.number("audit_residual")));
    }

    /** From the names of {@link NodeResult#ledgerColumns}. */
    public static NodeResult node(Cells cells) {
        Usage usage = usage(cells);
        return new NodeResult(
                false, Status.INTERRUPTED, 0, null, usage, Cost.of(usage, joules(cells)), metered(cells), "");
    }

    /** Wake-ups and the amplifier matter only until a solve is priced. */
    private static Usage usage(Cells cells) {
        return new Usage(
                cells.count("messages"),
                cells.count("payload_bytes"),
                cells.count("frames"),
                cells.count("air_bytes"),
                cells.count("retransmissions"),
                cells.count("dropped"),
                nanos(cells, "tx_s"),
                nanos(cells, "rx_s"),
                nanos(cells, "listen_s"),
                nanos(cells, "sleep_s"),
                nanos(cells, "cpu_s"),
                0,
                0);
    }

    private static long nanos(Cells cells, String name) {
        return Math.round(1e9 * cells.amount(name));
    }

    private static Joules joules(Cells cells) {
        return new Joules(
                cells.amount("tx_j"),
                cells.amount("rx_j"),
                cells.amount("listen_j"),
                cells.amount("sleep_j"),
                cells.amount("cpu_j"),
                cells.amount("idle_j"));
    }

    private static Metered metered(Cells cells) {
        return Metered.of(cells.number("measured_j"), cells.number("metered_board_j"));
    }
}
