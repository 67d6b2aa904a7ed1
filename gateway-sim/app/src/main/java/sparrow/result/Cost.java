package sparrow.result;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sparrow.energy.Joules;
import sparrow.energy.Usage;

/** What was sent and spent, by one node or many, in one solve or many. */
public record Cost(Usage usage, Joules joules) {
    /** From stored {@link #countFields}, {@link #timeFields} and {@link #energyFields}. One that is absent is 0. */
    static Cost stored(Cells cells) {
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
        return new Cost(usage, joules);
    }

    public long retransmissions() {
        return usage.retransmissions();
    }

    Cost plus(Cost other) {
        return new Cost(usage.plus(other.usage), joules.plus(other.joules));
    }

    Map<String, @Nullable Object> timeFields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("tx_s", usage.transmitNanos() / 1e9);
        fields.put("rx_s", usage.receiveNanos() / 1e9);
        fields.put("listen_s", usage.listenNanos() / 1e9);
        fields.put("sleep_s", usage.sleepNanos() / 1e9);
        fields.put("cpu_s", usage.computeNanos() / 1e9);
        return fields;
    }

    /** The counts under their names in every file. */
    Map<String, @Nullable Object> countFields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("messages", usage.messages());
        fields.put("payload_bytes", usage.payloadBytes());
        fields.put("frames", usage.frames());
        fields.put("air_bytes", usage.airBytes());
        fields.put("retransmissions", usage.retransmissions());
        fields.put("dropped", usage.dropped());
        return fields;
    }

    /** The joules under their names in every file. */
    Map<String, @Nullable Object> energyFields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("tx_j", joules.transmit());
        fields.put("rx_j", joules.receive());
        fields.put("listen_j", joules.listen());
        fields.put("sleep_j", joules.sleep());
        fields.put("cpu_j", joules.compute());
        fields.put("idle_j", joules.idle());
        fields.put("traffic_j", joules.traffic());
        fields.put("radio_j", joules.radio());
        fields.put("board_j", joules.board());
        return fields;
    }
}
