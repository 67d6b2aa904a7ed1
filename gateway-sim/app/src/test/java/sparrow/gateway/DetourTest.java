package sparrow.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Cli.sparrow;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import sparrow.network.LinkChoice;
import sparrow.network.Network;
import sparrow.problem.Generators;
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Await;
import sparrow.testing.Cli;
import sparrow.testing.Deployments;

/** Eight nodes that all hear each other and use few of their links. A board's neighbours die, which cuts it off. */
@Timeout(180)
@Execution(ExecutionMode.CONCURRENT)
class DetourTest {
    private static final List<String> PROBLEM = List.of(
            "--generate=gaussian:24x16:2", "--nodes=8", "--beta=0.3", "--network=erdos-renyi:1", "--links=auto");

    @Test
    void aBoardThatIsCutOffSolvesOverAnUnusedLinkUntilItsNeighboursAreBack(@TempDir Path folder) throws Exception {
        try (var rig = new Rig(folder, PROBLEM, "--host=0-6", "--dead-after=2s")) {
            Network all = Deployments.of(
                            AlgorithmKind.D_ADMM, Generators.generate("gaussian:24x16:2", 1), "erdos-renyi:1", 8, 1)
                    .network();
            List<String> dead = Arrays.stream(LinkChoice.of(all, false).neighbours()[7])
                    .mapToObj(all.ids()::get)
                    .toList();
            List<String> crashes =
                    dead.stream().map(id -> "--crash=" + id + "@3").toList();
            rig.board(7);
            rig.hostInThisProcess(0, crashes);

            Cli split = sparrow("gateway", rig.scenario("gateway"), "--json", "--out", folder.resolve("split"));
            assertThat(split.exits(0).err()).containsOnlyOnce("unused ones join the parts");
            JsonObject simulated = sparrow("run", PROBLEM, crashes, "--json", "--out", folder.resolve("simulated"))
                    .exits(0)
                    .json();
            assertThat(split.json().get("missing")).isEqualTo(simulated.get("missing"));
            assertThat(folder.resolve("split/x.csv")).hasSameBinaryContentAs(folder.resolve("simulated/x.csv"));

            // A new gateway finds them absent from the start.
            var gateway = rig.inThisProcess(
                    "gateway", rig.scenario("gateway"), "--wait=1s", "--every=200ms", "--out", folder.resolve("every"));
            Await.until("it solves without them", () -> hasConverged(rig, 3, dead.size()));
            rig.hostInThisProcess(0, List.of("--ids=" + String.join(",", dead)));
            Await.until("it solves with them", () -> hasConverged(rig, 3, 0));
            assertThat(gateway.stop().err())
                    .containsOnlyOnce("unused ones join the parts")
                    .contains("nodes are back")
                    .doesNotContain("partitioned");

            List<String> rounds = Rig.column(folder.resolve("every/solves.csv"), "rounds");
            assertThat(Integer.parseInt(rounds.get(1)))
                    .as("a warm solve over the detour")
                    .isLessThan(Integer.parseInt(rounds.get(0)));
        }
    }

    private static boolean hasConverged(Rig rig, int solves, int missing) {
        return rig.status().get("result") instanceof JsonObject result
                && result.get("solve").getAsInt() >= solves
                && result.get("status").getAsString().equals("converged")
                && result.getAsJsonArray("missing").size() == missing;
    }
}
