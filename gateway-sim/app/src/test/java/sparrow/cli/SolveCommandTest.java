package sparrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparrow.testing.Cli.sparrow;

import com.google.gson.JsonObject;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparrow.testing.Cli;
import sparrow.testing.Needs;

class SolveCommandTest {
    @TempDir
    Path folder;

    private Cli solve(Object... arguments) {
        return sparrow("solve", List.of(arguments), "--out", folder.resolve("out"), "--force", "--json");
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private List<String> lines(String name) throws IOException {
        return Files.readAllLines(folder.resolve("out").resolve(name));
    }

    private double[] x() throws IOException {
        return lines("x.csv").stream().mapToDouble(Double::parseDouble).toArray();
    }

    @Test
    void betaIsChosenForAProblemThatIsWrittenOut() throws IOException {
        JsonObject fitted = solve("--generate", "gaussian:25x50:3", "--noise", 0.01)
                .exits(0)
                .json();
        assertThat(fitted.get("residual").getAsDouble()).isCloseTo(0.01 * Math.sqrt(25), within(1e-4));

        Path ones = file("A.csv", "1\n".repeat(20));
        Path noisy = file("b.csv", "9\n11\n".repeat(10));
        JsonObject validated = solve("--matrix", ones, "--measurements", noisy, "--beta", "auto")
                .exits(0)
                .json();
        assertThat(validated.get("cv_rmse").getAsDouble()).as("about the noise").isBetween(1.0, 1.5);
        solve("--generate", "dct:10x20:2", "--beta", "auto").isRefusedWith("--beta as a number");
    }

    @Test
    void theBoundHoldsOrTheRowsAreInconsistent() throws IOException {
        solve("--matrix", file("A.csv", "1,-4\n"), "--nonnegative", "--measurements", file("b.csv", "2\n"))
                .exits(0);
        assertThat(x()).containsExactly(2, 0);

        Path b = file("b.csv", "-2\n");
        Cli cli = solve("--matrix", file("A.csv", "1,4\n"), "--measurements", b, "--nonnegative")
                .exits(1);
        assertThat(cli.json().get("status").getAsString()).isEqualTo("inconsistent");
        solve("--nonnegative", "--method", "ipm").isRefusedWith("cannot honour --nonnegative");
    }

    @Test
    void withNoArgumentsItSolvesTheExample() throws IOException {
        Cli cli = solve("--threads", 1).exits(0);
        JsonObject result = cli.json();
        assertThat(result.get("status").getAsString()).isEqualTo("converged");
        assertThat(result.get("error").getAsDouble()).isLessThan(1e-12);
        assertThat(result.get("products").getAsLong()).isPositive();
        assertThat(result.get("solve_seconds").getAsDouble()).isPositive();
        assertThat(result.get("objective").getAsDouble())
                .isCloseTo(Arrays.stream(x()).map(Math::abs).sum(), within(1e-12));
        assertThat(folder.resolve("out/result.json")).hasContent(cli.out());
    }

    @ParameterizedTest
    @CsvSource({"givens:40x20:4, true", "dct:30x90:3, true", "gaussian:20x40:2, true", "givens:6000x3000:9, false"})
    void solveReadsWhatGenerateWrites(String recipe, boolean writtenOut) {
        Path problem = folder.resolve("problem");
        sparrow("generate", recipe, "--seed", 7, "--out", problem).exits(0);
        assertThat(Files.exists(problem.resolve("A.csv"))).isEqualTo(writtenOut);
        assertThat(solve(problem).exits(0).json().get("error").getAsDouble()).isLessThan(1e-9);
        Path scenario = problem.resolve("scenario.toml");
        Cli checked = solve(scenario, "--method", "ipm", "--truth", problem.resolve("x-true.csv"));
        assertThat(checked.exits(0).json().get("error").getAsDouble()).isLessThan(1e-9);
    }

    @Test
    void aPlantedOptimumIsSetAsideForAnotherBeta() {
        Cli cli = solve("--generate", "givens:40x20:4", "--beta", 2).exits(0);
        assertThat(cli.json().get("error").isJsonNull()).isTrue();
        assertThat(cli.err()).contains("set aside");
    }

    @Test
    void samplesGiveTheWholeSignalBack() throws IOException {
        String rows = new Random(1)
                .ints(0, 300)
                .distinct()
                .limit(40)
                .mapToObj(time -> time + "," + tone(time))
                .collect(Collectors.joining("\n", "time,value\n", "\n7,NA\n"));
        Path samples = file("samples.csv", rows);
        solve("--samples", samples, "--length", 300, "--method", "barrier").exits(0);
        List<String> signal = lines("signal.csv");
        assertThat(signal).hasSize(301).startsWith("time,value");
        for (int time = 0; time < 300; time++) {
            assertThat(Double.parseDouble(signal.get(time + 1).split(",")[1])).isCloseTo(tone(time), within(1e-10));
        }
        solve("--samples", samples, "--length", 100).isRefusedWith("samples.csv", "line", "past the end");
        solve("--samples", file("s.csv", "0,1\n2.5,3\n")).isRefusedWith("line 2", "2.5");
    }

    private static double tone(int time) {
        return 2 + Math.cos(Math.PI * 41 * (time + 0.5) / 300);
    }

    @Test
    void thePhantomComesBackAsAnImage() throws IOException {
        JsonObject result = solve("--generate", "phantom:64").exits(0).json();
        assertThat(result.get("psnr_db").getAsDouble())
                .isGreaterThan(result.get("back_projection_psnr_db").getAsDouble() + 3);
        BufferedImage image = ImageIO.read(folder.resolve("out/x.png").toFile());
        assertThat(image.getWidth()).isEqualTo(64);
        assertThat(image.getRaster().getSample(30, 20, 0)).isEqualTo(Math.round(255 * x()[20 * 64 + 30]));
    }

    @Test
    void libsvmFilesAreFittedByLogisticRegression() throws IOException {
        // Three of four have the larger label, so 3σ(−x) − σ(x) = β, and σ(x) = (3 − β)/4.
        Path examples = file("a.svm", "# A comment\n4 2:1\n4 2:1 # Another\n\n4 qid:3 2:1\r\n2 2:1\n");
        Cli cli = solve("--libsvm", examples, "--beta", 0.2).exits(0);
        assertThat(x()).containsExactly(new double[] {0, Math.log(0.7 / 0.3)}, within(1e-12));
        assertThat(cli.json().get("training_accuracy").getAsDouble()).isEqualTo(0.75);
        assertThat(cli.err()).contains("'4' as +1");
        solve("--libsvm", file("b.svm", "1 0:1\n-1 1:2\n"), "--beta", 0.1).exits(0);
        assertThat(x()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 1:1;2 1:2;3 1:1 | line 3: the label '3' is a third class",
                "1 1:1;1 1:2 | every label is '1'",
                "cat 1:1;dog 1:2 | line 1: the label 'cat' is not a number",
                "1 1:1;-1 1=2 | line 2: expected index:value",
                "1 1:nan;-1 1:2 | line 1: expected index:value",
                "1 2:1 1:1 | the indices must rise",
                "1;-1 | has no features",
                "1 1:1;-1 2000000000:1 | GiB"
            })
    void aBadLibsvmFileIsRefusedWithItsCause(String text, String cause) throws IOException {
        solve("--libsvm", file("a.svm", text.replace(';', '\n')), "--beta", 1).isRefusedWith(cause);
    }

    @Test
    void aLargeSparseMatrixIsNeverWrittenOut() throws IOException {
        int n = 20_000;
        String entries =
                IntStream.rangeClosed(1, n).mapToObj(i -> i + " " + i + " 2\n").collect(Collectors.joining());
        String banner = "%%MatrixMarket matrix coordinate real symmetric\n" + n + " " + n + " " + (n + 1) + "\n2 1 1\n";
        Path b = file("b.csv", "7\n5\n" + "0\n".repeat(n - 2));
        solve("--matrix", file("A.mtx", banner + entries), "--measurements", b).exits(0);
        assertThat(x()).hasSize(n).startsWith(new double[] {3, 1, 0}, within(1e-10));
    }

    @Test
    void aRangeOfTimesIsSolvedInTurn() throws IOException {
        solve(Needs.checkout().resolve("src/examples/field/scenario.toml"), "--at", "2-4")
                .exits(0);
        assertThat(lines("solves.csv")).hasSize(4).last().asString().startsWith("4,converged");
    }

    @Test
    void contradictoryRowsGetTheAdviceToUseBeta() throws IOException {
        List<Object> problem =
                List.of("--matrix", file("A.csv", "2,5,3\n2,5,3\n"), "--measurements", file("b.csv", "3\n4\n"));
        Cli cli = solve(problem.toArray()).exits(1);
        assertThat(cli.json().get("status").getAsString()).isEqualTo("inconsistent");
        assertThat(cli.err()).contains("--beta");
        assertThat(x()).containsExactly(new double[] {0, 0.7, 0}, within(1e-12));
    }

    @Test
    void aCappedSolveStillWritesItsFiles() throws IOException {
        assertThat(solve("--max-iterations", 2).exits(1).json().get("status").getAsString())
                .isEqualTo("round-limit");
        assertThat(x()).hasSize(256);
    }

    @Test
    void mistakesAreRefusedByName() throws IOException {
        solve("--generate", "givens:1000000000x1000000000:5").isRefusedWith("GiB", "JAVA_OPTS=-Xmx");
        solve("--generate", "dct:60000x65536:5", "--method", "barrier").isRefusedWith("GiB", "--method ipm");
        solve("--generate", "phantom:999999999").isRefusedWith("GiB", "past the limit");
        solve("--generate", "phantom:8", "--method", "ipm").isRefusedWith("newton-cg");
        solve("--generate", "phantom:8", "--beta", 0).isRefusedWith("--beta above 0");
        solve("--generate", "dct:2x3:1", "--weights", file("w.csv", "1\n-2\n1\n"))
                .isRefusedWith("w.csv", "weight 2", "negative");
        solve("--generate", "dct:2x3:1", "--libsvm", "a").isRefusedWith("do not go together");
        solve("--length", 4).isRefusedWith("--length needs --samples");
        solve("--method", "imp").isRefusedWith("ipm");
    }
}
