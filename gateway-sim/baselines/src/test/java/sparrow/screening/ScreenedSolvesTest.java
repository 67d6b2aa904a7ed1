package sparrow.screening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.api.Status;
import sparrow.deploy.Deployment;
import sparrow.deploy.NodeReport;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.SolvedReadings;
import sparrow.input.Coordinates;
import sparrow.problem.Field;
import sparrow.problem.Problem;
import sparrow.setup.Partition;
import sparrow.setup.Registry;
import sparrow.sim.Faults;
import sparrow.sim.Simulator;
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Deployments;

/** Screened solves are judged by unscreened ones that have a gap in the place of each fault. */
class ScreenedSolvesTest {
    private static final Screening ON = new Screening(true, 0.5, ValidRange.ANY, Map.of(), Set.of(), Set.of());
    private static final int MODES = 3;

    private static Field field(int stations, Random random) {
        return Field.of(
                IntStream.range(0, stations)
                        .mapToObj(k -> new Field.Station("" + k, random.nextDouble(), random.nextDouble(), ""))
                        .toList(),
                MODES,
                Coordinates.UNSTATED);
    }

    /** Odd stations give short decimals, which travel in a form of their own. */
    private static List<double[]> weather(Field field, int times, Random random) {
        return IntStream.range(0, times)
                .mapToObj(time -> IntStream.range(0, field.stations().size())
                        .mapToDouble(k -> {
                            double value =
                                    10 + time % 2 + 4 * field.stations().get(k).x() + random.nextDouble();
                            return k % 2 == 0 ? value : Math.rint(10 * value) / 10;
                        })
                        .toArray())
                .toList();
    }

    private static List<double[]> with(List<double[]> readings, IntFunction<int[]> faulty, double value) {
        List<double[]> changed = readings.stream().map(double[]::clone).toList();
        for (int time = 0; time < changed.size(); time++) {
            for (int row : faulty.apply(time)) {
                changed.get(time)[row] = value;
            }
        }
        return changed;
    }

    private static Deployment deploy(String algorithm, Field field, List<double[]> readings, String shape, int nodes) {
        double[] ones = new double[MODES * MODES];
        Arrays.fill(ones, 1);
        var problem =
                Problem.of(field.rows(), readings, null, field).withBeta(0.1).withWeights(ones);
        Deployment usual = Deployments.of(AlgorithmKind.D_ADMM, problem, shape, nodes, 1);
        return usual.with(Registry.builtIn().find(algorithm, Partition.ROWS), usual.settings());
    }

    private static Deployment screened(Deployment plain) {
        return plain.with(plain.settings().withScreening(ON));
    }

    private static List<SolveOutcome> stream(Deployment deployment, Faults faults) {
        try (var simulator = new Simulator(deployment, faults, 1)) {
            return IntStream.range(0, deployment.problem().readings().size())
                    .mapToObj(time -> simulator.solve(time, Progress.SILENT))
                    .toList();
        }
    }

