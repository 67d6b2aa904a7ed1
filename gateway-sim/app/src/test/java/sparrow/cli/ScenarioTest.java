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
import sparrow.failure.BadInputException;
import sparrow.scenario.Option;
import sparrow.scenario.Scenario;

/** The options here are made up, to show that scenarios need to know none. */
class ScenarioTest {
    /** One option of each kind. */
    static final class Sample extends TerminalCommand {
        final Option<Integer> count = whole("--count=N [3]", "A count.");
        final Option<Boolean> quiet = flag("--quiet", "");
        final Option<String> text = text("--text=T", "");
        final Option<String> each = text("--each=T ...", "");
        final Option<String> data = text("--data=FILE", "");
        final Option<String> kind = name("--kind=NAME|FILE", List.of(), "");
        final Option<String> token = text("--token=T", "");

        Sample() {
            super("sample");
        }

        List<List<?>> values() {
            return declared().stream()
                    .<List<?>>map(option -> option.isGiven()
                            ? option.all()
                            : option.optional().stream().toList())
                    .toList();
        }
    }

    private static final List<Option<?>> OPTIONS = new Sample().declared();

    @TempDir
    Path folder;

    private Scenario read(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Scenario.read(Files.writeString(folder.resolve(name), text), OPTIONS, warning -> {});
    }

    private static Sample applied(Scenario scenario) {
        Sample options = new Sample();
        options.set(scenario);
        return options;
    }

    @Test
    void aTimeNeedsNoQuotes() throws IOException {
        assertThat(applied(read("s.toml", "each = [2014-01-31, 2014-01-31T08:00:00Z]"))
                        .each
                        .all())
                .containsExactly("2014-01-31", "2014-01-31T08:00Z");
    }

    @Test
    void survivesAMarkAndWindowsLineEnds() throws IOException {
        Sample options =
                applied(read("s.toml", "\uFEFFformat = 1\r\ncount = 5\r\nquiet = true\r\neach = ['a', 2]\r\n"));
        assertThat(options.count.get()).isEqualTo(5);
        assertThat(options.quiet.get()).isTrue();
        assertThat(options.each.all()).containsExactly("a", "2");
    }

    @Test
    void theCommandLineOverridesTheFileAndOneKeyOverridesBoth() throws IOException {
        Scenario merged = read("s.toml", "count = 5\nquiet = true\neach = ['a']\ntext = 'kept'")
                .overriddenBy(Parser.typed(new CommandLine(Parser.describe(new Sample(), List.of()))
                        .parseArgs("--count", "6", "--quiet=false", "--each", "b")));
        Sample varied = applied(merged.with("count", "7"));
        assertThat(List.of(varied.count.get(), varied.quiet.get(), varied.each.all(), varied.text.get()))
                .containsExactly(7, false, List.of("b"), "kept");
        assertThat(applied(merged).count.get()).isEqualTo(6);
    }

    @Test
    void pathsStartFromTheFile() throws IOException {
        Scenario scenario = read("a b/s.toml", "data = 'p.mat:A'\nkind = 'links.csv'\ntext = 'links.csv'");
        assertThat(applied(scenario).data.get()).isEqualTo(folder + "/a b/p.mat:A");
        assertThat(applied(scenario).kind.get()).isEqualTo(folder + "/a b/links.csv");
        assertThat(applied(scenario).text.get()).isEqualTo("links.csv");
        assertThat(applied(read("s.toml", "kind = 'geometric:0.5'")).kind.get()).isEqualTo("geometric:0.5");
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
        assertThat(applied(second).values()).isEqualTo(applied(first).values());
        assertThat(applied(second).text.get()).isEqualTo(awkward);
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
