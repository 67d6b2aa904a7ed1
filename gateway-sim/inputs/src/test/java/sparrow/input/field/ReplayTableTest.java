package sparrow.input.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparrow.failure.BadInputException;
import sparrow.input.Samples;
import sparrow.input.TableHints;

/** Files for a board to replay. In the samples, | is a line end. */
class ReplayTableTest {
    @TempDir
    Path folder;

    private List<double[]> read(String lines, String column) {
        return ReplayTable.read(
                Samples.save(folder, "log.csv", lines),
                column == null ? List.of() : List.of(column),
                List.of(),
                TableHints.NONE,
                note -> {});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            1.5||-2| >
            `# a logger's note|air temperature|1.5|NaN|-2||` >
            sensor 1|"1.5"|#N/A|-2e0 >
            1.5|-9999|-2 >
            time,t|"May 1, 10:00",1.5|10:01,-9999.0|10:02,-2 > t
            time;t|10:00;1,5|;||10:02;-2|; > 2
            sep=;|time;t|10:00;1,5|10:01;M|10:02;−2 > 2
            10:00 1.5|10:01 nan|10:02 -2 > 2
            time,2,1|10:00,0,1.5|10:01,0,|10:02,0,-2 > 1
            Logger 4|time,LEVEL|(s),-|10:00,1.5|10:01,|10:02,-2|Total,-0.5 > level
            time,LEVEL|,-|10:00,1.5|10:01,|10:02,-2 > level
            """)
    void aColumnKeepsItsGapsInPlace(String lines, String column) {
        assertThat(read(lines, column))
                .extracting(line -> String.valueOf(line[0]))
                .containsExactly("1.5", "NaN", "-2.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            1|2|x > > line 3, column 1: 'x' is not a number
            heading > > holds no readings
            time,t|10:00,1,5|10:01,2 > t > line 2: has 3 cells
            time,temp|10:00,1 > tmep > did you mean 'temp'
            """)
    void aFileThatCouldBeMisreadIsRefused(String lines, String column, String cause) {
        assertThatThrownBy(() -> read(lines, column))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
