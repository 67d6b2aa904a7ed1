package sparrow.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static sparrow.testing.Deployments.TOLERANCE;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.api.Status;
import sparrow.deploy.Deployment;
import sparrow.deploy.Mac;
import sparrow.deploy.NodeReport;
import sparrow.deploy.PowerPlan.Between;
import sparrow.deploy.RunLength;
import sparrow.deploy.SolveOutcome;
import sparrow.energy.Battery;
import sparrow.network.LinkChoice;
import sparrow.network.Network;
import sparrow.problem.Generators;
import sparrow.setup.Finish;
import sparrow.sim.Faults.Outage;
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Deployments;
import sparrow.testing.Oracle;
import sparrow.testing.RandomCases;

/** The protocol's promises, under faults that one seed chooses along with the problem, the network and the MAC. */
class FaultRunsTest {
    private static final Duration HANG = Duration.ofMinutes(5);
    private static final long DAY_NANOS = Duration.ofDays(1).toNanos();

    @Test
    void noRunHangsOrClaimsAWrongAnswer() {
        Map<Status, Integer> endings = new HashMap<>();
        long[] seeds = RandomCases.seeds(150);
        for (long seed : seeds) {
            try {
                endings.merge(assertTimeoutPreemptively(HANG, () -> run(seed)), 1, Integer::sum);
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("replay with -Dtest=FaultRunsTest -Dseed=" + seed, failure);
            }
        }
        System.out.println(seeds.length + " runs with faults: " + endings);
        assertThat(endings.getOrDefault(Status.ROUND_LIMIT, 0)).isLessThanOrEqualTo(1 + seeds.length / 10);
    }

    @Test
    void nodesLeaveAndReturnAtAnyTime() {
        for (long seed : RandomCases.seeds(30)) {
            try {
                assertTimeoutPreemptively(HANG, () -> runWithOutages(seed));
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("replay with -Dtest=FaultRunsTest -Dseed=" + seed, failure);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8})
    void anyNodeMayDieInMidSolve(int victim) {
        assertSurvives(nineNodes(Finish.ESTIMATE), victim, 20);
        Deployment proving = nineNodes(Finish.PROOF);
        for (int round = Deployments.simulate(proving, Faults.none(1)).rounds() - 2; round >= 0; round--) {
            assertSurvives(proving, victim, round);
        }
    }

    private static Deployment nineNodes(Finish finish) {
        return Deployments.dAdmm(
                finish, Generators.generate("gaussian:18x40:2", 1).withBeta(0.05), "lattice", 9, 1);
    }

    private static void assertSurvives(Deployment deployment, int victim, int round) {
        SolveOutcome outcome = Deployments.simulate(deployment, new Faults(0, 0, 0, Map.of(victim, round), 1));
        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.missing()).containsExactly(victim);
        assertThat(Deployments.worstError(outcome, optimumWithout(deployment, Set.of(victim))))
                .as("round %d", round)
                .isLessThan(10 * TOLERANCE);
    }

    @Test
    void losingFramesChangesThePriceAndNotTheBits() {
        Deployment deployment =
                Deployments.of(AlgorithmKind.D_ADMM, Generators.generate("gaussian:32x128:3", 1), "lattice", 16, 1);
        SolveOutcome clean = Deployments.simulate(deployment, Faults.none(1));
        SolveOutcome lossy = Deployments.simulate(deployment, new Faults(0.4, 0, 0, Map.of(), 1));
        assertSameBits(lossy, clean);
        for (int node = 0; node < 16; node++) {
            var paid = lossy.nodes().get(node).usage();
            var least = clean.nodes().get(node).usage();
            assertThat(least.retransmissions()).isZero();
            assertThat(paid.retransmissions()).isPositive();
            assertThat(paid.transmitNanos()).isGreaterThan((long) (least.transmitNanos() / 0.6));
        }
    }

