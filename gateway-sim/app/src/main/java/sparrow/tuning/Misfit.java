package sparrow.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparrow.central.Operator;
import sparrow.numeric.Vectors;
import sparrow.problem.Problem;

/**
 * How far a problem's answers lie from its readings, as a root mean square, for each of some values of β that fall. A
 * long stream is judged by some of its times. The bits depend on neither the machine nor its threads.
 */
final class Misfit {
    static final int LEAST_READINGS = 3;

    private static final int LEAST_FOLDS = 10;

    /** More folds are steadier. This many multiply-adds, a second or so, are spent on having more than the least. */
    private static final double SPARE_WORK = 1e9;

    /** One fold at each of the times takes so many multiply-adds at most, unless a single time takes more. */
    private static final double FOLD_WORK = 2.4e8;

    private static final int MOST_TIMES = 200;

    /** Times that are spread by this keep step with no daily cycle. */
    private static final double GOLDEN_RATIO = 1.618033988749895;

    private final Problem problem;
    private final int mostReadings;
    private final List<double[]> times;
    private final double count;

    Misfit(Problem problem) {
        this.problem = problem;
        mostReadings = mostReadings(problem);
        List<double[]> useful = problem.readings().stream()
                .filter(readings -> present(readings).size() >= Math.min(LEAST_READINGS, mostReadings))
                .toList();
        int wanted = (int) Math.max(1, Math.min(MOST_TIMES, FOLD_WORK / (mostReadings * workPerReading())));
        times = useful.size() <= wanted
                ? useful
                : IntStream.range(0, wanted)
                        .map(k -> (int) ((0.5 + k * GOLDEN_RATIO) % 1 * useful.size()))
                        .sorted()
                        .mapToObj(useful::get)
                        .toList();
        count = times.stream().mapToInt(readings -> present(readings).size()).sum();
    }

    /** The most readings that any one time has. */
    static int mostReadings(Problem problem) {
        return problem.readings().stream().mapToInt(all -> present(all).size()).reduce(0, Math::max);
    }

    /** The readings' own root mean square. */
    double ofZero() {
        return Math.sqrt(times.stream().mapToDouble(Misfit::squaredNorm).sum() / count);
    }

    /** A β from which on every penalised entry is zero, whichever rows are fitted: |aⱼᵀr| ≤ ‖aⱼ‖‖b‖. */
    double largestUsefulBeta() {
        double[] squares = Operator.dense(problem.rows()).squaredColumnNorms();
        double column = IntStream.range(0, squares.length)
                .filter(j -> problem.weights()[j] > 0)
                .mapToDouble(j -> Math.sqrt(squares[j]) / problem.weights()[j])
                .reduce(0, Math::max);
        return column
                * Math.sqrt(times.stream().mapToDouble(Misfit::squaredNorm).reduce(0, Math::max));
    }

    /** At the readings that x was fitted to. */
    double[] fitted(double[] betas) {
        return over(times.size(), betas, time -> {
            List<Integer> rows = present(times.get(time));
            return squaredErrors(times.get(time), rows, rows, betas);
        });
    }

    /**
     * At readings left out: each time's are dealt at random into folds, and each fold is predicted from the rest. A
     * small problem has a fold for each reading, so that nothing is left to chance.
     */
    double[] leftOut(double[] betas) {
        int folds = (int) Math.min(mostReadings, Math.max(LEAST_FOLDS, SPARE_WORK / (count * workPerReading())));
        return over(times.size() * folds, betas, number -> {
            int time = number / folds;
            List<Integer> rows = present(times.get(time));
            Collections.shuffle(rows, new Random(time));
            List<Integer> fitted = new ArrayList<>();
            List<Integer> judged = new ArrayList<>();
            for (int k = 0; k < rows.size(); k++) {
                (k % folds == number % folds ? judged : fitted).add(rows.get(k));
            }
            return squaredErrors(times.get(time), fitted, judged, betas);
        });
    }

    /** The multiply-adds that one more reading adds to a path. */
    private double workPerReading() {
        return 4.0 * problem.unknowns() * Math.min(mostReadings, problem.unknowns());
    }

    private double[] over(int paths, double[] betas, IntFunction<double[]> squaredErrors) {
        double[] sums = new double[betas.length];
        IntStream.range(0, paths)
                .parallel()
                .mapToObj(squaredErrors)
                .forEachOrdered(errors -> Vectors.axpy(1, errors, sums));
        return Arrays.stream(sums).map(sum -> Math.sqrt(sum / count)).toArray();
    }

    private double[] squaredErrors(double[] readings, List<Integer> fitted, List<Integer> judged, double[] betas) {
        double[] sums = new double[betas.length];
        if (judged.isEmpty()) {
            return sums;
        }
        var path = new LassoPath(
                fitted.stream().map(i -> problem.rows()[i]).toArray(double[][]::new),
                fitted.stream().mapToDouble(i -> readings[i]).toArray(),
                problem.objective());
        for (int rung = 0; rung < betas.length; rung++) {
            path.descendTo(betas[rung]);
            for (int i : judged) {
                sums[rung] += Vectors.square(path.error(problem.rows()[i], readings[i], betas[rung]));
            }
        }
        return sums;
    }

    private static List<Integer> present(double[] readings) {
        return IntStream.range(0, readings.length)
                .filter(i -> !Double.isNaN(readings[i]))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static double squaredNorm(double[] readings) {
        return Arrays.stream(readings)
                .filter(Double::isFinite)
                .map(Vectors::square)
                .sum();
    }
}
