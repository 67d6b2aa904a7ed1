package sparrow.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import sparrow.api.Status;
import sparrow.deploy.Deployment;
import sparrow.deploy.Mac;
import sparrow.deploy.NodeReport;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Transport;
import sparrow.energy.Battery;
import sparrow.energy.Board;
import sparrow.energy.Joules;
import sparrow.energy.Usage;
import sparrow.problem.Generators;
import sparrow.protocol.Storage;
import sparrow.setup.Finish;
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Deployments;
import sparrow.testing.Needs;
import sparrow.testing.Programs;

/** Whole solves under each MAC. */
class MacSolvesTest {
    static final List<Mac> MACS = List.of(
            Mac.IDEAL,
            Mac.CSMA,
            Power.tsch(Mac.Schedule.MINIMAL),
            Power.tsch(Mac.Schedule.ORCHESTRA),
            Power.tsch(Mac.Schedule.DEDICATED));

    @TempDir
    Path folder;

    static Deployment lattice(Mac mac) {
        return on("lattice", mac);
    }

    private static Deployment on(String shape, Mac mac) {
        Deployment usual =
                Deployments.of(AlgorithmKind.D_ADMM, Generators.generate("gaussian:32x100:4", 1), shape, 16, 1);
        return new Power(usual).with(mac).deployment();
    }

    static void assertBalanced(SolveOutcome outcome) {
        for (NodeReport node : outcome.nodes()) {
            Usage usage = node.usage();
            assertThat(List.of(usage.listenNanos(), usage.sleepNanos())).allMatch(nanos -> nanos >= 0);
            assertThat(usage.elapsedNanos())
                    .isBetween(node.alive() ? outcome.elapsedNanos() : 0, outcome.elapsedNanos());
        }
    }

    /** The hub has one cell for its answers to all the leaves' probes, and half of its frames are lost. */
    @Test
    void aSlowHubIsNotTakenForDead() {
        Deployment star = on("star", Power.tsch(Mac.Schedule.DEDICATED));
        Deployment estimating = star.with(star.settings().withFinish(Finish.ESTIMATE));
        SolveOutcome outcome = Deployments.simulate(estimating, new Faults(0.5, 0, 0, Map.of(), 1));
        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
    }

    @Test
    void beaconsAndKeepAlivesLeaveRoomInARareSharedCell() {
        Deployment crowded = on("geometric:2", new Mac(Mac.Kind.TSCH, Mac.Schedule.MINIMAL, 1001));
        assertThat(Deployments.simulate(crowded, Faults.none(1)).status()).isEqualTo(Status.CONVERGED);
    }

    /** In the second network, all nodes hear each other. */
    @ParameterizedTest
    @FieldSource("MACS")
    void theBitsAreTheIdealMacsOnAnyThreadsAndNobodyIsTakenForDead(Mac mac) {
        for (String shape : List.of("lattice", "geometric:2")) {
            SolveOutcome ideal = Deployments.simulate(on(shape, Mac.IDEAL), Faults.none(1));
            SolveOutcome alone = Deployments.simulate(on(shape, mac), Faults.none(1));
            assertThat(alone.status()).isEqualTo(Status.CONVERGED);
            assertThat(alone.nodes())
                    .allSatisfy(node -> assertThat(node.networkSize()).isEqualTo(16));
            assertThat(alone.nodes().get(0).estimate())
                    .containsExactly(ideal.nodes().get(0).estimate());
            assertBalanced(alone);
            try (var simulator = new Simulator(on(shape, mac), Faults.none(1), 3)) {
                assertThat(ledgers(simulator.solve(0, Progress.SILENT))).isEqualTo(ledgers(alone));
            }
        }
    }

    @ParameterizedTest
    @FieldSource("MACS")
    void framesCollideOnlyWhereSendersContendAndRadiosSleepOnlyUnderTsch(Mac mac) {
        Usage all = total(Deployments.simulate(lattice(mac), Faults.none(1)));
        boolean contends = mac.kind() == Mac.Kind.CSMA || mac.schedule() != Mac.Schedule.DEDICATED;
        assertThat(all.collisions() > 0).isEqualTo(contends);
        assertThat(all.retransmissions() > 0).isEqualTo(contends);
        assertThat(all.dutyCycle() < 0.25).isEqualTo(mac.kind() == Mac.Kind.TSCH);
    }

