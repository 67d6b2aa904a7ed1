package sparrow.mqtt;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sparrow.api.Status;
import sparrow.energy.Usage;
import sparrow.protocol.ProofReport;

/**
 * A node's account of the solve so far.
 *
 * @param serial of the last call that it heard
 * @param status {@link Status#INTERRUPTED} until it has finished
 * @param measuredJoules by its meter, or NaN
 * @param fault why a reading or the meter failed, or nothing
 * @param trace {@link #TRACE_COLUMNS} values for each round since its last report, up to round {@code rounds}: error,
 *     disagreement, traffic joules so far, and seconds so far
 * @param virtual whether it replays the scenario, so that the gateway can check its readings
 * @param readings those that it solved with; empty, as is the estimate, unless the gateway is collecting
 */
public record Report(
        long fingerprint,
        int number,
        long solve,
        long serial,
        Status status,
        int epoch,
        int rounds,
        int networkSize,
        Usage usage,
        double measuredJoules,
        String fault,
        double[] trace,
        boolean virtual,
        double[] readings,
        double[] estimate,
        ProofReport proof) {

    public static final int TRACE_COLUMNS = 4;

    /** A node reports at least this often. */
    static final int MOST_TRACE_ROUNDS = 128;

    private static final int KIND = 6;

    /** The same fields and then the whole of {@link #proof}, for a gateway that has asked for it. */
    private static final int KIND_WITH_PROOF = 7;

    private static final int FIXED_BYTES = 4 + 7 * Integer.BYTES + 20 * Long.BYTES + Control.MAX_TEXT_BYTES;

    /** In the order of their numbers on the wire, from 0. */
    private static final List<Status> STATUSES =
            List.of(Status.INTERRUPTED, Status.CONVERGED, Status.ROUND_LIMIT, Status.INCONSISTENT, Status.PARTITIONED);

    /** A bound on the length of a report, or of any other message to the gateway. */
    public static int maxBytes(int readingsAndUnknowns) {
        return Control.FRAME_BYTES
                + FIXED_BYTES
                + Double.BYTES * (TRACE_COLUMNS * MOST_TRACE_ROUNDS + readingsAndUnknowns);
    }

    public boolean isFinished() {
        return status != Status.INTERRUPTED;
    }

    /** Without the proof, only the fallback travels, in the layout that every gateway reads. */
    public byte[] encode(boolean withProof) {
        ByteBuffer out = Control.begin(
                        Versions.FIRST_PROTOCOL,
                        withProof ? KIND_WITH_PROOF : KIND,
                        FIXED_BYTES + Double.BYTES * (trace.length + readings.length + estimate.length))
                .putLong(fingerprint)
                .putInt(number)
                .putLong(solve)
                .putLong(serial)
                .put((byte) STATUSES.indexOf(status))
                .putInt(epoch)
                .putInt(rounds)
                .putInt(networkSize);
        putUsage(out, usage);
        out.putDouble(measuredJoules);
        Control.putText(out, fault);
        putDoubles(out, trace);
        out.put((byte) (virtual ? 1 : 0));
        putDoubles(out, readings);
        putDoubles(out, estimate);
        if (withProof) {
            out.put((byte) (proof.proved() ? 1 : 0))
                    .put((byte) (proof.figure("fell_back") > 0 ? 1 : 0))
                    .putLong(proof.finishRounds())
                    .putDouble(proof.finishJoules())
                    .putLong(proof.figure("finish_added_columns"));
        } else if (proof.figure("fell_back") > 0) {
            out.put((byte) 1);
        }
        return Control.seal(out);
    }

    /** Empty if the bytes are anything but a report of this version. */
    public static Optional<Report> decode(byte[] bytes) {
        return Control.open(bytes, Versions.FIRST_PROTOCOL, Report::read);
    }

    private static Report read(ByteBuffer in) {
        byte kind = in.get();
        Control.require(kind == KIND || kind == KIND_WITH_PROOF);
        var report = new Report(
                in.getLong(),
                in.getInt(),
                in.getLong(),
                in.getLong(),
                Control.choice(in, STATUSES, 0),
                in.getInt(),
                in.getInt(),
                in.getInt(),
                usage(in),
                in.getDouble(),
                Control.text(in),
                doubles(in),
                in.get() != 0,
                doubles(in),
                doubles(in),
                kind == KIND_WITH_PROOF
                        ? proof(in)
                        : new ProofReport(
                                false, 0, 0, in.hasRemaining() && in.get() != 0 ? Map.of("fell_back", 1L) : Map.of()));
        Control.require(report.trace.length % TRACE_COLUMNS == 0);
        Control.require(report.trace.length / TRACE_COLUMNS <= report.rounds);
        return report;
    }

    private static ProofReport proof(ByteBuffer in) {
        boolean proved = in.get() != 0;
        long fellBack = in.get() != 0 ? 1 : 0;
        return new ProofReport(
                proved, amount(in), joules(in), Map.of("fell_back", fellBack, "finish_added_columns", amount(in)));
    }

    private static void putUsage(ByteBuffer out, Usage usage) {
        out.putLong(usage.messages())
                .putLong(usage.payloadBytes())
                .putLong(usage.frames())
                .putLong(usage.airBytes())
                .putLong(usage.retransmissions())
                .putLong(usage.dropped())
                .putLong(usage.transmitNanos())
                .putLong(usage.receiveNanos())
                .putLong(usage.listenNanos())
                .putLong(usage.sleepNanos())
                .putLong(usage.computeNanos())
                .putLong(usage.wakeups())
                .putDouble(usage.amplifierJoules());
    }

    private static Usage usage(ByteBuffer in) {
        return new Usage(
                amount(in),
                amount(in),
                amount(in),
                amount(in),
                amount(in),
                amount(in),
                amount(in),
                amount(in),
                amount(in),
                amount(in),
                amount(in),
                amount(in),
                joules(in));
    }

    private static double joules(ByteBuffer in) {
        double joules = in.getDouble();
        Control.require(joules >= 0 && Double.isFinite(joules));
        return joules;
    }

    private static long amount(ByteBuffer in) {
        long amount = in.getLong();
        Control.require(amount >= 0);
        return amount;
    }

    private static void putDoubles(ByteBuffer out, double[] values) {
        out.putInt(values.length);
        for (double value : values) {
            out.putDouble(value);
        }
    }

    private static double[] doubles(ByteBuffer in) {
        double[] values = new double[Control.count(in, Double.BYTES)];
        Arrays.setAll(values, k -> in.getDouble());
        return values;
    }
}
