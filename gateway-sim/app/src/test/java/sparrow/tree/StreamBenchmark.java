package sparrow.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import sparrow.codec.CodecKind;
import sparrow.deploy.Deployment;
import sparrow.deploy.PowerPlan;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Truth;
import sparrow.energy.Joules;
import sparrow.network.NetworkPlan;
import sparrow.network.Placement;
import sparrow.numeric.Vectors;
import sparrow.problem.Generators;
import sparrow.problem.Problem;
import sparrow.profile.Profiles;
import sparrow.setup.Partition;
import sparrow.setup.Settings;
import sparrow.setup.Variant;
import sparrow.sim.Faults;
import sparrow.sim.Simulator;
import sparrow.solver.SolverKind;
import sparrow.testing.AlgorithmKind;

/**
 * Prints the traffic of each solve for a signal that changes slowly: each nonzero moves by about 1% at every time, and
 * at every sixth a new one appears. Takes an algorithm, a seed and the number of times; D-ADMM is the papers' dense
 * form at ρ = 0.4. docs/internals/tree.md has the command.
 */
final class StreamBenchmark {
    private StreamBenchmark() {}

    public static void main(String[] arguments) {
        var algorithm =
                AlgorithmKind.valueOf(arguments[0].toUpperCase(Locale.ROOT).replace('-', '_'));
        long seed = Long.parseLong(arguments[1]);
        Problem still = Generators.generate("gaussian:200x1000:20", seed);
        List<double[]> signals = signals(still, Integer.parseInt(arguments[2]), new Random(seed));
        List<double[]> readings = signals.stream()
                .map(x -> Arrays.stream(still.rows())
                        .mapToDouble(row -> Vectors.dot(row, x))
                        .toArray())
                .toList();
        Deployment deployment = deploy(algorithm, new Problem(still.rows(), readings, 0, still.weights(), null, null));
        System.out.println("time  status       rounds     error  traffic J");
        try (var simulator = new Simulator(deployment, Faults.none(seed), 2)) {
            for (int time = 0; time < signals.size(); time++) {
                SolveOutcome outcome = simulator.solve(time, Progress.SILENT);
                double error = new Truth(signals.get(time))
                        .errorOf(outcome.nodes().get(0).estimate());
                double joules = outcome.nodes().stream()
                        .mapToDouble(node -> Joules.of(node.usage(), deployment.radio(), deployment.board())
                                .traffic())
                        .sum();
                System.out.printf(
                        Locale.ROOT,
                        "%4d  %-12s %6d  %8.1e  %9.3f%n",
                        time + 1,
                        outcome.status().label(),
                        outcome.rounds(),
                        error,
                        joules);
            }
        }
    }

    private static List<double[]> signals(Problem first, int times, Random random) {
        double[] x = Optional.ofNullable(first.truth()).orElseThrow().clone();
        List<double[]> signals = new ArrayList<>();
        for (int time = 1; time <= times; time++) {
            if (time % 6 == 0) {
                x[random.nextInt(x.length)] += 0.05;
            }
            signals.add(x.clone());
            Arrays.setAll(x, j -> x[j] * (1 + 0.01 * random.nextGaussian()));
        }
        return signals;
    }

    private static Deployment deploy(AlgorithmKind algorithm, Problem problem) {
        Placement placement =
                NetworkPlan.generated("lattice", problem.rows().length, 1).place(problem, warning -> {});
        CodecKind codec = algorithm == AlgorithmKind.D_ADMM ? CodecKind.DENSE : CodecKind.ADAPTIVE;
        return new Deployment(
                problem,
                placement.network(),
                placement.dealtRows(),
                algorithm.provider(Partition.ROWS),
                new Settings(0, SolverKind.EXACT, codec, OptionalDouble.of(0.4), 1e-5, 10_000, true),
                Profiles.radio("cc2420"),
                Profiles.board("pi-zero-2w"),
                Optional.empty(),
                Variant.BY_ROWS,
                PowerPlan.USUAL);
    }
}
