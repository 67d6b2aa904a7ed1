package sparrow.control;

import java.util.List;
import java.util.Optional;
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
        Optional<Answer> answer)
        implements ControlMessage {
    public static final int TRACE_COLUMNS = 4;

    /** A node reports at least this often. */
    static final int MOST_TRACE_ROUNDS = 128;

    public Report {
        if (trace.length % TRACE_COLUMNS != 0 || trace.length / TRACE_COLUMNS > rounds) {
            throw new IllegalArgumentException("the trace does not fit the rounds");
        }
        fault = ControlMessage.printable(fault);
    }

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
}