    @ParameterizedTest
    @FieldSource("MACS")
    void wiresharkReadsEveryFrameThatWasCharged(Mac mac) throws IOException {
        Needs.program("tshark");
        Deployment usual =
                Deployments.of(AlgorithmKind.D_ADMM, Generators.generate("gaussian:12x200:2", 1), "ring", 4, 1);
        Deployment deployment = new Power(usual).with(mac).deployment();
        Path file = folder.resolve("frames.pcap");

        Usage charged;
        try (Transport nodes = new Simulator(deployment, new Faults(0.1, 0, 0, Map.of(), 1), 1, file, Storage.LEAN)) {
            charged = total(nodes.solve(0, Progress.SILENT));
        }
        List<String[]> frames = Programs.output(
                        "tshark",
                        "-n",
                        "-r",
                        file,
                        "-Tfields",
                        "-eframe.len",
                        "-ewpan.fcs_ok",
                        "-eframe.time_delta",
                        "-eframe.protocols",
                        "-ewpan.version")
                .lines()
                .filter(line -> line.contains("\t"))
                .map(line -> line.split("\t", -1))
                .toList();
        int phyBytes = 6;
        assertThat(frames).hasSize((int) charged.frames()).allSatisfy(frame -> {
            assertThat(frame[1]).isIn("1", "True");
            assertThat(frame[2]).doesNotStartWith("-");
            assertThat(frame[3]).matches("wpan(:data)?");
            assertThat(frame[4]).isEqualTo(mac.kind() == Mac.Kind.TSCH ? "2" : "0");
        });
        assertThat(frames.stream()
                        .mapToLong(frame -> Long.parseLong(frame[0]) + phyBytes)
                        .sum())
                .isEqualTo(charged.airBytes());
    }

    @Test
    void aCaptureReplacesNoOtherFile() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
        assertThatThrownBy(() -> new Capture(notes, lattice(Mac.IDEAL))).hasMessageContaining("is no capture");
        assertThat(notes).hasContent("mine");
    }

    /** Where only the radios draw, those that listen in the most cells are the first to die. */
    @Test
    void aBatteryThatEmptiesKillsItsNode() {
        Deployment usual = on("star", Power.tsch(Mac.Schedule.DEDICATED));
        var radioAlone = new Deployment(
                usual.problem(),
                usual.network(),
                usual.dealtRows(),
                usual.algorithm(),
                usual.settings(),
                usual.radio(),
                new Board("free", 0, 0, 0, 1e9),
                usual.deadAfter(),
                usual.power());
        double capacityJoules = boardJoules(radioAlone, Deployments.simulate(radioAlone, Faults.none(1)), 0) / 2;
        var power = new Power(radioAlone).draining(new Battery(capacityJoules, 60));

        SolveOutcome drained = Deployments.simulate(power.deployment(), Faults.none(1));

        assertThat(drained.missing()).contains(0);
        assertThat(boardJoules(radioAlone, drained, 0)).isCloseTo(capacityJoules, withinPercentage(5));
        assertBalanced(drained);
    }

    @Test
    void fortyPerCentOfLossCostsUnderFiveTimesTheTraffic() {
        Deployment deployment =
                Deployments.dAdmm(Finish.ESTIMATE, Generators.generate("gaussian:36x200:4", 7), "lattice", 36, 1);
        Usage lossless = total(Deployments.simulate(deployment, Faults.none(1)));
        Usage lossy = total(Deployments.simulate(deployment, new Faults(0.4, 0, 0, Map.of(), 1)));
        assertThat(lossy.transmitNanos() + lossy.receiveNanos())
                .isLessThan(5 * (lossless.transmitNanos() + lossless.receiveNanos()));
    }

    private static double boardJoules(Deployment deployment, SolveOutcome outcome, int node) {
        return Joules.of(outcome.nodes().get(node).usage(), deployment.radio(), deployment.board())
                .board();
    }

    private static List<Usage> ledgers(SolveOutcome outcome) {
        return outcome.nodes().stream().map(NodeReport::usage).toList();
    }

    private static Usage total(SolveOutcome outcome) {
        return ledgers(outcome).stream().reduce(Usage::plus).orElseThrow();
    }
}
