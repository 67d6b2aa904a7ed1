package sparrow.profile;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import sparrow.energy.Amplifier;
import sparrow.energy.Framing;
import sparrow.energy.LinkBudget;
import sparrow.energy.Modulation;
import sparrow.energy.Radio;

/** Reads a radio from its fields. Its {@code power}, {@code modulation} and {@code route} say which others it has. */
final class RadioProfile {
    private static final List<String> KEYS = List.of("""
            format power \
            volts transmit_ma transmit_dbm other_dbm_ma sensitivity_dbm frequency_mhz receive_ma listen_ma sleep_ma \
            electronics_nj_per_bit free_space_pj_per_bit_m2 multipath_pj_per_bit_m4 spacing_m metres_per_unit \
            listen_mw sleep_mw \
            modulation bits_per_second spreading_factor bandwidth_khz coding_rate preamble_symbols \
            route duty_cycle message_header_bytes frame_overhead_bytes frame_payload_bytes \
            ack_bytes turnaround_us tries gap_us guard_us""".split(" "));

    private static final double MOST = 1e6;
    private static final double MOST_MICROSECONDS = 6e7;
    private static final int MOST_FRAME_BYTES = 65_535;
    private static final double MOST_DBM = 200;
    private static final int MOST_TRIES = 255;
    private static final double LEAST_DUTY_CYCLE = 1e-4;

    private final String name;
    private final ProfileFile file;

    RadioProfile(String name, String text) {
        this.name = name;
        file = new ProfileFile(name, text, KEYS);
    }

    Radio read() {
        Framing framing = framing();
        Radio radio =
                file.choice("power", "currents", "per-bit").equals("currents") ? byCurrents(framing) : perBit(framing);
        file.finish();
        return radio;
    }

    private Radio byCurrents(Framing framing) {
        double wattsPerMilliamp = 1e-3 * file.number("volts", 0.001, MOST);
        double transmitWatts = wattsPerMilliamp * amount("transmit_ma");
        return new Radio(
                name,
                transmitWatts,
                wattsPerMilliamp * amount("receive_ma"),
                wattsPerMilliamp * amount("listen_ma"),
                wattsPerMilliamp * amount("sleep_ma"),
                nanos("guard_us"),
                framing,
                Amplifier.FIXED,
                budget(transmitWatts, wattsPerMilliamp));
    }

    /** A profile gives its power, sensitivity and frequency together, or not at all. */
    private Optional<LinkBudget> budget(double transmitWatts, double wattsPerMilliamp) {
        if (Stream.of("transmit_dbm", "other_dbm_ma", "sensitivity_dbm", "frequency_mhz")
                .noneMatch(file::has)) {
            return Optional.empty();
        }
        NavigableMap<Double, Double> watts = file.has("other_dbm_ma") ? file.pairs("other_dbm_ma") : new TreeMap<>();
        watts.replaceAll((dbm, milliamps) -> wattsPerMilliamp * milliamps);
        double transmitDbm = file.number("transmit_dbm", -MOST_DBM, MOST_DBM) + 0.0;
        watts.put(transmitDbm, transmitWatts);
        return Optional.of(new LinkBudget(
                transmitDbm,
                file.number("sensitivity_dbm", -MOST_DBM, -20),
                file.number("frequency_mhz", 1, MOST),
                watts));
    }

    private Radio perBit(Framing framing) {
        // The ledger counts time, so the electronics' energy for a bit becomes a power: nanojoules over nanoseconds.
        double nanosPerBit = framing.airtimeNanos(MOST_FRAME_BYTES) / (8.0 * MOST_FRAME_BYTES);
        double electronicsWatts = amount("electronics_nj_per_bit") / nanosPerBit;
        return new Radio(
                name,
                electronicsWatts,
                electronicsWatts,
                1e-3 * amount("listen_mw"),
                1e-3 * amount("sleep_mw"),
                nanos("guard_us"),
                framing,
                new Amplifier(
                        1e-12 * amount("free_space_pj_per_bit_m2"),
                        1e-12 * amount("multipath_pj_per_bit_m4"),
                        amount("spacing_m"),
                        amount("metres_per_unit")),
                Optional.empty());
    }

    private Framing framing() {
        boolean mesh = file.choice("route", "mesh", "broker").equals("mesh");
        int ackBytes = file.whole("ack_bytes", 0, MOST_FRAME_BYTES);
        return new Framing(
                mesh ? Framing.Route.MESH : Framing.Route.BROKER,
                modulation(),
                file.whole("message_header_bytes", 0, MOST_FRAME_BYTES),
                file.whole("frame_overhead_bytes", 0, MOST_FRAME_BYTES),
                file.whole("frame_payload_bytes", 1, MOST_FRAME_BYTES),
                ackBytes,
                ackBytes > 0 ? nanos("turnaround_us") : 0,
                nanos("gap_us"),
                ackBytes > 0 ? file.whole("tries", 1, MOST_TRIES) : 1,
                mesh ? file.number("duty_cycle", LEAST_DUTY_CYCLE, 1) : 1);
    }

    private Modulation modulation() {
        String kind = file.choice("modulation", "serial", "ofdm", "lora");
        if (kind.equals("lora")) {
            return new Modulation.Lora(
                    file.whole("spreading_factor", 7, 12),
                    1e3 * file.number("bandwidth_khz", 7.8, 2000),
                    Integer.parseInt(file.choice("coding_rate", "4/5", "4/6", "4/7", "4/8")
                            .substring(2)),
                    file.whole("preamble_symbols", 6, 65_535));
        }
        double bitsPerSecond = file.number("bits_per_second", 10, 8e9);
        return kind.equals("serial") ? new Modulation.Serial(bitsPerSecond) : new Modulation.Ofdm(bitsPerSecond);
    }

    private double amount(String key) {
        return file.number(key, 0, MOST);
    }

    private long nanos(String key) {
        return Math.round(1e3 * file.number(key, 0, MOST_MICROSECONDS));
    }
}
