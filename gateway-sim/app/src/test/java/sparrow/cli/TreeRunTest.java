package sparrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Cli.sparrow;
import static sparrow.testing.Deployments.TOLERANCE;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparrow.testing.Cli;
import sparrow.testing.Mosquitto;

/** What the command line says of the tree method when memory runs short, and the method on a real broker. */
class TreeRunTest {
    private static final List<String> OUTGROWN =
            List.of("--generate", "gaussian:16x40:3", "--algorithm", "tree", "--nodes", "4", "--max-columns", "2");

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
    void anOptimumThatTheLastBitOfAReadingWouldMoveIsNotProved(@TempDir Path folder) throws IOException {
        Path a = Files.writeString(folder.resolve("A.csv"), "1,1e-20\n1,-1e-20\n");
        Path b = Files.writeString(folder.resolve("b.csv"), "0.3\n0.3\n");
        Cli run = sparrow("run", "--matrix", a, "--measurements", b, "--audit", "off", "--out", folder.resolve("out"));
        assertThat(run.exits(0).out()).contains("with no proof", "too sensitive");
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
}
