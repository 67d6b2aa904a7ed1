package sparrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.linesOf;
import static org.assertj.core.api.Assertions.within;
import static sparrow.testing.Cli.sparrow;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.run.Failure;
import sparrow.testing.Await;
import sparrow.testing.Cli;
import sparrow.testing.Needs;

class RunCommandTest {
    private static final Path EXAMPLES = Needs.checkout().resolve("src/examples");
    private static final Path OWN_MATRIX = EXAMPLES.resolve("own-matrix/scenario.toml");

    @TempDir
    Path out;

    private static double[] vector(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void thePapersFormsEndByEstimateUnlessAskedForAProof() {
        List<Object> small = List.of("run", "--generate", "gaussian:12x30:2", "--json", "--force", "--out", out);
        assertThat(sparrow(small, "--codec", "dense")
                        .exits(0)
                        .json()
                        .get("finish_rounds")
                        .getAsInt())
                .isZero();
        assertThat(sparrow(small, "--stop-at-truth")
                        .exits(0)
                        .json()
                        .get("proved")
                        .getAsBoolean())
                .isFalse();
        assertThat(sparrow(small, "--codec", "sparse", "--finish", "proof")
                        .exits(0)
                        .json()
                        .get("proved")
                        .getAsBoolean())
                .isTrue();
        sparrow(small, "--stop-at-truth", "--finish", "proof").isRefusedWith("--finish proof");
        sparrow(small, "--stop-at-truth", "--sink", 3, "--answer", "sink").isRefusedWith("--answer all");
    }

    @Test
    void aToleranceThatDoublesCannotReachIsRefused() {
        sparrow("run", "--tolerance", "1e-300", "--out", out).isRefusedWith("--tolerance", "1e-14");
    }

    @Test
    void aLinkToNowhereInPlaceOfTheFolderIsNamed() throws IOException {
        Path link = Files.createSymbolicLink(out.resolve("link"), out.resolve("absent/folder"));
        assertThat(sparrow("run", "--generate", "gaussian:12x30:2", "--out", link)
                        .exits(3)
                        .err())
                .contains("no folder can be made there");
    }

    @Test
    void solvesAUsersProblemAndSaysWhatItCost() throws IOException {
        Cli run = sparrow("run", OWN_MATRIX, "--out", out).exits(0);
        assertThat(run.out()).startsWith("Converged in ").contains("12 nodes", "3 nonzeros", "traffic", out.toString());
        assertThat(run.err()).isEmpty();
        assertThat(vector(out.resolve("x.csv")))
                .containsExactly(vector(OWN_MATRIX.resolveSibling("x-true.csv")), within(3e-4));
        assertThat(out.toFile().list())
                .contains("result.json", "nodes.csv", "trace.csv", "scenario.toml")
                .doesNotContain("solves.csv");
    }

    @ParameterizedTest
    @ValueSource(strings = {"field", "measured-links", "orchard"})
    void theOtherExamplesConverge(String example) {
        Cli run = sparrow("run", EXAMPLES.resolve(example).resolve("scenario.toml"), "--out", out, "--json")
                .exits(0);
        assertThat(run.json().get("status").getAsString()).isEqualTo("converged");
    }

    @Test
    void withNoProblemItTakesTheBuiltInOneAndWritesAnUnfinishedResult() {
        JsonObject result = sparrow("run", "--max-rounds", 2, "--out", out, "--json")
                .exits(1)
                .json();
        assertThat(result.get("nodes").getAsInt()).isEqualTo(64);
        assertThat(result.get("status").getAsString()).isEqualTo("round-limit");
        assertThat(out.resolve("x.csv")).content().hasLineCount(256);
    }

    @Test
    void theWrittenScenarioRepeatsTheRun() {
        Path first = out.resolve("first");
        Path relative = Path.of("").toAbsolutePath().relativize(OWN_MATRIX);
        sparrow(
                        "run",
                        relative,
                        "--network",
                        "erdos-renyi:0.4",
                        "--seed",
                        5,
                        "--stop-at-truth",
                        "--rho",
                        0.5,
                        "--json",
                        "--out",
                        first)
                .exits(0);
        assertThat(first.resolve("scenario.toml")).content().doesNotContain("\nout", "\njson");
        sparrow("run", first.resolve("scenario.toml"), "--out", out).exits(0);
        for (String name : List.of("x.csv", "result.json", "nodes.csv", "trace.csv", "scenario.toml")) {
            assertThat(out.resolve(name)).hasSameBinaryContentAs(first.resolve(name));
        }
    }

    @Test
    void aProblemOnTheCommandLineReplacesTheScenarios() {
        sparrow("run", OWN_MATRIX, "--generate", "gaussian:12x20:1", "--max-rounds", 1, "--out", out)
                .exits(1);
        assertThat(out.resolve("x.csv")).content().hasLineCount(20);
    }

    @Test
    void anEarlierResultIsReplacedOnlyWhenAsked() throws IOException {
        Path earlier = Files.writeString(out.resolve("x.csv"), "earlier");
        sparrow("run", OWN_MATRIX, "--out", out).isRefusedWith("x.csv", "--force");
        assertThat(earlier).hasContent("earlier");
        sparrow("run", OWN_MATRIX, "--out", out, "--force").exits(0);
        assertThat(vector(earlier)).hasSize(48);
    }

    @Test
    void aFolderThatCannotBeMadeIsTheEnvironmentsFault() throws IOException {
        Path file = Files.createFile(out.resolve("file"));
        assertThat(sparrow("run", "--out", file.resolve("folder")).exits(3).err())
                .hasLineCount(1)
                .contains("cannot write");
        sparrow("run", "--out", file).isRefusedWith("not a folder");
        sparrow("run", "--out", "").isRefusedWith("--out is empty");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "rnu | did you mean 'run'",
                "run --netwrok ring | did you mean '--network'",
                "run --codec dens | did you mean 'dense'",
                "run --network rign | did you mean 'ring'",
                "run --network absent.csv | absent.csv",
                "run absent.toml | absent.toml",
                "run a.toml b.toml | unexpected argument 'b.toml'",
                "run --nodes | --nodes",
                "run --nodes 0 | --nodes must be",
                "run --nodes 2.5 | not a whole number",
                "run --beta NaN | not a number",
                "run --rho -1 | neither auto nor above 0",
                "run --tolerance 0 | --tolerance must be",
                "run --max-rounds 0 | --max-rounds must be",
                "run --threads 0 | --threads must be",
                "run --min-delivery 20 | --min-delivery must be"
            })
    void aMistakeGetsOneLineAndLeavesNoFiles(String arguments, String message) {
        sparrow(List.of(arguments.split(" ", -1)), "--out", out.resolve("new")).isRefusedWith(message);
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void aScenariosMistakeNamesItsLine() throws IOException {
        Path scenario = Files.writeString(out.resolve("s.toml"), "seed = 2\ncodec = \"spars\"\n");
        sparrow("run", scenario, "--out", out).isRefusedWith("s.toml, line 2", "did you mean 'sparse'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "solve", "compare"})
    void warningsWaitUntilTheInputIsAccepted(String command) throws IOException {
        Path a = Files.writeString(out.resolve("A.csv"), "# my matrix\n1,0,2\n0,1,3\n");
        Path b = Files.writeString(out.resolve("b.csv"), "Readings\n1.5\n2.5\n");
        Path tooShort = Files.writeString(out.resolve("w.csv"), "one\n1\n1\n");
        List<Object> given = List.of(command, "--matrix", a, "--measurements", b, "--out", out.resolve("new"));

        Cli refused = sparrow(given, "--weights", tooShort);
        refused.isRefusedWith("w.csv: has 2 values", "skipped the header 'one' on line 1");
        assertThat(refused.err()).doesNotContain("A.csv", "b.csv");

        assertThat(sparrow(given).exits(0).err()).hasLineCount(2).contains("1 comment", "'Readings'");
    }

    @Test
    void stoppingAtTheTruthNeedsOne() {
        sparrow("run", EXAMPLES.resolve("field/scenario.toml"), "--stop-at-truth", "--out", out)
                .isRefusedWith("--truth");
    }

    @Test
    void helpListsWhatThereIs() {
        assertThat(sparrow("--help").exits(0).out()).contains("run", "Exit codes");
        assertThat(sparrow("run", "--help").exits(0).out()).contains("d-admm", "--max-rounds");
        assertThat(sparrow("--version").exits(0).out()).startsWith("sparrow ");
    }

    @Test
    void anOptionsValuesAreListedAsTheyAreTyped() {
        sparrow("run", "--decimal-mark", "coma").isRefusedWith("--decimal-mark", "did you mean 'comma'?");
        assertThat(sparrow("solve", "--help").exits(0).out())
                .contains("active-set")
                .doesNotContain("ACTIVE_SET");
        assertThat(Completion.script())
                .contains("provision", "--max-rounds", "active-set")
                .doesNotContain("ACTIVE_SET");
    }

    @Test
    void optionsThatShareALabelCompleteTheirOwnValues() {
        assertThat(Completion.script())
                .containsPattern("network_option_args=\\(\"lattice")
                .containsPattern("radio_option_args=\\(\"cc2420");
    }

    @Test
    void aStreamThatIsStoppedKeepsTheSolvesThatEnded(@TempDir Path out) throws Exception {
        var stream = new FutureTask<>(
                () -> sparrow("run", "--generate=gaussian:4x8:1", "--interval=1m", "--duration=1y", "--out", out));
        var thread = new Thread(stream);
        thread.start();
        Path growing = out.resolve("partial/solves.csv");
        Await.until(
                "two solves have ended",
                () -> Files.exists(growing) && linesOf(growing).size() > 2);

        thread.interrupt();

        Cli stopped = stream.get().exits(1);
        List<String> rows = Files.readAllLines(out.resolve("solves.csv"));
        assertThat(stopped.err()).hasLineCount(1).contains("stopped; keeping the");
        assertThat(rows.subList(1, rows.size())).allMatch(row -> row.contains(",converged,"));
        assertThat(out.resolve("result.json"))
                .content()
                .contains("\"interrupted\"", "\"solves\": " + (rows.size() - 1) + ",");
        assertThat(out.resolve("partial")).doesNotExist();
    }

    @Test
    void runningOutOfMemoryOnAWorkerIsOneLine() {
        StringWriter err = new StringWriter();
        assertThat(Failure.report(new CompletionException(new OutOfMemoryError()), new PrintWriter(err)))
                .isEqualTo(3);
        assertThat(err.toString()).hasLineCount(1).contains("JAVA_OPTS=-Xmx");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void progressShowsOnlyOnATerminal(boolean watched) {
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(err), watched);
        terminal.progress(() -> "round 1");
        terminal.warn("w");
        assertThat(err).hasToString((watched ? "\rround 1\r\r       \r" : "") + "sparrow: warning: w\n");
    }
}
