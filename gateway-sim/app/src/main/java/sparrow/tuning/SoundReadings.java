package sparrow.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.problem.Field;
import sparrow.problem.Problem;
import sparrow.screening.Quality;
import sparrow.screening.Screening;
import sparrow.screening.Stations;

/** Screens a table of readings on the laptop by the nodes' own rule, so that no fault spoils the choice of β. */
public final class SoundReadings {
    private SoundReadings() {}

    /** For a solver that is given all the readings. It names the stations or rows of those that it leaves out. */
    public static Problem inOnePlace(Problem problem, Screening screening, Consumer<String> warnings) {
        Problem sound = of(problem, screening, new int[0][]);
        Field field = problem.field();
        List<String> names = IntStream.range(0, problem.rows().length)
                .filter(row -> gaps(sound, row) > gaps(problem, row))
                .mapToObj(row -> field == null
                        ? "row " + (row + 1)
                        : field.stations().get(row).id())
                .toList();
        if (!names.isEmpty()) {
            warnings.accept("screening left out readings of " + ErrorMessages.some(names));
        }
        return sound;
    }

    private static long gaps(Problem problem, int row) {
        return problem.readings().stream().filter(all -> Double.isNaN(all[row])).count();
    }

    /**
     * The problem with a gap for each reading that the nodes would leave out. It refuses ranges that no reading meets.
     *
     * @param dealtRows for each node, the numbers of its rows; it may be empty
     */
    public static Problem of(Problem problem, Screening screening, int[][] dealtRows) {
        if (screening.isOff()) {
            return problem;
        }
        int[] nodes = new int[problem.rows().length];
        Arrays.fill(nodes, -1);
        IntStream.range(0, dealtRows.length)
                .forEach(node -> Arrays.stream(dealtRows[node]).forEach(row -> nodes[row] = node));
        var stations = new Stations(screening.aspect(), screening.compares() ? problem.rows() : new double[0][]);
        var outOfRange = new DoubleSummaryStatistics();
        boolean anyInRange = false;
        List<double[]> sound = new ArrayList<>();
        for (double[] all : problem.readings()) {
            double[] kept = new double[all.length];
            for (int row = 0; row < all.length; row++) {
                Quality quality = screening.check(nodes[row], all[row]);
                kept[row] = quality == Quality.OK ? all[row] : Double.NaN;
                anyInRange |= quality == Quality.OK;
                if (quality == Quality.OUT_OF_RANGE) {
                    outOfRange.accept(all[row]);
                }
            }
            Quality[] verdicts = stations.judge(kept);
            for (int row = 0; row < verdicts.length; row++) {
                kept[row] = verdicts[row] == Quality.OK ? kept[row] : Double.NaN;
            }
            sound.add(kept);
        }
        if (!anyInRange && outOfRange.getCount() > 0) {
            String range = screening.ownRanges().isEmpty() ? "--valid " + screening.valid() : "its node's valid range";
            throw new BadInputException("no reading is within " + range + "; they run from " + outOfRange.getMin()
                    + " to " + outOfRange.getMax());
        }
        return new Problem(
                problem.rows(), sound, problem.objective(), problem.truth(), problem.field(), problem.times());
    }
}
