package sparrow.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import sparrow.api.Status;
import sparrow.deploy.Account;
import sparrow.deploy.Cause;
import sparrow.deploy.Deployment;
import sparrow.deploy.Event;
import sparrow.deploy.Event.Change;
import sparrow.deploy.Event.Change.Kind;
import sparrow.deploy.Mac;
import sparrow.deploy.PowerPlan.Between;
import sparrow.deploy.Rejoining;
import sparrow.deploy.RunLength;
import sparrow.deploy.SolveOutcome;
import sparrow.energy.Battery;
import sparrow.energy.Joules;
import sparrow.network.LinkChoice;
import sparrow.sim.Faults.Outage;
import sparrow.testing.AlgorithmKind;

/** Runs of many solves, with the time between them. */
class BetweenSolvesTest {
    private static final long HOUR = 3_600_000_000_000L;

    /**
     * The CC2420's datasheet at 3 V: 52.2 mW to send, 56.4 mW to listen or receive, and 60 µW asleep. In an hour two
     * clocks of 40 ppm part by up to 0.288 s either way, so a child wakes in a window of 0.576 s. A beacon of 25 bytes
     * takes 0.8 ms. √(56.4 · 576 / (2 · 52.2 · 0.8)) = 19.7, so 20 beacons cover the window, 28.8 ms apart, and two are
     * spare. A child waits 14.4 ms on average.
     */
    @Test
    void aDayOfThreeNodesAgreesWithTheDatasheet() {
        WholeRun day = WholeRun.of(deployment("cc2420", "chain", 3, hours(24)), Faults.none(1), 1);
        double[] sendingSeconds = {0, 22 * 0.8e-3, 0}; // The middle node is the root.
        double[] listeningSeconds = {14.4e-3 + 0.8e-3, 0, 14.4e-3 + 0.8e-3};
        assertThat(day.solves()).hasSize(24);
        for (int node = 0; node < 3; node++) {
            double solvingJoules = 0;
            double awakeSeconds = 24 * (sendingSeconds[node] + listeningSeconds[node]);
            for (SolveOutcome solve : day.solves()) {
                double sending = solve.nodes().get(node).usage().transmitNanos() / 1e9;
                solvingJoules += 52.2e-3 * sending + 56.4e-3 * (solve.elapsedNanos() / 1e9 - sending);
                awakeSeconds += solve.elapsedNanos() / 1e9;
            }
            double syncJoules = 24 * (52.2e-3 * sendingSeconds[node] + 56.4e-3 * listeningSeconds[node]);
            Account account = day.span().accounts().get(node);
            assertThat(account.radioJoules())
                    .isCloseTo(solvingJoules + syncJoules + 60e-6 * (86_400 - awakeSeconds), withinPercentage(0.2));
            assertThat(account.joules(Cause.SYNC)).isCloseTo(syncJoules, withinPercentage(node == 1 ? 1e-6 : 25));
        }
    }

    @ParameterizedTest
    @FieldSource("sparrow.sim.MacSolvesTest#MACS")
    void driftAndLossCostMoreAndSleepChangesNoSolve(Mac mac) {
        Deployment usual = deployment("cc2420", "chain", 5, power -> hours(3).apply(power.with(mac)));
        Deployment drifting = new Power(usual).with(Between.SLEEP, 80).deployment();
        WholeRun asleep = WholeRun.of(usual, Faults.none(1), 1);
        WholeRun awake = WholeRun.of(new Power(usual).with(Between.LISTEN, 40).deployment(), Faults.none(1), 1);
        assertThat(waitingJoules(WholeRun.of(drifting, Faults.none(1), 1))).isGreaterThan(waitingJoules(asleep));
        assertThat(waitingJoules(WholeRun.of(usual, new Faults(0.3, 0, 0, Map.of(), 1), 1), Cause.SYNC))
                .isGreaterThan(waitingJoules(asleep, Cause.SYNC));
        assertThat(waitingJoules(awake)).isGreaterThan(10 * waitingJoules(asleep));
        assertThat(awake.ledgers()).isEqualTo(asleep.ledgers());
    }

    @Test
    void neitherWifiNorAPiSleeps() {
        Deployment deployment = deployment("wifi", "chain", 3, hours(1));
        Account account =
                WholeRun.of(deployment, Faults.none(1), 1).span().accounts().get(0);
        assertThat(account.sleepNanos()).isZero();
        assertThat(account.hostJoules()).isCloseTo(0.6 * 3600, withinPercentage(0.1));
    }

