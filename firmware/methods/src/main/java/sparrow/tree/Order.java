package sparrow.tree;

import java.util.Arrays;
import java.util.List;
import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.Status;

/** What the root asks of every node in one round: a head, then a list of columns. */
@SuppressWarnings("EnumOrdinal") // The kinds are listed by their codes.
public final class Order {
    /** What is asked of the nodes. */
    public enum Kind {
        /** Send the readings, and any listed columns. A solve begins with this, so it never travels. */
        READINGS,
        /** Send more of your rows' entries in the listed columns. */
        COLUMNS,
        /** Change your multipliers, and sum Aᵀλ over the listed columns. */
        SUMS,
        /** Send everything again, more precisely. */
        REFINE,
        /** The listed entries are x, and the solve is over. */
        ANSWER,
        /** Leave the columns sent so far out of the sums, and say how large the rest of each row is. */
        RESCALE,
        /** Go on with D-ADMM. */
        FALL_BACK,
        /** For one child of the root alone: reply at once with nothing. */
        PAUSE
    }

    private static final byte LISTED = 1;
    private static final Kind[] KINDS = Kind.values();
    private static final List<Status> ENDINGS = List.of(Status.CONVERGED, Status.ROUND_LIMIT, Status.INCONSISTENT);
    private static final int PROVED = ENDINGS.size();
    private static final int ENDING_BITS = 2;
    private static final int EXPONENT_BITS = 11;
    private static final int KIND_BITS = 3;
    private static final int PRECISION_BITS = 6;
    private static final int STEP_BITS = 15;

    /** For each column, 0 unless it is listed, and then one more than the levels of precision to add. */
    private final byte[] marks;

    private final boolean spreadsAnswer;

    public final double[] answer;

    public Kind kind = Kind.READINGS;
    Status status = Status.INTERRUPTED;

    /** Whether the answer has a certificate. */
    boolean proved;

    /** The width of each change to a multiplier, or how many bits to refine by. */
    public int precision;

    /** Whether the sums and multipliers start again from zero. */
    boolean fresh;

    /** The value of 1 in the sums or the answer, and in a change to a multiplier. */
    public double step;

    double unit;

    private final AdaptiveRice values = new AdaptiveRice();
    private final AdaptiveRice halvings = new AdaptiveRice();

    /** Whether each entry of the answer has a step of its own: {@link #step}, halved so many times. */
    private boolean graded;

    private int listed;
    private int left;
    private int column;

    public Order(int unknowns, boolean spreadsAnswer) {
        this.spreadsAnswer = spreadsAnswer;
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
        listed = 0;
    }

    int unknowns() {
        return marks.length;
    }

    boolean isEmpty() {
        return listed == 0;
    }

    boolean isListed(int j) {
        return marks[j] != 0;
    }

    void list(int j) {
        listColumn(j, 0);
    }

    /** Asks for that many more levels of {@link Precision}, in place of what this order asked before. */
    void listColumn(int j, int levels) {
        listed += isListed(j) ? 0 : 1;
        marks[j] = (byte) (LISTED + levels);
    }

    int addedLevels(int j) {
        return Math.max(0, marks[j] - LISTED);
    }

    /** Makes this the answer, as {@link AnswerRounding} left it. The two arrays may be the same. */
    public void announce(double[] x, double answerStep, Status outcome) {
        begin(Kind.ANSWER);
        status = outcome;
        proved = false;
        step = answerStep;
        graded = false;
        for (int j = 0; j < x.length; j++) {
            answer[j] = x[j];
            if (x[j] != 0 && spreadsAnswer) {
                list(j);
                graded |= halvingsOf(x[j]) > 0;
            }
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
                out.put(proved ? PROVED : ENDINGS.indexOf(status), ENDING_BITS);
                out.putFlag(graded);
                out.put(Math.getExponent(step) + Double.MAX_EXPONENT, EXPONENT_BITS);
            }
            default -> {}
        }
        out.putSized(listed);
        out.flops += marks.length;
        beginList();
    }

    static void writePause(BitQueue out) {
        out.put(Kind.PAUSE.ordinal(), KIND_BITS);
        out.putSized(0);
    }

    public void readHead(BitQueue in) {
        int code = (int) in.take(KIND_BITS);
        BitReader.require(code != Kind.READINGS.ordinal());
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
                int ending = (int) in.take(ENDING_BITS);
                proved = ending == PROVED;
                status = proved ? Status.CONVERGED : ENDINGS.get(ending);
                graded = in.takeFlag();
                step = Math.scalb(1.0, (int) in.take(EXPONENT_BITS) - Double.MAX_EXPONENT);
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
            Arrays.fill(marks, LISTED);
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
            out.putRice(addedLevels(next), 1);
        } else if (kind == Kind.ANSWER) {
            int halved = graded ? halvingsOf(answer[next]) : 0;
            if (graded) {
                halvings.put(out, halved);
            }
            values.put(out, Math.round(answer[next] / Math.scalb(step, -halved)));
        }
        column = next;
        left--;
    }

    public void readEntry(BitQueue in) {
        long gap = in.takeRice(gapBits());
        BitReader.require(gap >= 0 && gap < marks.length - 1 - column);
        column += (int) gap + 1;
        long levels = kind == Kind.COLUMNS ? in.takeRice(1) : 0;
        BitReader.require(levels <= Precision.EXACT);
        marks[column] = (byte) (LISTED + levels);
        if (kind == Kind.ANSWER) {
            double ownStep = graded ? Math.scalb(step, (int) -halvings.take(in)) : step;
            answer[column] = values.take(in) * ownStep;
        }
        left--;
    }

    private void beginList() {
        left = isImplied() ? 0 : listed;
        column = -1;
        values.reset();
        halvings.reset();
    }

    /** How often the step must be halved for the entry to be a whole number of steps. */
    private int halvingsOf(double entry) {
        long mantissa = Double.doubleToRawLongBits(entry) | (1L << Precision.EXACT_BITS);
        int lowestBit = Math.max(Double.MIN_EXPONENT, Math.getExponent(entry))
                - Precision.EXACT_BITS
                + Long.numberOfTrailingZeros(mantissa);
        return Math.max(0, Math.getExponent(step) - lowestBit);
    }

    private boolean isImplied() {
        return kind == Kind.SUMS && listed == marks.length;
    }

    /** The best Rice parameter for gaps that fall at random: log₂ of ln 2 times their mean. */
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
