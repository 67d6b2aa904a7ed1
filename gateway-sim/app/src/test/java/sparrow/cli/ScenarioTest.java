package sparrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import sparrow.failure.BadInputException;
import sparrow.scenario.Key;
import sparrow.scenario.Scenario;

/** The options here are made up, to show that scenarios need to know none. */
class ScenarioTest {
    /** One option of each kind. */
    static final class Options {
        @Option(names = "--count", defaultValue = "3")
        int count;

        @Option(names = "--quiet")
        boolean quiet;

        @Option(names = "--text")
        String text;

        @Option(names = "--each")
        List<String> each;

        @Option(names = "--data", paramLabel = "FILE")
        String data;

        @Option(names = "--kind", paramLabel = "NAME|FILE")
        String kind;

        @Option(names = "--token")
        String token;
    }

    private static final List<Key> OPTIONS = OptionKeys.of(new CommandLine(new Options()).getCommandSpec());

    @TempDir
    Path folder;

    private Scenario read(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Scenario.read(Files.writeString(folder.resolve(name), text), OPTIONS, warning -> {});
    }

    private static Options applied(Scenario scenario) {
        Options options = new Options();
        OptionKeys.apply(scenario, new CommandLine(options));
        return options;
    }

    @Test
    void aTimeNeedsNoQuotes() throws IOException {
        assertThat(applied(read("s.toml", "each = [2014-01-31, 2014-01-31T08:00:00Z]")).each)
                .containsExactly("2014-01-31", "2014-01-31T08:00Z");
    }

    @Test
    void survivesAMarkAndWindowsLineEnds() throws IOException {
        Options options =
                applied(read("s.toml", "\uFEFFformat = 1\r\ncount = 5\r\nquiet = true\r\neach = ['a', 2]\r\n"));
        assertThat(options.count).isEqualTo(5);
        assertThat(options.quiet).isTrue();
        assertThat(options.each).containsExactly("a", "2");
    }

    @Test
    void theCommandLineOverridesTheFileAndOneKeyOverridesBoth() throws IOException {
        Scenario merged = OptionKeys.overriding(
                read("s.toml", "count = 5\nquiet = true\neach = ['a']\ntext = 'kept'"),
                new CommandLine(new Options()).parseArgs("--count", "6", "--quiet=false", "--each", "b"));
        Options varied = applied(merged.with("count", "7"));
        assertThat(List.of(varied.count, varied.quiet, varied.each, varied.text))
                .containsExactly(7, false, List.of("b"), "kept");
        assertThat(applied(merged).count).isEqualTo(6);
    }

    @Test
    void pathsStartFromTheFile() throws IOException {
        Scenario scenario = read("a b/s.toml", "data = 'p.mat:A'\nkind = 'links.csv'\ntext = 'links.csv'");
        assertThat(applied(scenario).data).isEqualTo(folder + "/a b/p.mat:A");
        assertThat(applied(scenario).kind).isEqualTo(folder + "/a b/links.csv");
        assertThat(applied(scenario).text).isEqualTo("links.csv");
        assertThat(applied(read("s.toml", "kind = 'geometric:0.5'")).kind).isEqualTo("geometric:0.5");
    }

    @Test
    void whatIsWrittenReadsBackFromAnotherFolder() throws IOException {
        String awkward = "--é \"quoted\" \\ ${HOME} %n\n\t# 1";
        Scenario first = read(
                        "one/s.toml",
                        "data = 'A.csv'\n[node.7]\nsensor = { chip = 'x', gain = [0.5, inf] }\n"
                                + "file = 'r.csv'\n[node.'a.b']")
                .with("text", awkward);
        Scenario second = read("two/s.toml", first.toToml("run", OPTIONS));
        assertThat(applied(second)).usingRecursiveComparison().isEqualTo(applied(first));
        assertThat(applied(second).text).isEqualTo(awkward);
        assertThat(second.has("count")).as("defaults are written too").isTrue();
        assertThat(second.nodeTables())
                .isEqualTo(Map.of(
                        "7",
                                Map.of(
                                        "sensor",
                                        Map.of("chip", "x", "gain", List.of(0.5, Double.POSITIVE_INFINITY)),
                                        "file",
                                        folder + "/one/r.csv"),
                        "a.b", Map.of()));
    }

    @Test
    void noSecretIsWritten() throws IOException {
        Scenario scenario =
                read("s.toml", "token =  'hush'\ntext = 'ssl://me:hush@host:1'\n[node.1]\nwifi-password = 'hush'");
        assertThat(scenario.toToml("run", OPTIONS)).doesNotContain("hush").contains("ssl://host:1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "cuont = 1 | did you mean 'count'",
                "count = 'many' | many",
                "count = [1, 2] | takes one",
                "text = bare | text in \"quotes\"",
                "data = \"C:\\data\" | single quotes",
                "format = 3 | newer",
                "[network] | [node.ID]",
                "node.sensor = 'x' | [node.ID]"
            })
    void aMistakeIsNamedWithItsLine(String line, String message) {
        assertThatThrownBy(() -> applied(read("s.toml", "# A comment\n" + line + "\n")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("s.toml, line 2", message);
    }
}
