package sparrow.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparrow.gateway.SimulatedBroker.SECOND;
import static sparrow.gateway.Testbed.assertSameBits;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import sparrow.api.Status;
import sparrow.control.CardFile;
import sparrow.deploy.ControlTraffic;
import sparrow.deploy.NodeReport;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.energy.Usage;
import sparrow.sim.Faults;
import sparrow.sim.Simulator;
import sparrow.testing.Deployments;
import sparrow.testing.Oracle;

/** Nodes and brokers that go away and come back in the middle of a solve. */
class MembershipTest {
    private static final int MID_SOLVE = 30;

    @Test
    void theBooksAreTheSimulators() {
        var bed = new SimulatedTestbed("lattice");
        bed.startAllBut();
        SolveOutcome simulated = Testbed.simulated(bed.deployment);

        SolveOutcome outcome = bed.gateway().solve();

        assertThat(outcome.trace()).hasSameSizeAs(simulated.trace());
        for (ToLongFunction<Usage> figure : List.<ToLongFunction<Usage>>of(Usage::airBytes, Usage::receiveNanos)) {
            assertThat(outcome.nodes().stream()
                            .map(NodeReport::usage)
                            .mapToLong(figure)
                            .sum())
                    .isCloseTo(
                            simulated.nodes().stream()
                                    .map(NodeReport::usage)
                                    .mapToLong(figure)
                                    .sum(),
                            withinPercentage(2));
        }
        // Every node pays to hear each call, and a byte takes 32 µs.
        ControlTraffic observing = outcome.controlTraffic();
        assertThat(observing.joules())
                .isGreaterThan(
                        observing.bytes() * 32e-6 * bed.deployment.radio().transmitWatts());
    }

    @Test
    void theRootRestartsInMidSolveAndJoinsTheNext() {
        var bed = new SimulatedTestbed("ring");
        int root = Arrays.stream(bed.deployment.network().parents())
                .boxed()
                .toList()
                .indexOf(-1);
        bed.startAllBut(root);
        var first = bed.start(root);
        var gateway = bed.gateway();

        SolveOutcome without = gateway.solve(MID_SOLVE, () -> {
            first.kill();
            bed.start(root);
        });

        assertThat(without.status()).isEqualTo(Status.CONVERGED);
        assertThat(without.missing()).containsExactly(root);
        double[] readings = bed.deployment.problem().readings().get(0).clone();
        Arrays.stream(bed.deployment.dealtRows()[root]).forEach(row -> readings[row] = Double.NaN);
        assertThat(Deployments.worstError(without, Oracle.solve(bed.deployment.problem(), readings)))
                .isLessThan(10 * Deployments.TOLERANCE);
        assertSameBits(gateway.solve(), Testbed.simulated(bed.deployment));
    }

    @Test
    void aSplitNetworkEndsAsPartitioned() {
        var bed = new SimulatedTestbed("chain");
        bed.startAllBut(2);

        var middle = bed.start(2);

        SolveOutcome outcome = bed.gateway().solve(MID_SOLVE, middle::kill);

        assertThat(outcome.status()).isEqualTo(Status.PARTITIONED);
        assertThat(outcome.missing()).containsExactly(2);
    }

    @Test
    void solvesAreWarmUntilANodeRestarts() {
        var bed = new SimulatedTestbed("lattice");
        bed.startAllBut(5);
        var last = bed.start(5);
        var gateway = bed.gateway();
        try (var simulator = new Simulator(bed.deployment, Faults.none(1), 1)) {
            SolveOutcome cold = simulator.solve(0, Progress.SILENT);
            SolveOutcome warm = simulator.solve(0, Progress.SILENT);
            assertThat(warm.rounds()).isLessThan(cold.rounds());

            assertSameBits(gateway.solve(), cold);
            assertSameBits(gateway.solve(), warm);
            last.kill();
            bed.start(5);
            assertSameBits(gateway.solve(), cold);
        }
    }

    @Test
    void solvesAreWarmAgainOnceTheSurvivorsHaveSolvedTogether() {
        var bed = new SimulatedTestbed("ring");
        bed.startAllBut(2);
        bed.start(bed.with(bed.site, 2, new VirtualStation(bed.site, 2, 3), CardFile.NONE), bed.deployment.radio());
        var gateway = bed.gateway();
        try (var simulator = new Simulator(bed.deployment, new Faults(0, 0, 0, Map.of(2, 3), 1), 1)) {
            int[] rounds = new int[3];
            for (int time = 0; time < rounds.length; time++) {
                SolveOutcome outcome = gateway.solve();
                assertSameBits(outcome, simulator.solve(0, Progress.SILENT));
                rounds[time] = outcome.rounds();
            }
            assertThat(rounds[2]).isLessThan(rounds[1] / 2);
        }
    }

    @Test
    void theGatewaySaysWhomItWaitsForAndCanStartWithoutThem() {
        var bed = new SimulatedTestbed("ring");
        bed.startAllBut(4, 5);
        var waits = new Gateway.Waits(Optional.of(Duration.ofSeconds(2)), Duration.ofSeconds(60));

        SolveOutcome outcome = bed.gateway(bed.site, waits).solve();

        assertThat(bed.notes).contains("waiting for 2 of 6 nodes: 4-5", "going on without 2 of 6 nodes: 4-5");
        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.missing()).containsExactly(4, 5);
    }

    @Test
    void aLossyBrokerThatIsAwayForLongerThanADeathChangesNoBit() {
        var bed = new SimulatedTestbed("lattice");
        bed.broker.loss = 0.1;
        bed.startAllBut();

        SolveOutcome outcome = bed.gateway().solve(MID_SOLVE, () -> {
            bed.broker.kill();
            bed.broker.after(90 * SECOND, bed.broker::start);
        });

        assertSameBits(outcome, Testbed.simulated(bed.deployment));
    }

    @Test
    void aBrokerThatStaysAwayEndsTheSolve() {
        var bed = new SimulatedTestbed("lattice");
        bed.startAllBut();

        SolveOutcome outcome = bed.gateway().solve(MID_SOLVE, bed.broker::kill);

        assertThat(outcome.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(outcome.controlTraffic().ending()).isEqualTo(ControlTraffic.Ending.BROKER_LOST);
        assertThat(bed.notes).anyMatch(note -> note.contains(bed.site.broker() + " for 120 s"));
    }
}
