package sparrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.network.Network;
import sparrow.options.RunOptions;
import sparrow.problem.Field;
import sparrow.problem.Problem;
import sparrow.scenario.Scenario;
import sparrow.testing.Needs;

/** Files as weather services and surveys give them, each against a clean form of the same data. */
class RealFilesTest {
    private final List<String> warnings = new ArrayList<>();

    private static String file(String name) {
        return Needs.realProblem("../files/" + name).toString();
    }

    private Problem load(Scenario scenario) {
        return RunOptions.of(scenario).problem.load(1, warnings::add);
    }

    private Problem wind(String stations, String readings) {
        return load(Scenario.empty()
                .with("field", file("stations/" + stations))
                .with("readings", file("readings/" + readings))
                .with("at", "1"));
    }

    private Network links(String name) {
        return RunOptions.of(
                        Scenario.empty().with("network", file("links/" + name)).with("links", "all"))
                .plan(warnings::add)
                .deployment()
                .network();
    }

    private static void assertSame(Problem actual, Problem expected, double tolerance) {
        assertThat(actual.field().ids()).isEqualTo(expected.field().ids());
        for (int row = 0; row < expected.rows().length; row++) {
            assertThat(actual.rows()[row]).containsExactly(expected.rows()[row], within(tolerance));
        }
        assertThat(actual.readings().get(0)).containsExactly(expected.readings().get(0), within(tolerance));
    }

    @ParameterizedTest
    @CsvSource({
        "elevation-lat-long.csv, clean.csv, 1e-12",
        "units-in-headings.csv, clean.csv, 1e-12",
        "german-service.txt, clean.csv, 1e-3",
        "name-before-code.csv, clean.csv, 0",
        "name-before-code.csv, long.csv, 0"
    })
    void theIrishWind(String stations, String readings, double tolerance) {
        assertSame(wind(stations, readings), wind("clean.csv", "clean.csv"), tolerance);
    }

    /** Only this file gives Roslare to the second; the clean one stops at the minute. */
    @Test
    void degreesAndMinutes() {
        List<Field.Station> clean = wind("clean.csv", "clean.csv").field().stations();
        assertThat(wind("degrees-minutes.csv", "clean.csv").field().stations()).zipSatisfy(clean, (read, rounded) -> {
            boolean roslare = read.id().equals("ROS");
            assertThat(read.x()).isCloseTo(rounded.x() - (roslare ? 25.056 / 3600 : 0), within(1e-12));
            assertThat(read.y()).isCloseTo(rounded.y() + (roslare ? 56.791 / 3600 : 0), within(1e-12));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"minus-9999.csv", "letter-m.csv"})
    void aMarkerIsAGap(String readings) {
        assertThat(wind("clean.csv", readings).readings().get(0))
                .containsExactly(wind("clean.csv", "gap.csv").readings().get(0));
        assertThat(warnings).singleElement().asString().contains("as a gap on line 2");
    }

    @ParameterizedTest
    @CsvSource({"texas-one-table.csv, air_temperature_c, texas-field", "zinc-no-ids.csv, zinc, zinc-field"})
    void oneTable(String table, String value, String problem) {
        Path clean = Needs.realProblem(problem);
        assertSame(
                load(Scenario.empty().with("field", file("stations/" + table)).with("value", value)),
                load(Scenario.empty().with("field", clean + "/stations.csv").with("readings", clean + "/readings.csv")),
                1e-12);
    }

    @Test
    void theAleutiansAreNeighbours() {
        var field = wind("date-line.csv", "date-line.csv").field();
        assertThat(field.box().maxX() - field.box().minX()).isCloseTo(33.3892, within(1e-9));
    }

    @Test
    void linksAsTheyCome() {
        assertThat(links("percent.csv").delivery())
                .isDeepEqualTo(links("clean.csv").delivery());
        assertThat(links("percent-sign.csv").delivery())
                .isDeepEqualTo(links("clean.csv").delivery());
        assertThat(links("loss.csv").delivery()[0]).containsExactly(0.75, 0.95);
        assertThat(warnings).isEmpty();
        links("empty-column.csv");
        assertThat(warnings).singleElement().asString().contains("is empty");
    }
}
