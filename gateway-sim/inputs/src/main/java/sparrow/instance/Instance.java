package sparrow.instance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.central.L1Problem;
import sparrow.central.L1Problem.Kind;
import sparrow.central.Operator;
import sparrow.failure.BadInputException;
import sparrow.problem.Problem;

/**
 * A problem for the central solvers, with what is known about its answer.
 *
 * @param weights null for weights of 1
 * @param truth the known answer, used only to report the error
 */
public record Instance(
        Form form,
        Operator a,
        double[] b,
        double beta,
        double @Nullable [] weights,
        double @Nullable [] truth,
        boolean nonnegative) {

    /** Below this share of nonzeros, products are quicker with the zeros left out. */
    private static final double SPARSE = 0.05;

    /** What the unknowns stand for. */
    public enum Form {
        VECTOR(Kind.LEAST_SQUARES),
        /** The DCT coefficients of a signal. */
        SIGNAL(Kind.LEAST_SQUARES),
        CLASSIFIER(Kind.LOGISTIC),
        /** The pixels of a square image, from 0 for black to 1 for white. */
        IMAGE(Kind.TOTAL_VARIATION);

        private final Kind kind;

        Form(Kind kind) {
            this.kind = kind;
        }

        public Kind kind() {
            return kind;
        }
    }

    /** Hears of a problem's size before its memory is taken, and throws to refuse it. */
    @FunctionalInterface
    public interface Admission {
        void check(Form form, long rows, long columns, double bytes);
    }

    /** With no bound on x. */
    public Instance(
            Form form, Operator a, double[] b, double beta, double @Nullable [] weights, double @Nullable [] truth) {
        this(form, a, b, beta, weights, truth, false);
    }

    /** The problem for one set of readings, less the rows that have a gap. */
    public static Instance of(Problem problem, double[] readings) {
        int[] kept = IntStream.range(0, readings.length)
                .filter(i -> !Double.isNaN(readings[i]))
                .toArray();
        if (kept.length == 0) {
            throw new BadInputException(
                    "--readings: no station has a reading at one of the times; choose another --at");
        }
        double[][] rows = Arrays.stream(kept).mapToObj(i -> problem.rows()[i]).toArray(double[][]::new);
        double[] b = Arrays.stream(kept).mapToDouble(i -> readings[i]).toArray();
        return new Instance(
                Form.VECTOR,
                operatorOf(rows),
                b,
                problem.beta(),
                problem.weights(),
                problem.truth(),
                problem.objective().nonnegative());
    }

    private static Operator operatorOf(double[][] rows) {
        long most = (long) (SPARSE * rows.length * rows[0].length);
        Entries entries = new Entries();
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows[i].length; j++) {
                entries.add(i, j, rows[i][j]);
                if (rows[i][j] != 0 && --most < 0) {
                    return Operator.dense(rows);
                }
            }
        }
        return entries.toOperator(rows.length, rows[0].length);
    }

    /** A matrix written out, by as many products as its shorter side. */
    public static double[][] rowsOf(Operator a) {
        double[][] rows = new double[a.rows()][a.columns()];
        boolean wide = a.rows() <= a.columns();
        double[] unit = new double[Math.min(a.rows(), a.columns())];
        double[] column = new double[a.rows()];
        for (int k = 0; k < unit.length; k++) {
            unit[k] = 1;
            if (wide) {
                a.multiplyTransposed(unit, rows[k]);
            } else {
                a.multiply(unit, column);
                for (int i = 0; i < rows.length; i++) {
                    rows[i][k] = column[i];
                }
            }
            unit[k] = 0;
        }
        return rows;
    }

    public L1Problem problem() {
        L1Problem problem = switch (form) {
            case VECTOR, SIGNAL -> L1Problem.leastSquares(a, b, beta).withNonnegative(nonnegative);
            case CLASSIFIER -> L1Problem.logistic(a, b, beta);
            case IMAGE -> L1Problem.totalVariation(a, b, beta, side());
        };
        return weights == null ? problem : problem.withWeights(weights);
    }

    /** The width and height of an image. */
    public int side() {
        return (int) Math.round(Math.sqrt(a.columns()));
    }

    public Instance withBeta(double newBeta) {
        return new Instance(form, a, b, newBeta, weights, truth, nonnegative);
    }

    public Instance withWeights(double[] newWeights) {
        return new Instance(form, a, b, beta, newWeights, truth, nonnegative);
    }

    public Instance withTruth(double @Nullable [] newTruth) {
        return new Instance(form, a, b, beta, weights, newTruth, nonnegative);
    }

    public Instance withNonnegative(boolean bounded) {
        return new Instance(form, a, b, beta, weights, truth, bounded);
    }
}
