package sparrow.input.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.failure.BadInputException;
import sparrow.input.Numerals;
import sparrow.input.Samples;
import sparrow.input.TableHints;
import sparrow.input.TableHints.DecimalMark;
import sparrow.input.TableHints.Role;

/** Matrices and vectors as delimited text. In the samples, | is a line end. */
class NumberTableTest {
    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void everyMixOfFormsGivesTheSameBits() {
        for (int seed = 0; seed < 400; seed++) {
            var random = new Random(seed * 7919L);
            double[][] matrix = new double[2 + random.nextInt(5)][2 + random.nextInt(5)];
            for (double[] row : matrix) {
                Arrays.setAll(row, j -> random.nextGaussian() * Math.pow(10, random.nextInt(21) - 10));
            }
            String text = dressed(matrix, random);
            String charset = pick(random, "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
            String mark = charset.startsWith("UTF") ? pick(random, "", "\ufeff") : "";
            Path file = Samples.save(folder, "A.csv", (mark + text).getBytes(Charset.forName(charset)));
            assertArrayEquals(matrix, Matrices.read(file), () -> charset + "\n" + text);
        }
    }

    private static String dressed(double[][] matrix, Random random) {
        String delimiter = pick(random, ",", ", ", ";", " ; ", "\t", " ", "    ");
        boolean spaces = delimiter.endsWith(" ") && delimiter.isBlank();
        String quote = pick(random, "", "", "\"");
        char mark = (quote.isEmpty() && delimiter.startsWith(",")) || random.nextBoolean() ? '.' : ',';
        boolean indexed = random.nextBoolean();
        List<String> lines = new ArrayList<>();
        lines.add(pick(random, "", "Température, essai du matin", "Matrix A", "# 2 by 3; \"draft", "% from MATLAB"));
        if (indexed || random.nextBoolean()) {
            String prefix = indexed && !spaces ? pick(random, "", "c") : "c";
            lines.add((indexed ? delimiter : "")
                    + IntStream.range(0, matrix[0].length)
                            .mapToObj(j -> prefix + j)
                            .collect(Collectors.joining(delimiter)));
        }
        String ending = pick(random, "", "", delimiter);
        for (int i = 0; i < matrix.length; i++) {
            String cells = Arrays.stream(matrix[i])
                    .mapToObj(value -> quote + String.valueOf(value).replace('.', mark) + quote)
                    .collect(Collectors.joining(delimiter));
            lines.add((indexed ? i + delimiter : "") + cells + ending);
            if (random.nextInt(4) == 0) {
                lines.add(pick(random, "", delimiter + delimiter, "# checked"));
            }
        }
        return String.join(pick(random, "\n", "\r\n", "\r"), lines);
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @Test
    void numbersRoundAsTheJdkRoundsThem() {
        var random = new Random(2);
        for (int trial = 0; trial < 50_000; trial++) {
            String digits = String.valueOf(random.nextLong() >>> 1 + random.nextInt(63));
            int point = random.nextInt(digits.length() + 1);
            String text = pick(random, "", "-", "+") + digits.substring(0, point) + "." + digits.substring(point)
                    + pick(random, "", "e" + (random.nextInt(60) - 30), "E" + (random.nextInt(700) - 350));
            assertEquals(Double.parseDouble(text), Numerals.parse(text), text);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5|-2|1250.25",
                "1.5,-2,1250.25",
                "1,5|-2|1250,25",
                "1,5|-2,0|1250,25",
                "b|1,5|-2,0|1250,25",
                "1,5 -2 1250,25",
                "1,5;−2;1.250,25",
                "1.5\t-2\t1,250.25",
                "\"1.5\",\"-2\",\"1,250.25\"",
                "15D-1|-2.|1'250.25",
                ",0|0,1.5|1,-2.0|2,1250.25",
                "0,1.5|1,-2.0|2,1250.25",
                "\"x\"|\"1\" 1.5|\"2\" -2|\"3\" 1250.25",
                "0|1.5|-2.0|1250.25",
                "0,1,2|1.5,-2.0,1250.25",
                "b,1.5,-2,1250.25",
                "Run 3, in volts||value|1.5|-2|1250.25",
                "b,remark|1.5,checked|-2,|1250.25,late",
                "１．５|－2|1250.25",
                "sep=;|1,5;-2;1250,25",
                "1.5 # first|-2|1250.25"
            })
    void aVectorMayBeARowOrAColumn(String lines) {
        assertThat(vector(lines, 3, TableHints.NONE)).containsExactly(1.5, -2, 1250.25);
    }

    @Test
    void saysWhatItSkipped() {
        Path file = Samples.save(folder, "A.csv", "Trial one|# note|,a,b||0,1.5,2|1,3,4");
        new ArrayReader(TableHints.NONE, notes::add).read(file.toString(), false);
        assertThat(notes)
                .containsExactly(file + ": skipped 1 comment, 1 empty row, the title 'Trial one' on line 1, "
                        + "the header 'a b' on line 3, the index column");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            1,2,3|4,x,6 > line 2, column 2: 'x' is not a number
            1,x,3|4,5,6 > line 1, column 2: 'x' is not a number
            x,2,3|4,5,6 > line 1, column 1: 'x' is not a number
            1,2,3|4,,6 > line 2, column 2: a number is missing
            a,b,c|1,2,|4,5, > line 2, column 3: a number is missing
            NaN,NaN|4,5 > line 1, column 1: 'NaN' is not a number
            1,2|#DIV/0!,5 > line 2, column 1: '#DIV/0!' is not a number
            1,2|-Inf,5 > '-Inf' is not a finite number
            1,2|1e999,5 > too large
            1,2|3f,0x10 > '3f' is not a number
            1+2i,3|4,5 > is complex
            1,2,3|4,5 > line 2: has 2 cells, but line 1 has 3
            1,2|"3,4|5,6 > line 2: a cell's quotation marks
            || > holds no data
            a,b|c,d > no line holds only numbers
            """)
    void aFaultIsNamedWithItsPlace(String lines, String cause) {
        assertThatThrownBy(() -> Matrices.read(Samples.save(folder, "A.csv", lines)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("A.csv", cause);
    }

    @Test
    void theDecimalMarkSettlesThousands() {
        var point = new TableHints(DecimalMark.POINT, Role.AUTO, Role.AUTO);
        var comma = new TableHints(DecimalMark.COMMA, Role.AUTO, Role.AUTO);
        for (String lines : List.of("1,234\t2,500", "1,234|2,500", "7,234|2,500", "0,5;1.234")) {
            assertThatThrownBy(() -> vector(lines, 2, TableHints.NONE)).hasMessageContaining("--decimal-mark");
        }
        assertThat(vector("1,234\t2,500", 2, point)).containsExactly(1234, 2500);
        assertThat(vector("1,234\t2,500", 2, comma)).containsExactly(1.234, 2.5);
        assertThat(vector("0,5;1.234", 2, comma)).containsExactly(0.5, 1234);
        assertThat(vector("0,5|1,25", 2, comma)).containsExactly(0.5, 1.25);
        assertThat(vector("0,5|1,25", 2, point)).containsExactly(5, 25);
        assertThat(vector("0.5|1.25", 2, comma)).containsExactly(0.5, 1.25);
    }

    @Test
    void aCountingFirstColumnNeedsTheUsersWord() {
        String a = "0,1.5|1,2.5|2,3.5";
        assertThatThrownBy(() -> equations(a, "7|8|9", Role.AUTO)).hasMessageContaining("--first-column");
        assertThat(equations(a, "7|8|9", Role.LABELS).rows()[2]).containsExactly(3.5);
        assertThat(equations(a, "7|8|9", Role.DATA).rows()[2]).containsExactly(2, 3.5);
    }

    @Test
    void theOtherFilesSizeSettlesACountingFirstRow() {
        String a = "0,1|1.5,2.5|3.5,4.5";
        assertThat(equations(a, "7|8", Role.AUTO).rows()).hasDimensions(2, 2);
        assertThat(equations(a, "7|8|9", Role.AUTO).rows()).hasDimensions(3, 2);
        assertThatThrownBy(() -> equations(a, "0|8.5|9.5", Role.AUTO)).hasMessageContaining("--first-row");
        assertThat(equations(a, "0|8.5|9.5", Role.LABELS).measurements()).containsExactly(8.5, 9.5);
        assertThat(equations(a, "0|8.5|9.5", Role.DATA).measurements()).containsExactly(0, 8.5, 9.5);
    }

    @Test
    void aSmallProblemInIntegersHasNoHeader() {
        assertThat(equations("0,1|1,0", "0|0", Role.AUTO).rows()).hasDimensions(2, 2);
        assertThatThrownBy(() -> equations("1,0|0,1", "0|1|2", Role.AUTO)).hasMessageContaining("has 3 values");
    }

    @Test
    void aLeadingZeroAmongOtherZerosIsNoHeader() {
        assertThatThrownBy(() -> vector("0|0|1.5", 2, TableHints.NONE)).hasMessageContaining("has 3 values");
    }

    private double[] vector(String lines, int length, TableHints hints) {
        return new ArrayReader(hints, notes::add)
                .vector(Samples.save(folder, "v.csv", lines).toString(), length);
    }

    private ArrayReader.Equations equations(String a, String b, Role role) {
        return new ArrayReader(new TableHints(DecimalMark.AUTO, role, role), notes::add)
                .equations(
                        Samples.save(folder, "A.csv", a).toString(),
                        Samples.save(folder, "b.csv", b).toString());
    }
}