    private static Status run(long seed) {
        var random = new SplittableRandom(seed);
        int nodes = random.nextInt(2, 11);
        int rows = random.nextInt(8, 21);
        var problem = RandomCases.problem(random, rows, rows + random.nextInt(2, 12), random.nextInt(1, 3));
        AlgorithmKind algorithm = random.nextInt(4) > 0 ? AlgorithmKind.D_ADMM : AlgorithmKind.TREE;
        Finish finish = algorithm == AlgorithmKind.D_ADMM && random.nextInt(3) == 0 ? Finish.ESTIMATE : Finish.PROOF;
        Deployment usual = Deployments.of(algorithm, problem, RandomCases.shape(random, nodes), nodes, seed);
        Deployment deployment = usual.with(usual.settings().withFinish(finish));
        Map<Integer, Integer> crashes = new HashMap<>();
        for (int k = Math.min(nodes - 1, random.nextInt(4)); k > 0; k--) {
            crashes.put(random.nextInt(nodes), deathRound(random, deployment));
        }
        var faults = new Faults(chance(random, 0.5), chance(random, 0.3), chance(random, 0.3), crashes, seed);

        Mac mac = MacSolvesTest.MACS.get(random.nextBoolean() ? 0 : random.nextInt(1, MacSolvesTest.MACS.size()));

        SolveOutcome outcome =
                Deployments.simulate(new Power(deployment).with(mac).deployment(), faults);

        MacSolvesTest.assertBalanced(outcome);
        Set<Integer> missing = Arrays.stream(outcome.missing()).boxed().collect(Collectors.toSet());
        assertThat(crashes.keySet()).containsAll(missing);
        assertThat(outcome.status()).isIn(Status.CONVERGED, Status.ROUND_LIMIT, Status.PARTITIONED);
        if (outcome.status() == Status.PARTITIONED) {
            assertThat(isConnectedWithout(deployment.network(), missing)).isFalse();
        } else {
            assertThat(isConnectedWithout(deployment.network(), missing)).isTrue();
        }
        if (outcome.status() == Status.CONVERGED) {
            // A node that died after its last word is missing, but its rows count, as does it in the size.
            int leftOut = nodes - outcome.liveNodes().get(0).networkSize();
            assertThat(subsets(missing).filter(gone -> gone.size() == leftOut))
                    .anySatisfy(gone -> assertThat(Deployments.worstError(outcome, optimumWithout(deployment, gone)))
                            .isLessThan(10 * TOLERANCE));
            assertThat(leftOut == missing.size() || finish == Finish.PROOF)
                    .as("D-ADMM's last poll hears all")
                    .isTrue();
            assertThat(outcome.proof().proved()).isEqualTo(finish == Finish.PROOF);
        }
        // With more deaths, how far one node got before the first can decide whether it meets its own.
        if (crashes.size() <= 1) {
            assertSameBits(outcome, Deployments.simulate(deployment, new Faults(0, 0, 0, crashes, seed)));
        }
        return outcome.status();
    }

    /** Outages end within three days, so the fifth solve has every node. */
    private static void runWithOutages(long seed) {
        var random = new SplittableRandom(seed);
        int nodes = random.nextInt(2, 11);
        var problem = RandomCases.problem(random, 12, 20, 2);
        AlgorithmKind algorithm = random.nextBoolean() ? AlgorithmKind.D_ADMM : AlgorithmKind.TREE;
        Deployment usual = Deployments.of(algorithm, problem, RandomCases.shape(random, nodes), nodes, seed);
        Network links = random.nextBoolean() ? usual.network() : LinkChoice.of(usual.network(), false);
        Deployment deployment = new Power(usual.with(links))
                .with(MacSolvesTest.MACS.get(random.nextInt(MacSolvesTest.MACS.size())))
                .with(random.nextInt(4) == 0 ? Between.LISTEN : Between.SLEEP, 40)
                .draining(new Battery(1e9, 86_400))
                .with(RunLength.of(5 * DAY_NANOS))
                .deployment();
        SolveOutcome unbroken = Deployments.simulate(deployment, Faults.none(1));
        List<Outage> outages = new ArrayList<>();
        for (int k = random.nextInt(1, 5); k > 0; k--) {
            long one = moment(random, unbroken);
            long other = moment(random, unbroken);
            outages.add(new Outage(random.nextInt(nodes), Math.min(one, other), Math.max(one, other) + 1));
        }
        var faults = new Faults(chance(random, 0.3), chance(random, 0.3), chance(random, 0.3), Map.of(), outages, seed);
        WholeRun run = WholeRun.of(deployment, faults, 1);

        assertThat(WholeRun.of(deployment, faults, 3).figures()).isEqualTo(run.figures());
        assertThat(run.solves()).hasSize(5);
        for (SolveOutcome solve : run.solves()) {
            Set<Integer> missing = Arrays.stream(solve.missing()).boxed().collect(Collectors.toSet());
            assertThat(missing)
                    .allMatch(node -> outages.stream()
                            .anyMatch(outage -> outage.node() == node
                                    && outage.fromNanos() <= solve.span().startNanos() + solve.elapsedNanos()
                                    && outage.untilNanos() + 2 * DAY_NANOS
                                            > solve.span().startNanos()));
            if (missing.isEmpty()) {
                assertThat(solve.status()).isEqualTo(Status.CONVERGED);
                assertThat(Deployments.worstError(solve, unbroken.nodes().get(0).estimate()))
                        .isLessThan(10 * TOLERANCE);
            } else if (missing.size() < nodes) {
                Network all = Objects.requireNonNullElse(links.chosenFrom(), links);
                assertThat(solve.status()).isIn(Status.CONVERGED, Status.PARTITIONED);
                assertThat(solve.status() == Status.CONVERGED || !isConnectedWithout(all, missing))
                        .isTrue();
            }
        }
        assertThat(run.solves().get(4).missing()).isEmpty();
    }

