package sparrow.tree;

import java.util.Arrays;
import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.Status;

/** What the root asks of every node in one round: a head, then a list of columns. */
@SuppressWarnings("EnumOrdinal") // The kinds are listed by their codes.
public final class Order {
    /** What is asked of the nodes. */
    public enum Kind {
        /** Send the readings. A solve begins with this, so it never travels. */
        READINGS,
        /** Send your rows' entries in the listed columns. */
        COLUMNS,
        /** Change your multipliers, and sum Aᵀλ over the listed columns. */
        SUMS,
        /** Send everything again, more precisely. */
        REFINE,
        /** The listed entries are x, and the solve is over. */
        ANSWER,
        /** Go on with D-ADMM. */
        FALL_BACK,
        /** For one child of the root alone: reply at once with nothing. */
        PAUSE
    }

    /** The marks of {@link Kind#COLUMNS}: an entry's leading bits, the others, or both. Other kinds use the first. */
    static final int SKETCH = 1;

    static final int REST = 2;
    static final int WHOLE = SKETCH | REST;

    private static final Kind[] KINDS = Kind.values();
    private static final Status[] ENDINGS = {Status.CONVERGED, Status.ROUND_LIMIT, Status.INCONSISTENT};
    private static final int KIND_BITS = 3;
    private static final int PRECISION_BITS = 6;
    private static final int STEP_BITS = 15;

    /** For each column, 0 unless it is listed. */
    final byte[] marks;

    public final double[] answer;

    public Kind kind = Kind.READINGS;
    Status status = Status.INTERRUPTED;

    /** The width of each change to a multiplier, or how many bits to refine by. */
    public int precision;

    /** Whether the sums and multipliers start again from zero. */
    boolean fresh;

    /** The value of 1 in the sums or the answer, and in a change to a multiplier. */
    public double step;

    double unit;

    private final AdaptiveRice values = new AdaptiveRice();
    private int listed;
    private int left;
    private int column;

    public Order(int unknowns) {
        marks = new byte[unknowns];
        answer = new double[unknowns];
    }

    /** The nearest step below that an order can carry. */
    static double carried(double step) {
        return BitWriter.shortened(Math.max(step, Double.MIN_NORMAL), STEP_BITS);
    }

    public void begin(Kind next) {
        kind = next;
        Arrays.fill(marks, (byte) 0);
    }

    /** Makes this the answer, whose entries are whole steps. The two arrays may be the same. */
    public void announce(double[] x, double answerStep, Status outcome) {
        begin(Kind.ANSWER);
        status = outcome;
        step = answerStep;
        for (int j = 0; j < x.length; j++) {
            answer[j] = x[j];
            marks[j] = (byte) (x[j] == 0 ? 0 : SKETCH);
        }
    }

    /** The first listed column after that one, or the number of columns if there is none. */
    int after(int previous) {
        int next = previous + 1;
        while (next < marks.length && marks[next] == 0) {
            next++;
        }
        return next;
    }

    public void writeHead(BitQueue out) {
        out.put(kind.ordinal(), KIND_BITS);
        switch (kind) {
            case SUMS -> {
                out.putFlag(fresh);
                out.put(precision, PRECISION_BITS);
                putStep(out, step);
                putStep(out, unit);
            }
            case REFINE -> out.put(precision, PRECISION_BITS);
            case ANSWER -> {
                out.put(status == ENDINGS[0] ? 0 : status == ENDINGS[1] ? 1 : 2, 2);
                putStep(out, step);
            }
            default -> {}
        }
        listed = 0;
        for (byte mark : marks) {
            listed += mark == 0 ? 0 : 1;
        }
        out.putSized(listed);
        out.flops += 2L * marks.length; // To count the marks, and then to find them.
        beginList();
    }

    static void writePause(BitQueue out) {
        out.put(Kind.PAUSE.ordinal(), KIND_BITS);
        out.putSized(0);
    }

    public void readHead(BitQueue in) {
        int code = (int) in.take(KIND_BITS);
        BitReader.require(code > Kind.READINGS.ordinal() && code < KINDS.length);
        begin(KINDS[code]);
        switch (kind) {
            case SUMS -> {
                fresh = in.takeFlag();
                precision = (int) in.take(PRECISION_BITS);
                step = takeStep(in);
                unit = takeStep(in);
            }
            case REFINE -> precision = (int) in.take(PRECISION_BITS);
            case ANSWER -> {
                int ending = (int) in.take(2);
                BitReader.require(ending < ENDINGS.length);
                status = ENDINGS[ending];
                step = takeStep(in);
                Arrays.fill(answer, 0);
            }
            default -> {}
        }
        long count = in.takeSized();
        BitReader.require(count <= marks.length);
        listed = (int) count;
        in.flops += marks.length;
        beginList();
        if (isImplied()) {
            Arrays.fill(marks, (byte) SKETCH);
        }
    }

    /** Whether more of the list is to be written or read. */
    boolean hasEntry() {
        return left > 0;
    }

    public void writeEntry(BitQueue out) {
        int next = after(column);
        out.putRice(next - column - 1, gapBits());
        if (kind == Kind.COLUMNS) {
            out.put(marks[next], 2);
        } else if (kind == Kind.ANSWER) {
            values.put(out, Math.round(answer[next] / step));
        }
        column = next;
        left--;
    }

    public void readEntry(BitQueue in) {
        long gap = in.takeRice(gapBits());
        BitReader.require(gap >= 0 && gap < marks.length - 1 - column);
        column += (int) gap + 1;
        marks[column] = (byte) (kind == Kind.COLUMNS ? in.take(2) : SKETCH);
        if (kind == Kind.ANSWER) {
            answer[column] = values.take(in) * step;
        }
        left--;
    }

    private void beginList() {
        left = isImplied() ? 0 : listed;
        column = -1;
        values.reset();
    }

    private boolean isImplied() {
        return kind == Kind.SUMS && listed == marks.length;
    }

    private int gapBits() {
        return Math.max(0, BitQueue.width(3L * marks.length / (4L * listed)) - 1);
    }

    private static void putStep(BitQueue out, double value) {
        out.put(Double.doubleToLongBits(value) >>> (Long.SIZE - STEP_BITS), STEP_BITS - 1);
    }

    private static double takeStep(BitQueue in) {
        return Double.longBitsToDouble(in.take(STEP_BITS - 1) << (Long.SIZE - STEP_BITS));
    }
}
