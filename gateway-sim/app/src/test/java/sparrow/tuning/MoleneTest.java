package sparrow.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparrow.input.Coordinates;
import sparrow.numeric.Vectors;
import sparrow.problem.Field;
import sparrow.problem.Field.Station;
import sparrow.problem.Problem;
import sparrow.testing.Needs;
import sparrow.testing.StoredFields;

/**
 * Leaves out each fifth of Molène's stations in turn, and predicts them from the others. Nothing sees the stations left
 * out before it is judged, but for the best fixed β. {@code -Dhours.apart=1} takes all 744 hours.
 */
class MoleneTest {
    private static final int GROUPS = 5;
    private static final int MODES = 16;

    /** From 100 to 0.001, twenty to each power of ten. */
    private static final double[] FIXED = IntStream.rangeClosed(0, 100)
            .mapToDouble(k -> Math.pow(10, 2 - k / 20.0))
            .toArray();

    private final Map<String, Double> squares = new TreeMap<>();
    private final double[] fixedSquares = new double[FIXED.length];
    private final List<Double> chosen = new ArrayList<>();
    private long judged;

    @Test
    void autoPredictsWithinATenthOfTheBestFixedBeta() {
        Problem whole = StoredFields.read(
                Needs.data("molene/stations.csv"), Needs.data("molene/temperature.csv"), "1-744", MODES);
        Field field = whole.field();
        List<double[]> month = whole.readings();
        int apart = Integer.getInteger("hours.apart", 67);
        List<double[]> hours = IntStream.iterate(0, hour -> hour < month.size(), hour -> hour + apart)
                .mapToObj(month::get)
                .toList();
        for (int group = 0; group < GROUPS; group++) {
            leaveOut(group, field.stations(), hours);
        }

        int best = IntStream.range(0, FIXED.length)
                .boxed()
                .min(Comparator.comparingDouble(k -> fixedSquares[k]))
                .orElseThrow();
        System.out.printf("RMS error of %d readings; auto chose %s%n", judged, chosen);
        System.out.printf("%.3f best fixed beta, %.2g%n", rms(fixedSquares[best]), FIXED[best]);
        squares.forEach((method, sum) -> System.out.printf("%.3f %s%n", rms(sum), method));
        assertThat(best).isStrictlyBetween(0, FIXED.length - 1);
        assertThat(rms(squares.get("auto"))).isLessThan(1.1 * rms(fixedSquares[best]));
    }

    private void leaveOut(int group, List<Station> all, List<double[]> hours) {
        int[] kept =
                IntStream.range(0, all.size()).filter(i -> i % GROUPS != group).toArray();
        Field field = Field.of(Arrays.stream(kept).mapToObj(all::get).toList(), MODES, Coordinates.UNSTATED);
        List<double[]> readings = hours.stream()
                .map(hour -> Arrays.stream(kept).mapToDouble(i -> hour[i]).toArray())
                .toList();
        Problem problem = Problem.of(field.rows(), readings, null, field);
        double auto = BetaChoice.crossValidated(problem, warning -> {}).beta();
        chosen.add(auto);
        Map<String, Interpolation> others = Map.of(
                "inverse distance", Interpolation.inverseDistance(field.stations()),
                "kriging", Interpolation.kriging(field.stations(), readings));

        for (int hour = 0; hour < hours.size(); hour++) {
            double[] truth = hours.get(hour);
            double[] seen = readings.get(hour);
            int[] out = IntStream.range(0, all.size())
                    .filter(i -> i % GROUPS == group && !Double.isNaN(truth[i]))
                    .toArray();
            judged += out.length;
            for (int i : out) {
                others.forEach((name, method) -> add(name, Vectors.square(method.at(all.get(i), seen) - truth[i])));
            }
            Problem alone = problem.withReadings(seen);
            double[][] rows = Arrays.stream(out)
                    .mapToObj(i -> field.row(all.get(i).x(), all.get(i).y()))
                    .toArray(double[][]::new);
            double[] values = Arrays.stream(out).mapToDouble(i -> truth[i]).toArray();
            Vectors.axpy(1, errors(alone, rows, values, FIXED), fixedSquares);
            add("auto", errors(alone, rows, values, auto)[0]);
            add("beta = 0", errors(alone, rows, values, 0)[0]);
        }
    }

    /** For each β, the sum of the squared errors at those rows, of a map that is held to its readings. */
    private static double[] errors(Problem problem, double[][] rows, double[] values, double... betas) {
        double[] b = problem.readings().get(0);
        int[] present =
                IntStream.range(0, b.length).filter(i -> !Double.isNaN(b[i])).toArray();
        var path = new LassoPath(
                Arrays.stream(present).mapToObj(i -> problem.rows()[i]).toArray(double[][]::new),
                Arrays.stream(present).mapToDouble(i -> b[i]).toArray(),
                problem.objective());
        DoubleSummaryStatistics range =
                Arrays.stream(b).filter(Double::isFinite).summaryStatistics();
        double[] sums = new double[betas.length];
        for (int k = 0; k < betas.length; k++) {
            path.descendTo(betas[k]);
            for (int i = 0; i < rows.length; i++) {
                double sum = path.error(rows[i], 0, betas[k]);
                sums[k] += Vectors.square(Math.max(range.getMin(), Math.min(range.getMax(), sum)) - values[i]);
            }
        }
        return sums;
    }

    private void add(String method, double square) {
        squares.merge(method, square, Double::sum);
    }

    private double rms(double sum) {
        return Math.sqrt(sum / (double) judged);
    }
}
