package sparrow.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparrow.testing.AlgorithmKind;

/** Replays whole solves in ns-3. Its name keeps it out of {@code mvn verify}; {@code checks/ns3.sh} runs it. */
class Ns3Check {
    private static final int NODES = 6;

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"D_ADMM", "TREE", "COLLECT_ROWS"})
    void transmitAndReceiveTimesAgree(AlgorithmKind algorithm) throws IOException, InterruptedException {
        Recording solve = Recording.of(Recording.deployment("cc2420", algorithm, "lattice", NODES, 1), Faults.none(1));
        List<String> lines = replay(solve);
        assertThat(lines).hasSize(NODES);
        System.out.printf(
                Locale.ROOT,
                "%n%s, %d messages%nnode    tx ms    ns-3    rx ms    ns-3  overheard%n",
                algorithm,
                solve.packets().size());
        for (int node = 0; node < NODES; node++) {
            double[] theirs = Arrays.stream(lines.get(node).split(" "))
                    .mapToDouble(seconds -> 1e3 * Double.parseDouble(seconds))
                    .toArray();
            double sending = solve.usage(node).transmitNanos() / 1e6;
            double receiving = solve.usage(node).receiveNanos() / 1e6;
            System.out.printf(
                    Locale.ROOT,
                    "%4d %8.2f%8.2f %8.2f%8.2f %10.2f%n",
                    node,
                    sending,
                    theirs[0],
                    receiving,
                    theirs[1],
                    theirs[2]);
            assertThat(sending).isPositive().isCloseTo(theirs[0], withinPercentage(5));
            assertThat(receiving).isPositive().isCloseTo(theirs[1], withinPercentage(5));
        }
    }

    private List<String> replay(Recording solve) throws IOException, InterruptedException {
        List<String> log = new ArrayList<>();
        log.add(NODES + " " + solve.deployment().network().links());
        for (int node = 0; node < NODES; node++) {
            for (int other : solve.neighbours()[node]) {
                if (node < other) {
                    log.add(node + " " + other);
                }
            }
        }
        solve.packets().forEach(sent -> log.add(sent.sender() + " " + sent.addressee() + " " + sent.bytes().length));
        Process ns3 = new ProcessBuilder(System.getProperty("sparrow.replay"))
                .redirectInput(Files.write(folder.resolve("messages"), log).toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(ns3.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(ns3.waitFor()).as(output).isZero();
        return output.lines().toList();
    }
}
