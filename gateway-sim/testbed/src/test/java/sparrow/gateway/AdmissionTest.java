package sparrow.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparrow.gateway.SimulatedBroker.SECOND;
import static sparrow.gateway.Testbed.assertSameBits;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.api.Algorithm;
import sparrow.control.CardFile;
import sparrow.control.ControlMessage;
import sparrow.control.Hello;
import sparrow.control.HostedNode;
import sparrow.control.Plan;
import sparrow.control.Versions;
import sparrow.deploy.ControlTraffic;
import sparrow.deploy.Deployment;
import sparrow.deploy.SolveOutcome;
import sparrow.failure.EnvironmentException;
import sparrow.hardware.Machine;
import sparrow.problem.Problem;
import sparrow.profile.Profiles;
import sparrow.setup.Finish;
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Deployments;

/** Who is let into a solve, and what is said of the rest. */
class AdmissionTest {
    private static final Gateway.Waits BRIEF =
            new Gateway.Waits(Optional.of(Duration.ofSeconds(3)), Duration.ofMinutes(1));
    private static final Gateway.Waits INSISTING = new Gateway.Waits(Optional.empty(), Duration.ofMinutes(1), false);

    private final SimulatedTestbed bed = new SimulatedTestbed("ring");

    private Site withRows(double[][] rows) {
        Problem own = bed.deployment.problem();
        return SimulatedTestbed.siteOf(Deployments.of(
                AlgorithmKind.D_ADMM,
                new Problem(rows, own.readings(), own.objective(), own.truth(), null, own.times()),
                "ring",
                6,
                1));
    }

    @Test
    void nodesOfAMatrixWithTwoOtherSignsAreRefused() {
        double[][] rows = Arrays.stream(bed.deployment.problem().rows())
                .map(double[]::clone)
                .toArray(double[][]::new);
        double[] changed = rows[bed.deployment.dealtRows()[2][0]];
        changed[0] = -changed[0];
        changed[1] = -changed[1];
        bed.startAllBut();

        assertThatThrownBy(bed.gateway(withRows(rows), INSISTING)::solve)
                .isInstanceOf(EnvironmentException.class)
                .hasMessageStartingWith("node 2 cannot take part: set up for another scenario");
    }

    @Test
    void onlyTheNodesWhoseLinksDifferAreRefused() {
        bed.startAllBut();

        assertThatThrownBy(bed.gateway(SimulatedTestbed.siteOf(Testbed.sixNodes("chain")), INSISTING)::solve)
                .hasMessageStartingWith("nodes 0, 5 cannot take part: set up for another scenario");
    }

    @Test
    void aStrangerUnderTheSameIdDoesNotKeepANodeOut() {
        bed.startAllBut();
        bed.start(bed.virtual(SimulatedTestbed.siteOf(Testbed.sixNodes("chain")), 0), bed.deployment.radio());

        assertSameBits(bed.gateway().solve(), Testbed.simulated(bed.deployment));
    }

    @Test
    void aHostMayNotStandInForASensor() {
        bed.startAllBut();
        var site = new Site(bed.deployment, 1, Set.of("4"), bed.site.broker(), bed.site.topics());

        assertThat(bed.gateway(site, BRIEF).solve().missing()).containsExactly(4);
        assertThat(bed.notes).anyMatch(note -> note.startsWith("node 4 cannot take part: it would replay"));
    }

    @Test
    void aMethodThatDoesNotFitIsRefusedAndTheNodeStillRunsAnother() {
        bed.startAllBut(2);
        HostedNode usual = bed.virtual(bed.site, 2);
        BiFunction<Plan, Integer, Algorithm> small = (plan, number) -> {
            if (plan.settings().maxColumns() > 0) {
                throw new OutOfMemoryError("as on a small board");
            }
            return usual.algorithms().apply(plan, number);
        };
        bed.start(
                new HostedNode("2", usual.linkedIds(), usual.share(), small, false, usual.station(), CardFile.NONE),
                bed.deployment.radio());
        Deployment greedy = bed.deployment.with(bed.deployment.settings().withMaxColumns(20));
        Deployment modest = bed.deployment.with(bed.deployment.settings().withFinish(Finish.ESTIMATE));

        assertThatThrownBy(bed.gateway(SimulatedTestbed.siteOf(greedy), Gateway.Waits.USUAL)::solve)
                .hasMessageContainingAll("node 2 cannot take part", "does not fit", "--max-columns");
        assertSameBits(
                bed.gateway(SimulatedTestbed.siteOf(modest), Gateway.Waits.USUAL)
                        .solve(),
                Testbed.simulated(modest));
    }

