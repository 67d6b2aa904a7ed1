package sparrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparrow.failure.BadInputException;
import sparrow.options.ProblemOptions;
import sparrow.problem.Field;
import sparrow.problem.Problem;
import sparrow.testing.Needs;

class ProblemOptionsTest {
    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeEach
    void saveFiles() throws IOException {
        Files.writeString(folder.resolve("A.csv"), "1,2,3\n4,5,6\n");
        Files.writeString(folder.resolve("b.csv"), "7\n8\n");
        Files.writeString(folder.resolve("w.csv"), "1\n0\n2\n");
        Files.writeString(folder.resolve("x.csv"), "1\n-1\n2\n");
        Files.writeString(folder.resolve("stations.csv"), "id,x,y\n10,0,0\n9,1,1\n11,1,0\n");
        Files.writeString(folder.resolve("twice.csv"), "id,x,y\n10,0,0\n10,1,1\n");
        Files.writeString(folder.resolve("readings.csv"), "time,10,9,12\na,1,2,0\nb,3,,0\nc,5,6,0\n");
    }

    @Test
    void noOptionMeansTheExample() {
        assertArrayEquals(parse("--generate gaussian:64x256:8").rows(), load().rows());
    }

    @Test
    void loadsAMatrixWithWeightsAndTruth() {
        Problem problem = parse("--matrix A.csv --measurements b.csv --weights w.csv --truth x.csv --beta 0.5");
        assertArrayEquals(new double[][] {{1, 2, 3}, {4, 5, 6}}, problem.rows());
        assertThat(problem.readings()).containsExactly(new double[] {7, 8});
        assertThat(problem.weights()).containsExactly(1, 0, 2);
        assertThat(problem.truth()).containsExactly(1, -1, 2);
        assertEquals(0.5, problem.beta());
        assertThat(notes).isEmpty();
    }

    @Test
    void stationsRiseByIdAndKeepTheirReadings() {
        Problem problem = parse("--field stations.csv --readings readings.csv --at 2-3 --modes 3");
        assertThat(problem.field().stations()).extracting(Field.Station::id).containsExactly("9", "10", "11");
        assertThat(problem.readings())
                .containsExactly(new double[] {Double.NaN, 3, Double.NaN}, new double[] {6, 5, Double.NaN});
        assertEquals(9, problem.unknowns());
        assertThat(notes).singleElement().asString().contains("1 station ('11')", "the columns of no station ('12')");
    }

    @Test
    void loadsThePublicData() {
        Problem spgl1 = load(
                "--matrix", data("spgl1/A.csv"), "--measurements", data("spgl1/b.csv"), "--truth", data("spgl1/x.csv"));
        assertEquals(11.844954, spgl1.objective(0, spgl1.truth()), 1e-6);
        assertEquals(0, spgl1.residual(0, spgl1.truth()), 1e-12);

        Problem molene = load(
                "--field", data("molene/stations.csv"), "--readings", data("molene/temperature.csv"), "--at", "1-744");
        assertThat(molene.rows()).hasDimensions(43, 256);
        assertThat(molene.readings().get(0)).startsWith(7.0, 5.9).endsWith(9.3, 9.5);
        assertThat(molene.readings().get(0)[12]).isNaN();
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            --matrix A.csv > --matrix needs --measurements
            --readings readings.csv > --readings needs --field
            --at 3 > --at needs --field
            --matrix A.csv --measurements b.csv --generate gaussian:2x2:1 > --matrix and --generate do not go together
            --matrix A.csv --measurements w.csv > A.csv has 2 rows (it is 2 x 3; is it transposed?)
            --matrix A.csv --measurements A.csv > expected one row or one column of numbers, but found 2 x 3
            --matrix absent.csv --measurements b.csv > absent.csv: no such file
            --matrix A.csv --measurements b.csv --truth b.csv > b.csv: has 2 values, but the problem has 3 unknowns
            --matrix A.csv --measurements b.csv --weights x.csv > x.csv: weight 2 is -1.0
            --beta -1 > --beta -1.0
            --noise 0 > --noise 0.0
            --noise 1 --beta auto > do not go together
            --generate gausian:2x2:1 > did you mean 'gaussian'?
            --generate gaussian:2x2 > expected gaussian:MxN:K
            --generate gaussian:2x2:3 > 3 nonzeros do not fit
            --generate gaussian:0x2:1 > needs a row and a column
            --generate gaussian:9999999x9999999:1 > past the limit
            --field stations.csv --readings readings.csv > has 3 data rows; choose one with --at
            --field stations.csv --readings readings.csv --at 4 > data row 4, but the last is 3
            --field stations.csv --readings readings.csv --at 0 > counted from 1
            --field stations.csv --readings readings.csv --at 3-2 > ends before it begins
            --field stations.csv --readings readings.csv --at 1 --modes 0 > at least 1
            --field stations.csv --readings readings.csv --at 1 --modes 99999 > past the limit
            --field twice.csv --readings readings.csv --at 1 > line 3, column 1: station '10' is already on line 2
            """)
    void aMistakeIsNamed(String options, String cause) {
        assertThatThrownBy(() -> parse(options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void betaIsANumberOrAuto() {
        assertThat(options("--beta", "Auto").choosesBeta()).isTrue();
        assertThatThrownBy(() -> parse("--beta NaN")).hasMessageContainingAll("--beta", "'NaN' is not a number");
    }

    private static String data(String name) {
        return Needs.data(name).toString();
    }

    private Problem parse(String options) {
        return load(Arrays.stream(options.split(" "))
                .map(word -> word.endsWith(".csv") ? folder.resolve(word).toString() : word)
                .toArray(String[]::new));
    }

    private static ProblemOptions options(String... arguments) {
        var options = new ProblemOptions();
        options.set(Parser.typed(Parser.of("run")
                .parseArgs(Stream.concat(Stream.of("run"), Stream.of(arguments)).toArray(String[]::new))
                .subcommand()));
        return options;
    }

    private Problem load(String... arguments) {
        return options(arguments).load(1, notes::add);
    }
}
