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
        FALL_BACK
    }

    private static final byte LISTED = 1;
    private static final int HEAD = -1;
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
    double step;

    double unit;

    private final AdaptiveRice values = new AdaptiveRice();
    private final AdaptiveRice halvings = new AdaptiveRice();

    /** Whether each entry of the answer has a step of its own: {@link #step}, halved so many times. */
    private boolean graded;

    private int listed;

    /** How many entries are yet to be coded, or {@link #HEAD}. */
    private int left;

    private int column;

    Order(int unknowns, boolean spreadsAnswer) {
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

    /** Asks for that many more levels of {@link Precision}, in place of what this order asked before. */
    void list(int j, int levels) {
        listed += isListed(j) ? 0 : 1;
        marks[j] = (byte) (LISTED + levels);
    }

    int addedLevels(int j) {
        return Math.max(0, marks[j] - LISTED);
    }

    /** Becomes the order that ends the solve, with the {@link #answer} as {@link AnswerRounding} left it. */
    public void announce(double answerStep, Status outcome) {
        begin(Kind.ANSWER);
        status = outcome;
        proved = false;
        step = answerStep;
        graded = false;
        for (int j = 0; j < answer.length && spreadsAnswer; j++) {
            if (answer[j] != 0) {
                list(j, 0);
                graded |= halvingsOf(answer[j]) > 0;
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

    /** Goes back to the head, to write the order again or to read another. */
    void rewind() {
        left = HEAD;
    }

    boolean hasNext() {
        return left != 0;
    }

    void codeNext(Coder coder) {
        if (left == HEAD) {
            codeHead(coder);
        } else {
            codeEntry(coder);
        }
    }

    private void codeHead(Coder coder) {
        int code = coder.field(kind.ordinal(), KIND_BITS);
        BitReader.require(code != Kind.READINGS.ordinal() && code < KINDS.length);
        if (coder.reads()) {
            begin(KINDS[code]);
        }
        if (coder.reads() && kind == Kind.ANSWER) {
            Arrays.fill(answer, 0);
        }
        switch (kind) {
            case SUMS -> {
                fresh = coder.flag(fresh);
                precision = coder.field(precision, PRECISION_BITS);
                step = coder.shortFloat(step, STEP_BITS);
                unit = coder.shortFloat(unit, STEP_BITS);
            }
            case REFINE -> precision = coder.field(precision, PRECISION_BITS);
            case ANSWER -> {
                int ending = coder.field(proved ? PROVED : ENDINGS.indexOf(status), ENDING_BITS);
                proved = ending == PROVED;
                status = proved ? Status.CONVERGED : ENDINGS.get(ending);
                graded = coder.flag(graded);
                int exponent = coder.field(Math.getExponent(step) + Double.MAX_EXPONENT, EXPONENT_BITS);
                step = Math.scalb(1.0, exponent - Double.MAX_EXPONENT);
            }
            default -> {}
        }
        long count = coder.sized(listed);
        BitReader.require(count <= marks.length);
        listed = (int) count;
        left = listed;
        if (kind == Kind.SUMS && listed == marks.length) {
            Arrays.fill(marks, LISTED); // A list of every column does not travel.
            left = 0;
        }
        column = -1;
        values.reset();
        halvings.reset();
        coder.queue().flops += marks.length;
    }

    private void codeEntry(Coder coder) {
        // The best Rice parameter for gaps that fall at random is log₂ of ln 2 times their mean.
        int gapBits = Math.max(0, Coder.width(3L * marks.length / (4L * listed)) - 1);
        long gap = coder.rice(coder.reads() ? 0 : after(column) - column - 1, gapBits);
        BitReader.require(gap >= 0 && gap < marks.length - 1 - column);
        column += (int) gap + 1;
        long levels = kind == Kind.COLUMNS ? coder.rice(addedLevels(column), 1) : 0;
        BitReader.require(levels <= Precision.EXACT);
        marks[column] = (byte) (LISTED + levels);
        if (kind == Kind.ANSWER) {
            double ownStep = graded ? Math.scalb(step, (int) -halvings.code(coder, halvingsOf(answer[column]))) : step;
            answer[column] = values.code(coder, Math.round(answer[column] / ownStep)) * ownStep;
        }
        left--;
    }

    /** How often the step must be halved for the entry to be a whole number of steps. */
    private int halvingsOf(double entry) {
        long mantissa = Double.doubleToRawLongBits(entry) | (1L << Precision.EXACT_BITS);
        int lowestBit = Math.max(Double.MIN_EXPONENT, Math.getExponent(entry))
                - Precision.EXACT_BITS
                + Long.numberOfTrailingZeros(mantissa);
        return Math.max(0, Math.getExponent(step) - lowestBit);
    }
}
