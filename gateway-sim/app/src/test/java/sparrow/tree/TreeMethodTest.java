package sparrow.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Cli.sparrow;
import static sparrow.testing.Deployments.TOLERANCE;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparrow.api.Status;
import sparrow.deploy.Deployment;
import sparrow.deploy.SolveOutcome;
import sparrow.problem.Generators;
import sparrow.problem.Problem;
import sparrow.sim.Faults;
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Cli;
import sparrow.testing.Deployments;
import sparrow.testing.Mosquitto;
import sparrow.testing.Oracle;

/** What the tree method costs, and what it does when memory runs short. */
class TreeMethodTest {
    private static final List<String> OUTGROWN =
            List.of("--generate", "gaussian:16x40:3", "--algorithm", "tree", "--nodes", "4", "--max-columns", "2");

    @Test
    void costsAThirdOfCollectingTheRows(@TempDir Path folder) {
        JsonObject tree = run(folder, "tree");
        JsonObject rows = run(folder, "collect-rows");
        assertThat(tree.get("error").getAsDouble()).isLessThan(TOLERANCE);
        assertThat(3 * traffic(tree)).isLessThan(traffic(rows));
        // The baseline must stay thrifty: under 18 bits an entry, over the lattice's 1,500 hops.
        assertThat(rows.get("payload_bytes").getAsLong()).isLessThan(1500 * 1000 * 18 / 8);
    }

    @Test
    void forgetsUnusedColumnsRatherThanFallBack() {
        Problem problem = Generators.generate("gaussian:24x200:24", 1);
        Deployment deployment = Deployments.of(AlgorithmKind.TREE, problem, "lattice", 12, 1);
        SolveOutcome outcome =
                Deployments.simulate(deployment.with(deployment.settings().withMaxColumns(30)), Faults.none(1));
        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.nodes()).noneMatch(node -> node.proof().figure("fell_back") > 0);
        assertThat(Deployments.worstError(outcome, Oracle.solve(problem))).isLessThan(TOLERANCE);
    }

    @Test
    void saysThatItFellBackAndStillReachesTheAnswer(@TempDir Path folder) {
        JsonObject result = sparrow("run", OUTGROWN, "--json", "--out", folder.resolve("json"))
                .exits(0)
                .json();
        assertThat(result.get("fell_back").getAsBoolean()).isTrue();
        assertThat(result.get("error").getAsDouble()).isLessThan(10 * TOLERANCE);

        Cli capped = sparrow("run", OUTGROWN, "--max-rounds", 20, "--out", folder.resolve("text"));
        assertThat(capped.exits(1).out()).contains("after 20 rounds", "D-ADMM", "--max-columns");
    }

    @Test
    void aRootThatIsBusySolvingIsNotTakenForDead(@TempDir Path folder) {
        var options = List.of("--generate", "gaussian:200x1000:200", "--nodes", "9", "--dead-after", "8s");
        JsonObject result = sparrow(
                        "run", options, "--algorithm", "collect-readings", "--json", "--out", folder.resolve("out"))
                .exits(0)
                .json();
        // Nothing but the root's solve takes long here.
        assertThat(result.get("simulated_seconds").getAsDouble()).isGreaterThan(10);
    }

    @Test
    void givesTheSameBitsOnMosquitto(@TempDir Path folder) throws IOException {
        try (Mosquitto broker = Mosquitto.open(folder)) {
            var roomy = List.of("--generate", "gaussian:24x2000:3", "--algorithm", "tree", "--nodes", "6");
            for (List<String> options : List.of(roomy, OUTGROWN)) {
                Path simulated = folder.resolve("sim" + options.size());
                Path real = folder.resolve("mqtt" + options.size());
                sparrow("run", options, "--out", simulated).exits(0);
                Cli onBroker = sparrow(
                        "run", options, "--transport", "mqtt", "--broker", broker.url(), "--out", real, "--json");
                assertThat(onBroker.exits(0).json().get("fell_back").getAsBoolean())
                        .isEqualTo(options.equals(OUTGROWN));
                assertThat(real.resolve("x.csv")).hasSameBinaryContentAs(simulated.resolve("x.csv"));
            }
        }
    }

    private static JsonObject run(Path folder, String algorithm) {
        return sparrow(
                        "run",
                        "--generate",
                        "gaussian:200x1000:20",
                        "--algorithm",
                        algorithm,
                        "--json",
                        "--out",
                        folder.resolve(algorithm))
                .exits(0)
                .json();
    }

    private static double traffic(JsonObject result) {
        return result.getAsJsonObject("energy").get("traffic_j").getAsDouble();
    }
}
