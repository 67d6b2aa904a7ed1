package sparrow.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import sparrow.deploy.Deployment;
import sparrow.deploy.NodeReport;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.protocol.Storage;
import sparrow.setup.Finish;
import sparrow.testing.Deployments;
import sparrow.testing.RandomCases;

/** Virtual nodes put off messages and take moves from their senders. Nodes with a board's storage do neither. */
class ShortCutsTest {
    @Test
    void theyChangeNoBitJouleOrSecond() {
        for (long seed : RandomCases.seeds(60)) {
            var random = new SplittableRandom(seed);
            int nodes = random.nextInt(4, 17);
            var problem = RandomCases.problem(random, 16, random.nextInt(20, 100), 2);
            Finish finish = random.nextBoolean() ? Finish.PROOF : Finish.ESTIMATE;
            Deployment usual = Deployments.dAdmm(finish, problem, RandomCases.shape(random, nodes), nodes, seed);
            Deployment deployment = new Power(usual)
                    .with(MacSolvesTest.MACS.get(random.nextInt(MacSolvesTest.MACS.size())))
                    .deployment();
            Map<Integer, Integer> crash = Map.of(random.nextInt(nodes), random.nextInt(40));
            var faults = new Faults(
                    rarely(random), rarely(random), rarely(random), random.nextInt(3) == 0 ? crash : Map.of(), seed);

            SolveOutcome lean = solve(deployment, faults, Storage.LEAN);
            SolveOutcome asBoards = solve(deployment, faults, Storage.RESERVED);

            assertThat(lean.elapsedNanos()).as("seed %d", seed).isEqualTo(asBoards.elapsedNanos());
            assertThat(lean.trace()).as("seed %d", seed).isEqualTo(asBoards.trace());
            for (int node = 0; node < nodes; node++) {
                NodeReport expected = asBoards.nodes().get(node);
                assertThat(lean.nodes().get(node).usage()).as("seed %d", seed).isEqualTo(expected.usage());
                assertThat(lean.nodes().get(node).estimate())
                        .as("seed %d", seed)
                        .isEqualTo(expected.estimate());
            }
        }
    }

    private static double rarely(SplittableRandom random) {
        return random.nextInt(4) == 0 ? random.nextDouble(0.2) : 0;
    }

    private static SolveOutcome solve(Deployment deployment, Faults faults, Storage storage) {
        try (var simulator = new Simulator(deployment, faults, 1, null, storage)) {
            return simulator.solve(0, Progress.SILENT);
        }
    }
}
