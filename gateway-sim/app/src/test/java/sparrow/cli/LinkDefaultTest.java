package sparrow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparrow.network.Network;
import sparrow.options.RunOptions;
import sparrow.scenario.Option;
import sparrow.scenario.Scenario;

/** Which networks have their links chosen unasked, and which stored scenarios keep them all. */
class LinkDefaultTest {
    private static final List<Option<?>> OPTIONS = new RunOptions().declared();
    private static final String MEASURED = "generate = 'gaussian:8x16:2'\nnetwork = 'measured.csv'\n";

    @TempDir
    Path folder;

    @BeforeEach
    void saveEightNodesThatAllHearEachOther() throws IOException {
        var measured = new StringBuilder();
        var plain = new StringBuilder();
        var stations = new StringBuilder("id,x,y,t\n");
        for (int one = 0; one < 8; one++) {
            stations.append(one + "," + one + "," + one % 3 + ",1\n");
            for (int other = 0; other < 8; other++) {
                measured.append(one + "," + other + "," + (0.9 - 0.05 * Math.abs(one - other)) + "\n");
                plain.append(one + "," + other + "\n");
            }
        }
        Files.writeString(folder.resolve("measured.csv"), measured);
        Files.writeString(folder.resolve("plain.csv"), plain);
        Files.writeString(folder.resolve("stations.csv"), stations);
    }

    private Scenario scenario(String text) throws IOException {
        return Scenario.read(Files.writeString(folder.resolve("scenario.toml"), text), OPTIONS, warning -> {});
    }

    private static boolean usesAll(Scenario scenario) {
        Network network = RunOptions.of(scenario)
                .planForSensors(warning -> {})
                .deployment()
                .network();
        assertThat(network.linksHeard()).isEqualTo(28);
        return network.links() == 28;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            network = 'measured.csv' > false
            network = 'measured.csv'|codec = 'dense' > true
            network = 'measured.csv'|codec = 'dense'|links = 'auto' > false
            network = 'measured.csv'|links = 'all' > true
            network = 'plain.csv' > true
            network = 'geometric:2'|nodes = 8 > true
            network = 'range:20'|field = 'stations.csv'|beta = 1 > false
            network = 'path-loss'|area = 20|nodes = 8 > false
            """)
    void onlyPhysicalNetworksUnderTheAdaptiveCodecChoose(String keys, boolean all) throws IOException {
        Scenario given = scenario(keys.replace('|', '\n'));
        assertThat(usesAll(given)).isEqualTo(all);
        assertThat(usesAll(scenario(given.toToml("run", OPTIONS))))
                .as("as written")
                .isEqualTo(all);
    }

    @Test
    void aScenarioWrittenBeforeThereWasAChoiceKeepsAllItsLinks() throws IOException {
        String keys =
                "format = 1\nmin-delivery = 0.2\nmax-columns = 0\ndelta = 0.001\norder = 'auto'\nthreshold = 0.1\n";
        assertThat(usesAll(scenario(keys + MEASURED))).isTrue();
        Scenario provisioned = scenario("# Repeats the run: sparrow gateway scenario.toml\nformat = 1\n" + MEASURED);
        assertThat(usesAll(provisioned)).isTrue();
        assertThat(usesAll(scenario(provisioned.toToml("run", OPTIONS)))).isTrue();
        assertThat(usesAll(provisioned.with("links", "auto"))).isFalse();
        assertThat(usesAll(scenario("format = 1\n" + MEASURED))).as("by hand").isFalse();
    }
}
