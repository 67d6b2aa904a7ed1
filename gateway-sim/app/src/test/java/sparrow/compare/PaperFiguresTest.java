package sparrow.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparrow.testing.Cli.sparrow;

import com.google.gson.JsonObject;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import sparrow.testing.Cli;
import sparrow.testing.Needs;

/** {@code summary.csv} and the SVG files, checked against {@code compare.csv}. */
class PaperFiguresTest {
    /** Student's t for 2 degrees of freedom, from the tables. */
    private static final double T_975 = 4.302653;

    @TempDir
    Path folder;

    private Cli compare(Object... arguments) {
        return sparrow(
                "compare",
                "--generate",
                "gaussian:16x24:2",
                "--algorithm",
                "tree",
                List.of(arguments),
                "--out",
                folder);
    }

    private List<NamedCsvRecord> table(String name) throws IOException {
        try (var csv = CsvReader.builder().ofNamedCsvRecord(folder.resolve(name))) {
            return csv.stream().toList();
        }
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }

    private static double errorToThreeDigits(NamedCsvRecord run) {
        return new BigDecimal(run.getField("holdout_rmse"), new MathContext(3)).doubleValue();
    }

    private List<Element> elements(String figure, String name) throws Exception {
        NodeList found = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("figures/" + figure + ".svg").toFile())
                .getElementsByTagName(name);
        return IntStream.range(0, found.getLength())
                .mapToObj(k -> (Element) found.item(k))
                .toList();
    }

    private List<String> texts(String figure) throws Exception {
        return elements(figure, "text").stream().map(Node::getTextContent).toList();
    }

    private double[] markers(String figure, String coordinate) throws Exception {
        return elements(figure, "circle").stream()
                .skip(1) // The legend's.
                .mapToDouble(circle -> Double.parseDouble(circle.getAttribute(coordinate)))
                .toArray();
    }

    @Test
    void theSummaryAndTheFigureShowTheMeansAndIntervalsOfTheRuns() throws Exception {
        compare("--vary", "seed=1..3", "--vary", "nodes=2,4,8").exits(0);

        List<NamedCsvRecord> summary = table("summary.csv");
        assertThat(summary.get(0).getHeader())
                .startsWith("nodes", "runs")
                .doesNotContain("seed", "busiest_node_mean", "status_mean");
        List<NamedCsvRecord> runs = table("compare.csv");
        for (int k = 0; k < 3; k++) {
            double[] joules = IntStream.of(k, k + 3, k + 6)
                    .mapToDouble(run -> number(runs.get(run), "traffic_j"))
                    .toArray();
            double mean = Arrays.stream(joules).sum() / 3;
            double sd = Math.sqrt(
                    Arrays.stream(joules).map(j -> (j - mean) * (j - mean)).sum() / 2);
            assertThat(summary.get(k).getField("runs")).isEqualTo("3");
            assertThat(number(summary.get(k), "traffic_j_mean")).isCloseTo(mean, withinPercentage(1e-9));
            assertThat(number(summary.get(k), "traffic_j_sd")).isCloseTo(sd, withinPercentage(1e-9));
            assertThat(number(summary.get(k), "traffic_j_ci95"))
                    .isCloseTo(T_975 * sd / Math.sqrt(3), withinPercentage(1e-4));
        }

        assertThat(texts("traffic_j")).contains("nodes, log scale", "Traffic energy (J), log scale", "2", "4", "8");
        double[] x = markers("traffic_j", "cx");
        double[] y = markers("traffic_j", "cy");
        double[] logs = summary.stream()
                .mapToDouble(row -> Math.log(number(row, "traffic_j_mean")))
                .toArray();
        assertThat((x[1] - x[2]) / (x[0] - x[2])).isCloseTo(0.5, within(1e-3));
        assertThat((y[1] - y[2]) / (y[0] - y[2])).isCloseTo((logs[1] - logs[0]) / (logs[2] - logs[0]), within(1e-3));
        assertThat(elements("traffic_j", "polyline"))
                .filteredOn(line -> line.getAttribute("class").equals("error-bar"))
                .hasSizeBetween(3 * 2, 3 * 3);
    }

    @Test
    void evenStepsGetALinearScaleAndOneSeedNoInterval() throws Exception {
        compare("--vary", "generate=gaussian:12x24:2,gaussian:14x24:2,gaussian:16x24:2")
                .exits(0);

        assertThat(texts("rounds")).contains("generate = gaussian:Nx24:2", "12", "14", "16");
        assertThat(table("summary.csv").get(0).getField("rounds_ci95")).isEmpty();
    }

    @Test
    void timesInAnyUnitsThatAnOptionTakesLieOnOneAxis() throws Exception {
        compare("--vary", "interval=1d,1w,1y").exits(0);

        assertThat(texts("life_s")).contains("interval (s), log scale");
        double[] x = markers("life_s", "cx");
        Arrays.sort(x);
        assertThat((x[1] - x[0]) / (x[2] - x[0])).isCloseTo(Math.log(7) / Math.log(365.25), within(1e-3));
    }

    @Test
    void wholeLivesAreRankedAndTheBestTradeOffsAreThoseThatNoOtherBeatsInBoth() throws Exception {
        JsonObject result = sparrow(
                        "compare",
                        Needs.checkout().resolve("src/examples/field/scenario.toml"),
                        "--board",
                        "none",
                        "--battery",
                        "0.5J",
                        "--interval",
                        "5min",
                        "--duration",
                        "life",
                        "--holdout",
                        0.2,
                        "--vary",
                        "algorithm=tree,collect-readings",
                        "--vary",
                        "beta=0.3,3",
                        "--json",
                        "--out",
                        folder)
                .json();

        assertThat(result.get("conclusion").getAsString())
                .contains("With beta=3, collect-readings lasts the longest", " a solve");
        List<NamedCsvRecord> runs = table("compare.csv");
        String note = String.join(" ", texts("first_death_s_by_holdout_rmse"));
        assertThat(note).contains("(1)").doesNotContain("(4)");
        for (NamedCsvRecord run : runs) {
            boolean beaten = runs.stream()
                    .anyMatch(other -> number(other, "first_death_s") > number(run, "first_death_s")
                            && errorToThreeDigits(other) <= errorToThreeDigits(run));
            assertThat(note.contains(") " + run.getField("algorithm") + ", beta=" + run.getField("beta")))
                    .as(note)
                    .isNotEqualTo(beaten);
        }
        assertThat(texts("alive")).contains("Nodes alive", "beta=0.3", "tree", "collect-readings");
    }

    @Test
    void namesStayTextAndNegativeNumbersStayNumbers() throws Exception {
        String name = "<b>&\u0001.csv";
        Path links = Files.writeString(folder.resolve(name), "0,1\n1,2\n");
        compare("--vary", "network=ring," + links).exits(0);

        assertThat(elements("traffic_j", "b")).isEmpty();
        assertThat(String.join("", texts("traffic_j"))).contains("<b>&");
        assertThat(Row.cells(Map.of("tx-power", "-10")).get("tx-power")).isInstanceOf(Number.class);
        assertThat(Row.cells(Map.of("radio", "-1+1")).get("radio")).isInstanceOf(String.class);
    }

    @Test
    void aCrowdGoesOnFurtherSheetsWhichForceRemovesWithoutTouchingOtherFiles() throws Exception {
        compare("--vary=nodes=2,3,4", "--vary=network=ring,star,lattice,barabasi:1", "--vary=radio=cc2420,wifi")
                .exits(0);
        assertThat(texts("traffic_j-2")).contains("network=star", "cc2420", "wifi");
        Path own = Files.writeString(folder.resolve("figures/mine.svg"), "mine");

        compare("--vary", "seed=1", "--force").exits(0);
        assertThat(folder.resolve("figures/traffic_j-2.svg")).doesNotExist();
        assertThat(own).exists();
    }
}
