package sparrow.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sparrow.api.Objective;
import sparrow.numeric.Vectors;

/**
 * What to solve: an {@link Objective} on a matrix, for each set of readings.
 *
 * @param rows the matrix A, by rows
 * @param readings one b for each solve, in turn; NaN marks a gap, whose row is left out of that solve
 * @param truth the known answer, used only to report the error
 * @param field where the rows come from, if they are stations in a field
 * @param times of the solves, where the readings have them
 */
public record Problem(
        double[][] rows,
        List<double[]> readings,
        Objective objective,
        double @Nullable [] truth,
        @Nullable Field field,
        List<Moment> times) {

    /** When the readings of a solve (counted from 0) were taken. Past the last, the numbers go on. */
    public Moment moment(int solve) {
        if (solve < times.size()) {
            return times.get(solve);
        }
        int last = times.isEmpty() ? 0 : times.get(times.size() - 1).at();
        return new Moment(last + 1 + solve - times.size(), "");
    }

    public int unknowns() {
        return objective.unknowns();
    }

    public double beta() {
        return objective.beta();
    }

    public double[] weights() {
        return objective.weights();
    }

    /** Basis pursuit with unit weights. */
    public static Problem of(
            double[][] rows, List<double[]> readings, double @Nullable [] truth, @Nullable Field field) {
        return new Problem(rows, readings, Objective.basisPursuit(rows[0].length), truth, field, List.of());
    }

    /** Basis pursuit for Ax = b, with unit weights. */
    public static Problem of(double[][] rows, double[] measurements) {
        return of(rows, List.of(measurements), null, null);
    }

    /** This problem for one set of readings. */
    public Problem withReadings(double[] newReadings) {
        return new Problem(rows, List.of(newReadings), objective, truth, field, List.of());
    }

    Problem at(List<Moment> newTimes) {
        return new Problem(rows, readings, objective, truth, field, newTimes);
    }

    /** This field's problem, with its cosines over that box. */
    public Problem within(Box box) {
        Field boxed = Objects.requireNonNull(field).within(box);
        return new Problem(boxed.rows(), readings, objective, truth, boxed, times);
    }

    public Problem withBeta(double newBeta) {
        return with(objective.withBeta(newBeta));
    }

    public Problem with(Objective other) {
        return new Problem(rows, readings, other, truth, field, times);
    }

    public Problem withWeights(double[] newWeights) {
        return with(objective.withWeights(newWeights));
    }

    public Problem withTruth(double[] newTruth) {
        return new Problem(rows, readings, objective, newTruth, field, times);
    }

    /** What is minimised, at x, for one of the solves (counted from 0). */
    public double objective(int solve, double[] x) {
        return objective.value(x, objective.isBasisPursuit() ? 0 : residual(solve, x));
    }

    /** ‖Ax − b‖₂ over the rows that have a reading. */
    public double residual(int solve, double[] x) {
        double[] b = readings.get(solve);
        double[] misfit = new double[b.length];
        Arrays.setAll(misfit, i -> Double.isNaN(b[i]) ? 0 : dot(rows[i], x) - b[i]);
        return Vectors.norm(misfit, misfit.length);
    }

    /** ‖x − known‖₂ / ‖known‖₂, or the plain distance from zero. */
    public static double error(double[] x, double[] known) {
        return new RelativeError(known).of(x);
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
