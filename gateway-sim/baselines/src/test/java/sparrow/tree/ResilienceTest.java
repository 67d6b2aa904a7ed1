package sparrow.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Deployments.TOLERANCE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import sparrow.api.Status;
import sparrow.deploy.Deployment;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.problem.Generators;
import sparrow.problem.Problem;
import sparrow.setup.Settings;
import sparrow.sim.Faults;
import sparrow.sim.Simulator;
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Deployments;
import sparrow.testing.Oracle;

/** The tree and the collectors under loss, deaths, a cap on rounds, and readings that keep coming. */
@ParameterizedClass
@EnumSource(names = {"TREE", "COLLECT_ROWS", "COLLECT_READINGS"})
record ResilienceTest(AlgorithmKind algorithm) {
    @Test
    void givesTheSameBitsWhateverBefallsTheMessages() {
        // Long enough that streams fill their windows.
        Deployment deployment = lattice(Generators.generate("gaussian:48x2500:3", 1), 12);
        SolveOutcome clean = Deployments.simulate(deployment, Faults.none(1));
        SolveOutcome rough = Deployments.simulate(deployment, new Faults(0.3, 0.1, 0.2, Map.of(), 1));
        assertThat(rough.status()).isEqualTo(Status.CONVERGED);
        assertThat(rough.nodes().get(0).usage().retransmissions()).isPositive();
        assertThat(rough.nodes())
                .allSatisfy(node -> assertThat(node.estimate())
                        .isEqualTo(clean.nodes().get(0).estimate()));
    }

    @Test
    void survivesTheDeathOfItsRootInAnyRound() {
        Problem problem = Generators.generate("gaussian:16x60:8", 2).withBeta(0.05);
        Deployment deployment = lattice(problem, 16);
        int root = IntStream.range(0, 16)
                .filter(node -> deployment.network().parents()[node] < 0)
                .findFirst()
                .orElseThrow();
        double[] left = problem.readings().get(0).clone();
        left[root] = Double.NaN;
        double[] optimum = Oracle.solve(problem, left);
        int rounds = Deployments.simulate(deployment, Faults.none(1)).rounds();
        for (int round = 0; round <= rounds; round++) {
            SolveOutcome outcome = Deployments.simulate(deployment, new Faults(0.1, 0, 0, Map.of(root, round), round));
            assertThat(outcome.status()).as("round %d", round).isEqualTo(Status.CONVERGED);
            assertThat(outcome.missing()).containsExactly(root);
            assertThat(Deployments.worstError(outcome, optimum))
                    .as("round %d", round)
                    .isLessThan(10 * TOLERANCE);
        }
    }

    @Test
    void followsAStreamInWhichStationsComeAndGo() {
        for (int seed = 0; seed < 6; seed++) {
            Random random = new Random(seed);
            double[][] a = Problems.normal(random, 20, 80);
            double[] x = Problems.planted(random, 80, 3);
            List<double[]> readings = new ArrayList<>();
            for (int time = 0; time < 6; time++) {
                x[random.nextInt(80)] += 0.3;
                readings.add(Problems.times(a, x));
                readings.get(time)[time / 2] = Double.NaN;
            }
            var problem = Problem.of(a, readings, null, null).withBeta(seed % 2 * 0.5);
            try (var simulator = new Simulator(lattice(problem, 10), Faults.none(1), 1)) {
                for (int time = 0; time < readings.size(); time++) {
                    SolveOutcome outcome = simulator.solve(time, Progress.SILENT);
                    assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
                    assertThat(Deployments.worstError(outcome, Oracle.solve(problem, readings.get(time))))
                            .as("seed %d, time %d", seed, time)
                            .isLessThan(10 * TOLERANCE);
                }
            }
        }
    }

    @Test
    void sendsOnlyReadingsAndTheAnswerWhileTheSupportHolds() {
        Problem still = Generators.generate("gaussian:40x200:4", 3);
        double[] b = still.readings().get(0);
        var readings = List.of(b, Arrays.stream(b).map(value -> 1.01 * value).toArray());
        var problem = Problem.of(still.rows(), readings, null, null);
        try (var simulator = new Simulator(lattice(problem, 40), Faults.none(1), 1)) {
            simulator.solve(0, Progress.SILENT);
            SolveOutcome warm = simulator.solve(1, Progress.SILENT);
            assertThat(warm.status()).isEqualTo(Status.CONVERGED);
            assertThat(warm.nodes().stream()
                            .mapToLong(node -> node.usage().messages())
                            .sum())
                    .isEqualTo(2 * 39);
        }
    }

    @Test
    void doesNotClaimAnAnswerThatTheCapOnRoundsCutShort() {
        // Every method needs more than one round to tell these columns apart.
        double[][] a = new double[2][200];
        Arrays.fill(a[0], 1);
        Arrays.setAll(a[1], j -> 1 + 1e-9 * j);
        Problem problem = Problem.of(a, new double[] {0.3, 0.3 + 1e-7});
        Deployment usual = lattice(problem, 2);
        Settings s = usual.settings();
        var capped = new Settings(s.beta(), s.solver(), s.codec(), s.rho(), s.tolerance(), 1, true);
        SolveOutcome outcome = Deployments.simulate(usual.with(capped), Faults.none(1));
        assertThat(outcome.status()).isEqualTo(Status.ROUND_LIMIT);
        assertThat(outcome.rounds()).isEqualTo(1);
    }

    private Deployment lattice(Problem problem, int nodes) {
        return Deployments.of(algorithm, problem, "lattice", nodes, 1);
    }
}
