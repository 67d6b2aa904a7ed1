package sparrow.control;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.energy.Usage;
import sparrow.protocol.ProofReport;
import sparrow.screening.Quality;

/**
 * A node's account of the solve so far.
 *
 * @param serial of the last call that it heard
 * @param status {@link Status#INTERRUPTED} until it has finished
 * @param trace {@link #TRACE_COLUMNS} values for each round since its last report, up to round {@code rounds}: error,
 *     disagreement, traffic joules so far, and seconds so far
 * @param fault why a reading, the meter or the card failed, or nothing
 * @param answer only when the gateway is collecting
 */
public record Report(
        long session,
        long serial,
        Status status,
        int epoch,
        int rounds,
        int networkSize,
        Usage usage,
        float[] trace,
        String fault,
        ProofReport proof,
        @Nullable Answer answer)
        implements ControlMessage {
    public static final int TRACE_COLUMNS = 4;

    static final int KIND = 5;

    /** A node reports at least this often. */
    static final int MOST_TRACE_ROUNDS = 128;

    /** In the order of their numbers on the wire. */
    private static final Status[] STATUSES = {
        Status.INTERRUPTED, Status.CONVERGED, Status.ROUND_LIMIT, Status.INCONSISTENT, Status.PARTITIONED
    };

    /**
     * What a node solved with, and what it found.
     *
     * @param measuredJoules by its meter, or NaN
     */
    public record Answer(double[] readings, List<Quality> qualities, double[] estimate, double measuredJoules) {}

    /** About the length of the longest report. */
    public static long maxBytes(int readingsAndUnknowns) {
        return 2048 + Float.BYTES * TRACE_COLUMNS * MOST_TRACE_ROUNDS + (1L + Double.BYTES) * readingsAndUnknowns;
    }

    public boolean isFinished() {
        return status != Status.INTERRUPTED;
    }

    @Override
    public byte[] encode() {
        var out = new MessageWriter(Versions.PROTOCOL, KIND)
                .whole(session)
                .whole(serial)
                .whole(Arrays.asList(STATUSES).indexOf(status))
                .whole(epoch)
                .whole(rounds)
                .whole(networkSize);
        writeUsage(out);
        writeTrace(out);
        out.note(fault).flag(proof.proved()).whole(proof.finishRounds()).real(proof.finishJoules());
        out.whole(proof.figures().size());
        proof.figures().forEach((name, count) -> out.text(name).fixed(count, Long.BYTES));
        out.flag(answer != null);
        if (answer != null) {
            out.reals(answer.readings).whole(answer.qualities.size());
            answer.qualities.forEach(out::choice);
            out.reals(answer.estimate).real(answer.measuredJoules);
        }
        return out.seal();
    }

    static Report read(MessageReader in) {
        var report = new Report(
                in.whole(),
                in.whole(),
                in.oneOf(STATUSES),
                in.small(),
                in.small(),
                in.small(),
                readUsage(in),
                readTrace(in),
                in.note(),
                new ProofReport(in.flag(), in.whole(), joules(in), readFigures(in)),
                in.flag() ? new Answer(in.reals(), readQualities(in), in.reals(), in.real()) : null);
        MessageReader.require(report.trace.length / TRACE_COLUMNS <= report.rounds);
        return report;
    }

    private void writeUsage(MessageWriter out) {
        out.whole(usage.messages())
                .whole(usage.payloadBytes())
                .whole(usage.frames())
                .whole(usage.airBytes())
                .whole(usage.retransmissions())
                .whole(usage.dropped())
                .whole(usage.transmitNanos())
                .whole(usage.receiveNanos())
                .whole(usage.listenNanos())
                .whole(usage.sleepNanos())
                .whole(usage.computeNanos())
                .whole(usage.wakeups())
                .real(usage.amplifierJoules());
    }

    private static Usage readUsage(MessageReader in) {
        return new Usage(
                in.whole(),
                in.whole(),
                in.whole(),
                in.whole(),
                in.whole(),
                in.whole(),
                in.whole(),
                in.whole(),
                in.whole(),
                in.whole(),
                in.whole(),
                in.whole(),
                joules(in));
    }

    /** Each round begins with a bit for each of its values that is known, and half of them mostly are not. */
    private void writeTrace(MessageWriter out) {
        out.whole(trace.length / TRACE_COLUMNS);
        for (int first = 0; first < trace.length; first += TRACE_COLUMNS) {
            int known = 0;
            for (int k = 0; k < TRACE_COLUMNS; k++) {
                known |= Float.isNaN(trace[first + k]) ? 0 : 1 << k;
            }
            out.whole(known);
            for (int k = first; k < first + TRACE_COLUMNS; k++) {
                out.fixed(Float.floatToRawIntBits(trace[k]), Float.isNaN(trace[k]) ? 0 : Float.BYTES);
            }
        }
    }

    private static float[] readTrace(MessageReader in) {
        float[] trace = new float[TRACE_COLUMNS * in.below(MOST_TRACE_ROUNDS + 1)];
        for (int first = 0; first < trace.length; first += TRACE_COLUMNS) {
            int known = in.small();
            for (int k = 0; k < TRACE_COLUMNS; k++) {
                trace[first + k] =
                        (known >> k & 1) == 0 ? Float.NaN : Float.intBitsToFloat((int) in.fixed(Float.BYTES));
            }
        }
        return trace;
    }

    private static Map<String, Long> readFigures(MessageReader in) {
        Map<String, Long> figures = new HashMap<>();
        for (int left = in.count(); left > 0; left--) {
            figures.put(in.note(), in.fixed(Long.BYTES));
        }
        return figures;
    }

    private static double joules(MessageReader in) {
        double joules = in.real();
        MessageReader.require(joules >= 0 && Double.isFinite(joules));
        return joules;
    }

    private static List<Quality> readQualities(MessageReader in) {
        return Stream.generate(() -> in.oneOf(Quality.values()))
                .limit(in.count())
                .toList();
    }
}