    @Test
    void twoCardsWithOneBundleAreNamedAndTheSolveGoesOnOnceOneIsStopped() {
        bed.startAllBut();
        var twin = bed.start(3);
        bed.broker.after(30 * SECOND, twin::kill);

        assertSameBits(bed.gateway().solve(), Testbed.simulated(bed.deployment));
        assertThat(bed.notes).anyMatch(note -> note.startsWith("node 3 cannot take part: two boards or hosts answer"));
        assertThat(twin.isAlive()).isFalse();
    }

    @Test
    void aWaitThatLetsNobodyInEnds() {
        assertThatThrownBy(bed.gateway(bed.site, BRIEF)::solve)
                .hasMessageContainingAll("no node was let in", "check that the nodes run");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void aNodeAndAGatewayOfAnotherVersionAreEachNamedInOneLine(int version) {
        byte[] foreign =
                ByteBuffer.allocate(40).put((byte) version).put((byte) 5).array();
        var check = new CRC32C();
        check.update(foreign, 0, 36);
        ByteBuffer.wrap(foreign).putInt(36, (int) check.getValue());
        bed.start(0);
        bed.broker.taps.add(message -> {
            if (Arrays.equals(message.payload(), Versions.probe())) {
                bed.broker.after(0, () -> bed.broker.publish(bed.site.topics().report("4"), foreign));
            }
        });

        assertThatThrownBy(bed.gateway()::solve)
                .hasMessageContainingAll("node 4 cannot take part", "control version " + version, "'sparrow update'");
        assertThat(bed.notes).noneMatch(note -> note.contains("sparrow update"));

        for (int call = 0; call < 3; call++) {
            bed.broker.publish(bed.site.topics().gateway(), foreign);
            bed.broker.run(SECOND);
        }
        assertThat(bed.notes)
                .filteredOn(note -> note.contains("'sparrow update'"))
                .singleElement()
                .asString()
                .contains("the gateway speaks control version " + version);
    }

    @Test
    void aWarningOfTheRadioHidesNoneOfTheReadings() {
        bed.startAllBut(1);
        var anothers = new VirtualStation(bed.site, 0, VirtualStation.NEVER);
        bed.start(bed.with(bed.site, 1, anothers, CardFile.NONE), Profiles.radio("wifi"));

        bed.gateway().solve();

        assertThat(bed.notes)
                .anyMatch(note -> note.startsWith("warning: nodes 1 are set up for another radio"))
                .anyMatch(note -> note.startsWith("warning: nodes 1 are replaying other readings"));
    }

    @Test
    void aLaterGatewayTakesOverEvenIfItsClockIsBehind() {
        bed.startAllBut();
        var first = bed.gateway();
        first.solve();
        var behind = bed.broker.new Machine();
        behind.utcErrorMillis = -1_000_000;

        assertSameBits(
                bed.new OnceOnly(bed.site, Gateway.Waits.USUAL, behind).solve(), Testbed.simulated(bed.deployment));
        assertThat(first.solve().controlTraffic().ending()).isEqualTo(ControlTraffic.Ending.STOPPED);
        assertThat(bed.notes).anyMatch(note -> note.contains("another gateway has taken over"));
    }

    @Test
    void staleForeignAndMalformedMessagesAreCountedAndChangeNoBit() {
        List<SimulatedBroker.Published> earlier = new ArrayList<>();
        var foreign = new SimulatedTestbed("chain");
        for (SimulatedTestbed recorded : List.of(foreign, bed)) {
            recorded.broker.taps.add(earlier::add);
            recorded.startAllBut();
            recorded.gateway().solve();
        }
        bed.broker.taps.clear();
        // A hello from a node's earlier self cannot be told from a restart.
        earlier.removeIf(message ->
                ControlMessage.decode(message.payload()).orElse(null) instanceof Hello hello && hello.calledIn() == 0);

        SolveOutcome outcome = bed.gateway()
                .solve(
                        30,
                        () -> earlier.forEach(message -> {
                            byte[] payload = message.payload();
                            bed.broker.publish(message.topic(), payload);
                            bed.broker.publish(
                                    message.topic(), Arrays.copyOf(payload, bed.broker.random.nextInt(payload.length)));
                            bed.broker.publish(message.topic(), Arrays.copyOf(payload, 2000));
                        }));

        assertSameBits(outcome, Testbed.simulated(bed.deployment));
        assertThat(outcome.nodes().stream()
                        .mapToLong(node -> node.usage().dropped())
                        .sum())
                .isGreaterThan(100);
        assertThat(outcome.controlTraffic().dropped()).isGreaterThan(20);
    }
}
