package sparrow.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparrow.testing.Cli.sparrow;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparrow.testing.Cli;

/** The tables of a field's answers, against the basis as the manual gives it. */
class AnswerTablesTest {
    private static final int MODES = 3;

    /** Their box runs from (10, −2) to (15, 2). */
    private static final Map<String, List<Integer>> STATIONS =
            Map.of("'=a", List.of(10, -2), "b", List.of(14, -1), "c", List.of(11, 1), "d", List.of(15, 2));

    @TempDir
    Path folder;

    private List<?> problem;

    @BeforeEach
    void writeTheProblem() throws IOException {
        Path stations = file("stations.csv", "id,x,y\n=a,10,-2\nb,14,-1\nc,11,1\nd,15,2\n");
        Path readings = file(
                "readings.csv",
                "time,=a,b,c,d\n2024-03-01 08:00,0,0,0,1\n2024-03-01 09:00,1,2,4,8\n2024-03-01 10:00,2,3,,9\n");
        problem = List.of("--field", stations, "--readings", readings, "--at", "2-3", "--modes", MODES);
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Cli run(Object... more) {
        return sparrow("run", problem, "--network", "range:4.5", List.of(more), "--out", folder.resolve("out"));
    }

    private List<NamedCsvRecord> table(String name) throws IOException {
        try (var csv = CsvReader.builder().ofNamedCsvRecord(folder.resolve("out/" + name))) {
            return csv.stream().toList();
        }
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }

    private static double valueAt(double x, double y, String solve, List<NamedCsvRecord> estimates) {
        double sum = estimates.stream()
                .filter(entry -> entry.getField("solve").equals(solve))
                .mapToDouble(entry -> {
                    int i = Integer.parseInt(entry.getField("index")) / MODES;
                    int j = Integer.parseInt(entry.getField("index")) % MODES;
                    return number(entry, "value")
                            * Math.cos(Math.PI * i * (x - 10) / 5)
                            * Math.cos(Math.PI * j * (y + 2) / 4)
                            / Math.sqrt(1 + i * i + j * j);
                })
                .sum();
        double leastReading = Integer.parseInt(solve);
        return Math.max(leastReading, Math.min(leastReading + 7, sum));
    }

    private void assertTheMapIsTheBasisAppliedToTheEstimates(int points) throws IOException {
        List<NamedCsvRecord> estimates = table("estimates.csv");
        assertThat(table("field.csv"))
                .hasSize(2 * points)
                .allSatisfy(row -> assertThat(number(row, "value"))
                        .isNotZero()
                        .isCloseTo(
                                valueAt(number(row, "x"), number(row, "y"), row.getField("solve"), estimates),
                                within(1e-12)));
    }

    @Test
    void everySolveHasItsTimeItsFitAndItsMap() throws IOException {
        run("--beta", 0.1, "--grid", 7).exits(0);

        for (String name : List.of("estimates.csv", "fitted.csv", "field.csv")) {
            assertThat(table(name).stream()
                            .map(row -> row.getFields().subList(0, 3))
                            .distinct())
                    .containsExactly(List.of("1", "2", "2024-03-01 09:00"), List.of("2", "3", "2024-03-01 10:00"));
        }
        assertTheMapIsTheBasisAppliedToTheEstimates(7 * 7);
        List<NamedCsvRecord> estimates = table("estimates.csv");
        assertThat(table("fitted.csv"))
                .allSatisfy(row -> {
                    List<Integer> place = STATIONS.get(row.getField("id"));
                    assertThat(number(row, "fitted"))
                            .isCloseTo(
                                    valueAt(place.get(0), place.get(1), row.getField("solve"), estimates),
                                    within(1e-12));
                })
                .extracting(row -> row.getField("reading"))
                .containsExactly("1.0", "2.0", "4.0", "8.0", "2.0", "3.0", "", "9.0");
    }

    @Test
    void theUsersPointsKeepTheirOrderAndTheirNamesStayText() throws IOException {
        Path points = file("points.csv", "id,x,y\nz,12.5,0.25\n=1+1,10,2\n\"far, \"\"off\"\"\",90,0\n");
        Cli cli = run("--beta", 0.1, "--predict", points, "--json").exits(0);

        assertTheMapIsTheBasisAppliedToTheEstimates(3);
        assertThat(table("field.csv").subList(0, 3))
                .extracting(row -> row.getField("id"))
                .containsExactly("z", "'=1+1", "far, \"off\"");
        assertThat(cli.json().getAsJsonArray("warnings").toString()).contains("far from 1 point of 3");
    }
}