    private static List<double[]> estimates(List<SolveOutcome> outcomes) {
        return outcomes.stream()
                .map(outcome -> outcome.liveNodes().get(0).estimate())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"d-admm", "tree", "d-lasso", "collect-rows", "collect-readings"})
    void everyMethodGivesTheBitsOfTheSameStreamWithGaps(String algorithm) {
        var random = new Random(1);
        Field field = field(12, random);
        List<double[]> sound = weather(field, 8, random);
        // Each station's turn comes, so the root's does too.
        IntFunction<int[]> faulty =
                time -> time == 1 || time == 2 ? new int[0] : new int[] {time, (time + 6) % 12, (time + 7) % 12};
        Deployment gaps = deploy(algorithm, field, with(sound, faulty, Double.NaN), "lattice", 12);
        Deployment faults = screened(deploy(algorithm, field, with(sound, faulty, 122), "lattice", 12));

        List<SolveOutcome> outcomes = stream(faults, new Faults(0.2, 0.1, 0.1, Map.of(), 3));

        assertThat(estimates(outcomes)).containsExactlyElementsOf(estimates(stream(gaps, Faults.none(1))));
        assertThat(SolvedReadings.of(faults, 7, outcomes.get(7)).count(Quality.OUTLIER))
                .isEqualTo(3);
    }

    static LongStream seeds() {
        return LongStream.range(0, Integer.getInteger("runs", 6));
    }

    /** A sensor that creeps away gives its node no cause for doubt, so the root must call the solve back. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theAnswerIsThatOfTheSoundReadingsWhateverGoesWrong(long seed) {
        var random = new Random(seed * 7919);
        int stations = seed % 6 == 5 ? 70 : 12 + random.nextInt(12);
        int nodes = seed % 3 == 0 ? stations + random.nextInt(4) : seed % 3 == 1 ? stations / 2 : stations;
        Field field = field(stations, random);
        List<double[]> readings = weather(field, 14, random);
        int creeping = random.nextInt(stations);
        for (int time = 0; time < readings.size(); time++) {
            readings.get(time)[creeping] += 3 * time;
        }
        Deployment deployment =
                screened(deploy(seed % 2 == 0 ? "tree" : "d-admm", field, readings, "erdos-renyi:0.6", nodes));
        var faults = new Faults(0.1 * random.nextInt(3), 0.1, 0.1, Map.of(), seed);
        // It fails within the first messages of a solve, which are those of screening.
        long outageNanos = TimeUnit.HOURS.toNanos(1) * random.nextInt(14) + random.nextInt(20_000_000);
        int node = seed % 4 == 0
                ? Arrays.stream(deployment.network().parents()).boxed().toList().indexOf(-1)
                : random.nextInt(nodes);

        List<SolveOutcome> outcomes = stream(
                deployment,
                new Faults(
                        faults.loss(),
                        faults.duplication(),
                        faults.reordering(),
                        faults.crashes(),
                        List.of(new Faults.Outage(node, outageNanos, Faults.Outage.FOR_EVER)),
                        faults.seed()));

        List<Quality> verdicts = new ArrayList<>();
        for (int time = 0; time < readings.size(); time++) {
            SolvedReadings solved = SolvedReadings.of(deployment, time, outcomes.get(time));
            verdicts.add(solved.qualities().get(creeping));
            Deployment gaps = deploy("tree", field, List.of(solved.used()), "lattice", 1);
            double[] expected = estimates(stream(gaps, Faults.none(1))).get(0);
            assertThat(outcomes.get(time).status()).isEqualTo(Status.CONVERGED);
            for (NodeReport report : outcomes.get(time).liveNodes()) {
                assertThat(report.estimate()).as("time %d", time).containsExactly(expected, within(1e-2));
            }
        }
        assertThat(verdicts.get(verdicts.size() - 1)).isIn(Quality.OUTLIER, Quality.GAP);
    }

    @Test
    void aNewRootLearnsHowLongASensorHasStoodStill() {
        var random = new Random(3);
        Field field = field(12, random);
        List<double[]> readings = with(weather(field, 22, random), time -> new int[] {0}, 12.3);
        Deployment deployment = screened(deploy("tree", field, readings, "lattice", 12));
        int root =
                Arrays.stream(deployment.network().parents()).boxed().toList().indexOf(-1);
        var death = new Faults.Outage(root, TimeUnit.MINUTES.toNanos(12 * 60 + 30), Faults.Outage.FOR_EVER);

        SolveOutcome last = stream(deployment, new Faults(0, 0, 0, Map.of(), List.of(death), 1))
                .get(21);

        assertThat(SolvedReadings.of(deployment, 21, last).qualities().get(0)).isEqualTo(Quality.STUCK);
    }

    @Test
    void aWarmSolveWithNoFaultSendsNoMessageMore() {
        var random = new Random(2);
        Field field = field(16, random);
        Deployment plain = deploy("tree", field, weather(field, 8, random), "lattice", 16);
        List<Long> messages = new ArrayList<>();
        for (Deployment deployment : List.of(plain, screened(plain))) {
            messages.add(stream(deployment, Faults.none(1)).get(7).nodes().stream()
                    .mapToLong(node -> node.usage().messages())
                    .sum());
        }
        assertThat(messages.get(1)).isEqualTo(messages.get(0));
    }
}
