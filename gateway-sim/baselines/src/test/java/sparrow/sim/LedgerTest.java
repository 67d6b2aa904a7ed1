package sparrow.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import sparrow.api.Status;
import sparrow.deploy.Account;
import sparrow.deploy.Deployment;
import sparrow.deploy.Distances;
import sparrow.deploy.Span;
import sparrow.deploy.TraceRow;
import sparrow.energy.Ledger;
import sparrow.energy.Listening;
import sparrow.energy.LosslessCharge;
import sparrow.energy.LosslessCharge.Part;
import sparrow.energy.Reach;
import sparrow.energy.Usage;
import sparrow.profile.Profiles;
import sparrow.setup.Finish;
import sparrow.testing.AlgorithmKind;

/** Whole solves on every radio. {@code -Dseed=N} draws other networks, methods and faults. */
class LedgerTest {
    private static final long SEED = Long.getLong("seed", 1);
    private static final List<AlgorithmKind> METHODS =
            List.of(AlgorithmKind.D_ADMM, AlgorithmKind.TREE, AlgorithmKind.COLLECT_ROWS);
    private static final List<String> SHAPES = List.of("lattice", "chain", "star", "geometric:0.7");
    private static final double YEAR_NANOS = 365.25 * 86_400e9;

    @TempDir
    Path folder;

    @ParameterizedTest
    @FieldSource("sparrow.profile.Profiles#RADIOS")
    void theBooksBalanceAndNoLiveNodeIsTakenForDead(String radio) {
        var random = new SplittableRandom(SEED + radio.hashCode());
        for (AlgorithmKind method : METHODS) {
            long seed = random.nextInt(1_000_000);
            String shape = SHAPES.get(random.nextInt(SHAPES.size()));
            int nodes = random.nextInt(3, 8);
            Recording solve = Recording.of(
                    Recording.deployment(radio, method, shape, nodes, seed),
                    new Faults(0.15 * random.nextInt(3), 0.05, 0.05, Map.of(), seed));
            Recording plain = Recording.of(Recording.deployment("cc2420", method, shape, nodes, seed), Faults.none(1));
            assertBalanced(solve);
            // A false death would begin the solve again, and so change the rounds.
            assertThat(solve.outcome().rounds()).isEqualTo(plain.outcome().rounds());
            assertThat(solve.outcome().nodes())
                    .allSatisfy(node -> assertThat(node.networkSize()).isEqualTo(nodes));
            assertThat(solve.outcome().nodes().get(0).estimate())
                    .containsExactly(plain.outcome().nodes().get(0).estimate());
        }
    }

    @ParameterizedTest
    @FieldSource("sparrow.profile.Profiles#RADIOS")
    void theyBalanceAfterADeath(String radio) {
        Recording solve = Recording.of(
                Recording.deployment(radio, AlgorithmKind.D_ADMM, "ring", 9, 1), new Faults(0, 0, 0, Map.of(2, 3), 1));
        assertThat(solve.outcome().status()).isEqualTo(Status.CONVERGED);
        assertThat(solve.outcome().missing()).containsExactly(2);
        assertBalanced(solve);
    }

    @ParameterizedTest
    @FieldSource("sparrow.profile.Profiles#RADIOS")
    void realNodesChargeWhatTheSimulatorDoes(String radio) {
        for (AlgorithmKind method : METHODS) {
            Deployment deployment = Recording.deployment(radio, method, "geometric:0.7", 5, SEED);
            Recording solve = Recording.of(deployment, Faults.none(1));
            List<Ledger> ledgers = chargedAsOnABoard(solve);
            for (int node = 0; node < ledgers.size(); node++) {
                assertThat(ledgers.get(node).close(solve.outcome().elapsedNanos(), deployment.board()))
                        .usingRecursiveComparison()
                        .ignoringFields("messages", "payloadBytes", "computeNanos")
                        .withComparatorForType(Comparator.comparingDouble(Double::floatValue), Double.class)
                        .isEqualTo(solve.usage(node));
            }
        }
    }

    @Test
    void aDutyCycleHoldsForAcknowledgementsToo() throws IOException {
        String radio = edited("cc2420", "duty_cycle = 1", "duty_cycle = 0.0001");
        Recording solve = Recording.of(
                Recording.deployment(radio, AlgorithmKind.D_ADMM, "star", 30, 1), new Faults(0.2, 0, 0, Map.of(), 1));
        assertThat(solve.outcome().elapsedNanos()).isGreaterThan(DutyCycle.HOUR_NANOS);
        assertThat(solve.outcome().status()).isEqualTo(Status.CONVERGED);
        assertBalanced(solve);
    }