    @Test
    void lostFramesAreBookedAsRepeatsAndAnswersAsAcks() {
        Deployment deployment = deployment("cc2420", "chain", 3, hours(1));
        WholeRun clean = WholeRun.of(deployment, Faults.none(1), 1);
        WholeRun lossy = WholeRun.of(deployment, new Faults(0.3, 0, 0, Map.of(), 1), 1);
        Account middle = clean.span().accounts().get(1);
        Joules solve = Joules.of(clean.solves().get(0).nodes().get(1).usage(), deployment.radio(), deployment.board());
        assertThat(middle.joules(Cause.REPEATS)).isZero();
        assertThat(middle.joules(Cause.ACKS)).isPositive();
        assertThat(middle.joules(Cause.DATA) + middle.joules(Cause.ACKS))
                .isCloseTo(solve.traffic(), withinPercentage(1e-9));
        assertThat(lossy.span().accounts().get(1).joules(Cause.REPEATS)).isPositive();
    }

    @Test
    void aNodeThatReturnsPaysToFindTheTimeAndSolvesAgain() {
        Deployment deployment = deployment("cc2420", "ring", 6, hours(4));
        int root = 0;
        while (deployment.network().parents()[root] >= 0) {
            root++;
        }
        WholeRun run = WholeRun.of(deployment, down(List.of(new Outage(root, HOUR / 2, 3 * HOUR / 2))), 1);
        assertThat(run.solves()).extracting(solve -> solve.missing().length).containsExactly(0, 1, 0, 0);
        assertThat(run.span().changes())
                .extracting(
                        Change::kind,
                        change -> change.node() == run.span().changes().get(0).node())
                .containsExactly(
                        tuple(Kind.DIED, true),
                        tuple(Kind.BECAME_ROOT, false),
                        tuple(Kind.RETURNED, true),
                        tuple(Kind.BECAME_ROOT, true));
        Account account = run.span().accounts().get(root);
        assertThat(account.offNanos()).isEqualTo(HOUR);
        assertThat(account.joules(Cause.SEARCH)).isCloseTo(56.4e-3 * 1800, withinPercentage(1e-6));
        assertThat(run.solves().get(2).nodes().get(root).estimate())
                .containsExactly(run.solves().get(0).nodes().get(root).estimate());
    }

    @Test
    void aNodeThatJoinsLateIsNotWaitedFor() {
        Deployment deployment = deployment("cc2420", "ring", 6, hours(3));
        WholeRun run = WholeRun.of(deployment, down(List.of(new Outage(4, 0, HOUR))), 1);
        assertThat(run.solves()).extracting(solve -> solve.missing().length).containsExactly(1, 1, 0);
        assertThat(run.solves().get(0).elapsedNanos()).isLessThan(HOUR / 60);
        assertThat(run.span().changes()).extracting(Change::kind).containsExactly(Kind.ABSENT, Kind.RETURNED);
    }

    /** The others take longer than the interval to miss node 4, so they have no wait. */
    @Test
    void aNodeThatReturnsDuringALateSolveKeepsTheScheduleUntilTheNext() {
        Deployment deployment = deployment(
                "cc2420",
                "ring",
                6,
                power -> power.with(Power.tsch(Mac.Schedule.ORCHESTRA)).draining(new Battery(1e6, 1)));
        WholeRun run = WholeRun.of(deployment, down(List.of(new Outage(4, 1, 2))), 1);
        Account wait = run.span().waiting(4);
        assertThat(wait.listenNanos()).isPositive().isLessThan(wait.sleepNanos() / 10);
    }

    @Test
    void aRunLastsAtLeastOneInterval() {
        Deployment deployment = deployment("cc2420", "chain", 3, power -> power.with(RunLength.of(1)));
        assertThat(WholeRun.of(deployment, Faults.none(1), 1).span().nanos()).isEqualTo(HOUR);
    }

