package sparrow.result;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.energy.Joules;
import sparrow.energy.Usage;

/**
 * One node's part in one solve.
 *
 * @param error its relative distance from the truth, if it is alive and the truth is known
 * @param fault why a reading or its meter failed, or nothing
 */
public record NodeResult(
        boolean alive,
        Status status,
        int rounds,
        @Nullable Double error,
        Usage usage,
        Cost cost,
        Metered metered,
        String fault) {
    /** From stored {@link #ledgerColumns}, for the next solve to follow. With no cells, it has spent nothing. */
    public static NodeResult stored(Cells cells) {
        // Wake-ups and the amplifier matter only until a solve is priced.
        var usage = new Usage(
                cells.count("messages"),
                cells.count("payload_bytes"),
                cells.count("frames"),
                cells.count("air_bytes"),
                cells.count("retransmissions"),
                cells.count("dropped"),
                cells.nanos("tx_s"),
                cells.nanos("rx_s"),
                cells.nanos("listen_s"),
                cells.nanos("sleep_s"),
                cells.nanos("cpu_s"),
                0,
                0);
        var joules = new Joules(
                cells.amount("tx_j"),
                cells.amount("rx_j"),
                cells.amount("listen_j"),
                cells.amount("sleep_j"),
                cells.amount("cpu_j"),
                cells.amount("idle_j"));
        Metered metered = Metered.of(cells.number("measured_j"), cells.number("metered_board_j"));
        return new NodeResult(false, Status.INTERRUPTED, 0, null, usage, Cost.of(usage, joules), metered, "");
    }

    /** The columns of {@code nodes.csv} that add up over solves. */
    public Map<String, @Nullable Object> ledgerColumns() {
        Map<String, @Nullable Object> columns = cost.countFields();
        columns.put("tx_s", usage.transmitNanos() / 1e9);
        columns.put("rx_s", usage.receiveNanos() / 1e9);
        columns.put("listen_s", usage.listenNanos() / 1e9);
        columns.put("sleep_s", usage.sleepNanos() / 1e9);
        columns.put("cpu_s", usage.computeNanos() / 1e9);
        columns.putAll(cost.energyFields());
        columns.putAll(metered.fields());
        return columns;
    }

    /** The ledgers add up, and the rest is the later solve's. */
    NodeResult followedBy(NodeResult next) {
        return new NodeResult(
                next.alive,
                next.status,
                next.rounds,
                next.error,
                usage.plus(next.usage),
                cost.plus(next.cost),
                metered.plus(next.metered),
                next.fault);
    }
}
