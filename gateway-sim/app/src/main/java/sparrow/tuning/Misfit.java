package sparrow.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sparrow.numeric.Vectors;
import sparrow.problem.Problem;

/**
 * How far a problem's answers lie from its readings, as a root mean square over all its times, for each of some values
 * of β that fall. The bits depend on neither the machine nor its threads.
 */
final class Misfit {
    private static final int LEAST_FOLDS = 10;

    /** More folds are steadier. This many multiply-adds, a second or so, are spent on having more than the least. */
    private static final double SPARE_WORK = 1e9;

    /** Paths are followed this many at a time, and then added up in order. */
    private static final int BATCH = 256;

    /** At one time, the rows that x is fitted to and those that it is judged on. */
    private record Split(double[] readings, List<Integer> fitted, List<Integer> judged) {}

    private final Problem problem;
    private final long count;

    Misfit(Problem problem) {
        this.problem = problem;
        count = problem.readings().stream()
                .mapToLong(readings -> present(readings).size())
                .sum();
    }

    /** The most readings that any one time has. */
    int mostReadings() {
        return problem.readings().stream()
                .mapToInt(readings -> present(readings).size())
                .max()
                .orElse(0);
    }

    /** The readings' own root mean square. */
    double ofZero() {
        return Math.sqrt(
                problem.readings().stream().mapToDouble(Misfit::squaredNorm).sum() / (double) count);
    }

    /** A β from which on every penalised entry is zero, whichever rows are fitted: |aⱼᵀr| ≤ ‖aⱼ‖‖b‖. */
    double largestUsefulBeta() {
        double[] norms = LassoPath.columnNorms(problem.rows(), problem.unknowns());
        double column = IntStream.range(0, norms.length)
                .filter(j -> problem.weights()[j] > 0)
                .mapToDouble(j -> norms[j] / problem.weights()[j])
                .max()
                .orElse(0);
        return column
                * Math.sqrt(problem.readings().stream()
                        .mapToDouble(Misfit::squaredNorm)
                        .max()
                        .orElse(0));
    }

    /** At the readings that x was fitted to. */
    double[] fitted(double[] betas) {
        return over(problem.readings().size(), betas, time -> {
            double[] readings = problem.readings().get(time);
            List<Integer> rows = present(readings);
            return new Split(readings, rows, rows);
        });
    }

    /** At readings left out: each time's are dealt at random into folds, and each fold is predicted from the rest. */
    double[] leftOut(double[] betas) {
        int folds = folds();
        return over(Math.multiplyExact(problem.readings().size(), folds), betas, number -> {
            int time = number / folds;
            double[] readings = problem.readings().get(time);
            List<Integer> rows = present(readings);
            Collections.shuffle(rows, new Random(time));
            Split split = new Split(readings, new ArrayList<>(), new ArrayList<>());
            for (int k = 0; k < rows.size(); k++) {
                (k % folds == number % folds ? split.judged : split.fitted).add(rows.get(k));
            }
            return split;
        });
    }

    /** A small problem has a fold for each reading, so that nothing is left to chance. */
    int folds() {
        int rows = mostReadings();
        double workPerFold = 4.0 * (double) count * problem.unknowns() * Math.min(rows, problem.unknowns());
        return (int) Math.min(rows, Math.max(LEAST_FOLDS, SPARE_WORK / workPerFold));
    }

    private double[] over(int splits, double[] betas, IntFunction<Split> split) {
        double[] sums = new double[betas.length];
        for (int first = 0; first < splits; first += BATCH) {
            IntStream.range(first, Math.min(splits, first + BATCH))
                    .parallel()
                    .mapToObj(number -> squaredErrors(split.apply(number), betas))
                    .toList()
                    .forEach(errors -> Vectors.axpy(1, errors, sums));
        }
        return Arrays.stream(sums).map(sum -> Math.sqrt(sum / (double) count)).toArray();
    }

    private double[] squaredErrors(Split split, double[] betas) {
        double[] sums = new double[betas.length];
        if (split.judged.isEmpty()) {
            return sums;
        }
        var path = new LassoPath(
                split.fitted.stream().map(i -> problem.rows()[i]).toArray(double[][]::new),
                split.fitted.stream().mapToDouble(i -> split.readings[i]).toArray(),
                problem.objective());
        double[] errorsAtZero = new double[split.judged.size()];
        double[] slopes = new double[errorsAtZero.length];
        for (int rung = 0; rung < betas.length; rung++) {
            if (path.descendTo(betas[rung]) || rung == 0) {
                for (int k = 0; k < slopes.length; k++) {
                    int i = split.judged.get(k);
                    errorsAtZero[k] = path.level(problem.rows()[i]) - split.readings[i];
                    slopes[k] = path.slope(problem.rows()[i]);
                }
            }
            for (int k = 0; k < slopes.length; k++) {
                sums[rung] += Vectors.square(errorsAtZero[k] - betas[rung] * slopes[k]);
            }
        }
        return sums;
    }

    private static List<Integer> present(double[] readings) {
        List<Integer> rows = new ArrayList<>();
        for (int i = 0; i < readings.length; i++) {
            if (!Double.isNaN(readings[i])) {
                rows.add(i);
            }
        }
        return rows;
    }

    private static double squaredNorm(double[] readings) {
        return Arrays.stream(readings)
                .filter(reading -> !Double.isNaN(reading))
                .map(Vectors::square)
                .sum();
    }
}