    /** Most links of a clique are unused, until node 0 loses all its neighbours. */
    @Test
    void aLinkThatMendsASplitIsListenedOnFromThenOn() {
        Deployment all = deployment(
                "cc2420",
                "geometric:2",
                9,
                power -> hours(3).apply(power)
                        .with(Power.tsch(Mac.Schedule.DEDICATED))
                        .with(Between.LISTEN, 40));
        Deployment chosen = all.with(LinkChoice.of(all.network(), false));
        int[][] neighbours = chosen.network().neighbours();
        List<Outage> cutOff = Arrays.stream(neighbours[0])
                .mapToObj(node -> new Outage(node, HOUR / 2, Outage.FOR_EVER))
                .toList();
        WholeRun run = WholeRun.of(chosen, down(cutOff), 1);
        var mended = new Rejoining(chosen);
        assertThat(mended.avoid(Arrays.stream(neighbours[0]).boxed().collect(Collectors.toSet())))
                .isTrue();
        Account expected = WholeRun.of(mended.present(), Faults.none(1), 1)
                .solves()
                .get(0)
                .span()
                .waiting(0);
        Account paid = run.solves().get(2).span().waiting(0);
        assertThat(run.solves()).extracting(SolveOutcome::status).containsOnly(Status.CONVERGED);
        assertThat(paid.radioJoules() / paid.onNanos())
                .isCloseTo(expected.radioJoules() / expected.onNanos(), withinPercentage(1e-6));
        assertThat(paid.radioJoules())
                .isGreaterThan(1.1 * run.solves().get(0).span().waiting(0).radioJoules());
    }

    /** An idle Pi draws 2,160 J in an hour. */
    @Test
    void aLifeEndsWhenTheBatteriesDoButNotTheSinks() {
        Deployment usual = deployment(
                "cc2420",
                "star",
                5,
                power -> power.draining(new Battery(5400, 3600)).with(RunLength.LIFE));
        WholeRun life = WholeRun.of(usual.with(usual.network().withSink("0")), Faults.none(1), 1);
        assertThat(life.solves())
                .extracting(SolveOutcome::status)
                .containsOnly(Status.CONVERGED)
                .hasSize(3);
        assertThat(life.span().isSpent()).isTrue();
        assertThat(life.span().changes()).extracting(Change::node).containsExactlyInAnyOrder(1, 2, 3, 4);
        for (Change death : life.span().changes()) {
            assertThat(death.timeNanos() / 3600e9).isCloseTo(2.5, withinPercentage(0.1));
            assertThat(life.span().accounts().get(death.node()).boardJoules()).isCloseTo(5400, withinPercentage(1e-6));
        }
    }

    @Test
    void aLifeThatWouldNeverEndIsRefused() {
        Deployment deployment = deployment(
                "cc2420",
                "chain",
                3,
                power -> power.draining(new Battery(1e12, 3600)).with(RunLength.LIFE));
        assertThatThrownBy(() -> WholeRun.of(deployment, Faults.none(1), 1)).hasMessageContaining("would never end");
    }

    @Test
    void aLifeEndsThoughMostNodesJoinLate() {
        Deployment deployment = deployment(
                "cc2420",
                "chain",
                3,
                power -> power.draining(new Battery(5, 3600)).with(RunLength.LIFE));
        var late = List.of(new Outage(0, 0, 2 * HOUR), new Outage(1, 0, 2 * HOUR));
        assertThat(WholeRun.of(deployment, down(late), 1).span().isSpent()).isTrue();
    }

    @Test
    void aFaultWhoseMomentNeverComesIsPointedOut() {
        var faults = new Faults(0, 0, 0, Map.of(1, 9999), List.of(new Outage(2, 5 * HOUR, 6 * HOUR)), 1);
        List<String> warnings = new ArrayList<>();
        try (var simulator = new Simulator(deployment("cc2420", "chain", 3, hours(1)), faults, 1)) {
            simulator.solve(0, event -> {
                if (event instanceof Event.Note note && note.isWarning()) {
                    warnings.add(note.text());
                }
            });
        }
        assertThat(warnings)
                .extracting(text -> text.split(":", -1)[0])
                .containsExactly("--crash never took effect on node 1", "--down never took effect on node 2");
    }

    private static Deployment deployment(String radio, String shape, int nodes, UnaryOperator<Power> power) {
        Deployment usual = Recording.deployment(radio, AlgorithmKind.TREE, shape, nodes, 1);
        return power.apply(new Power(usual)).deployment();
    }

    private static Faults down(List<Outage> outages) {
        return new Faults(0, 0, 0, Map.of(), outages, 1);
    }

    private static UnaryOperator<Power> hours(int hours) {
        return power -> power.with(RunLength.of(hours * HOUR));
    }

    private static double waitingJoules(WholeRun run) {
        return run.span().waits().stream().mapToDouble(Account::radioJoules).sum();
    }

    private static double waitingJoules(WholeRun run, Cause cause) {
        return run.span().waits().stream()
                .mapToDouble(wait -> wait.joules(cause))
                .sum();
    }
}