    /** As a solve begins, in the middle of it, or after it. */
    private static long moment(SplittableRandom random, SolveOutcome usual) {
        long[] spreadsNanos = {1, usual.elapsedNanos() + 1, DAY_NANOS};
        return random.nextInt(3) * DAY_NANOS + random.nextLong(spreadsNanos[random.nextInt(3)]);
    }

    /** Where there is a hand-over, half of the deaths fall in the round before it or in one of the two after. */
    private static int deathRound(SplittableRandom random, Deployment deployment) {
        if (deployment.settings().finish() == Finish.ESTIMATE
                || deployment.algorithm().name().equals("tree")) {
            return random.nextInt(deployment.algorithm().name().equals("tree") ? 12 : 60);
        }
        SolveOutcome unharmed = Deployments.simulate(deployment, Faults.none(1));
        return random.nextBoolean()
                ? unharmed.rounds() - (int) unharmed.proof().finishRounds() + random.nextInt(3)
                : random.nextInt(2 * unharmed.rounds());
    }

    private static Stream<Set<Integer>> subsets(Set<Integer> all) {
        List<Integer> members = List.copyOf(all);
        return IntStream.range(0, 1 << members.size())
                .mapToObj(mask -> members.stream()
                        .filter(member -> (mask >> members.indexOf(member) & 1) == 1)
                        .collect(Collectors.toSet()));
    }

    private static double chance(SplittableRandom random, double most) {
        return random.nextInt(3) == 0 ? 0 : random.nextDouble(most);
    }

    private static void assertSameBits(SolveOutcome outcome, SolveOutcome expected) {
        assertThat(outcome.status()).isEqualTo(expected.status());
        assertThat(outcome.liveNodes().stream().map(NodeReport::estimate).toArray(double[][]::new))
                .isDeepEqualTo(
                        expected.liveNodes().stream().map(NodeReport::estimate).toArray(double[][]::new));
    }

    private static double[] optimumWithout(Deployment deployment, Set<Integer> missing) {
        double[] readings = deployment.problem().readings().get(0).clone();
        missing.forEach(node -> Arrays.stream(deployment.dealtRows()[node]).forEach(row -> readings[row] = Double.NaN));
        return Oracle.solve(deployment.problem(), readings);
    }

    private static boolean isConnectedWithout(Network network, Set<Integer> missing) {
        Set<Integer> seen = new HashSet<>(missing);
        int first = 0;
        while (!seen.add(first)) {
            first++;
        }
        for (var open = new ArrayDeque<>(List.of(first)); !open.isEmpty(); ) {
            Arrays.stream(network.neighbours()[open.remove()]).filter(seen::add).forEach(open::add);
        }
        return seen.size() == network.size();
    }
}