    @Test
    void yearsOfSimulatedTimeOverflowNothing() throws IOException {
        for (String preamble : List.of("4000", "65535")) {
            String radio = edited(
                    "sx1276-lora",
                    "factor = 7",
                    "factor = 12",
                    "cycle = 0.01",
                    "cycle = 0.0001",
                    "symbols = 8",
                    "symbols = " + preamble);
            Deployment usual = Recording.deployment(radio, AlgorithmKind.D_ADMM, "chain", 4, 1);
            Recording solve = Recording.of(usual.with(usual.settings().withFinish(Finish.ESTIMATE)), Faults.none(1));
            assertThat(solve.outcome().elapsedNanos() / YEAR_NANOS).isBetween(1.0, 250.0);
            assertBalanced(solve);
        }
    }

    private String edited(String radio, String... oldAndNew) throws IOException {
        String text = Profiles.radioText(radio);
        for (int k = 0; k < oldAndNew.length; k += 2) {
            text = text.replace(oldAndNew[k], oldAndNew[k + 1]);
        }
        return Files.writeString(folder.resolve("radio.properties"), text).toString();
    }

    private static void assertBalanced(Recording solve) {
        var radio = solve.deployment().radio();
        long elapsedNanos = solve.outcome().elapsedNanos();

        double trafficJoules = 0;
        for (int node = 0; node < solve.outcome().nodes().size(); node++) {
            Usage usage = solve.usage(node);
            Usage asleep = new Listening(true, radio.guardNanos()).applyTo(usage);
            if (solve.outcome().nodes().get(node).alive()) {
                assertThat(usage.elapsedNanos()).as("seed %d", SEED).isEqualTo(elapsedNanos);
            }
            assertThat(asleep.elapsedNanos()).isEqualTo(usage.elapsedNanos()).isLessThanOrEqualTo(elapsedNanos);
            assertThat(List.of(usage.listenNanos(), asleep.listenNanos(), asleep.sleepNanos()))
                    .allMatch(nanos -> nanos >= 0);
            assertThat((double) usage.transmitNanos())
                    .isPositive()
                    .isLessThanOrEqualTo(radio.framing().dutyCycle()
                                    * (elapsedNanos / DutyCycle.HOUR_NANOS + 1)
                                    * DutyCycle.HOUR_NANOS
                            + radio.framing().airtimeNanos(radio.framing().framePayloadBytes()));
            Span span = solve.outcome().span();
            Account account = span.accounts().get(node);
            assertThat(account.onNanos() + account.offNanos()).isEqualTo(span.nanos());
            assertThat(account.radioJoules() - span.waits().get(node).radioJoules())
                    .isCloseTo(solve.joules(node).radio(), withinPercentage(1e-6));
            trafficJoules += solve.joules(node).traffic();
        }
        List<TraceRow> trace = solve.outcome().trace();
        assertThat(trace.get(trace.size() - 1).trafficJoules()).isCloseTo(trafficJoules, withinPercentage(1e-9));
    }

    private static List<Ledger> chargedAsOnABoard(Recording solve) {
        var radio = solve.deployment().radio();
        List<Reach> reaches = Distances.of(solve.deployment());
        List<Ledger> ledgers =
                Stream.generate(Ledger::new).limit(reaches.size()).toList();
        for (Packet packet : solve.packets()) {
            int sender = packet.sender();
            int bytes = packet.bytes().length;
            Part sent = packet.isBroadcast() ? Part.SENT_BROADCAST : Part.SENT_UNICAST;
            LosslessCharge.charge(
                    ledgers.get(sender), radio, sent, bytes, reaches.get(sender).metresTo(packet.addressee()));
            for (int node : solve.neighbours()[sender]) {
                Part direct = packet.addressee() == node ? Part.HEARD_UNICAST : Part.OVERHEARD;
                Part heard = packet.isBroadcast() ? Part.HEARD_BROADCAST : direct;
                LosslessCharge.charge(
                        ledgers.get(node),
                        radio,
                        heard,
                        bytes,
                        reaches.get(node).metresTo(sender));
            }
        }
        return ledgers;
    }
}
