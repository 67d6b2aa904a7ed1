package sparrow.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparrow.testing.Cli.sparrow;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens each kind of report in Chromium. */
class ReportPageTest {
    private static final String MARKUP = "</script><img src=x onerror=alert(1)><!--{{data}}&amp;";
    private static final Map<String, Double> UNITS =
            Map.of("s", 1.0, "min", 60.0, "h", 3600.0, "days", 86_400.0, "years", 31_557_600.0);
    private static final Percentage THREE_DIGITS = withinPercentage(0.51);
    private static final String PREFIXES = "pnµm kMGT";

    /** The cards whose canvas has no coloured pixel. Axes and grids are grey, so only data counts. */
    private static final String BLANK_CANVASES = """
            [...document.querySelectorAll("canvas")].filter(canvas => {
              const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
              copy.drawImage(canvas, 0, 0);
              const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
              return !data.some((red, k) => k % 4 === 0 && data[k + 3] > 200 && Math.abs(red - data[k + 2]) > 60);
            }).map(canvas => canvas.closest(".card").dataset.card)""";

    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBrowser(@TempDir Path profile) throws IOException {
        browser = new Browser(profile);
    }

    @AfterAll
    static void stopBrowser() throws IOException, InterruptedException {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void thePageKeptTextAsTextAndNeitherComplainedNorAskedForAnything() {
        assertThat(texts("img, b")).as("users' markup").isEmpty();
        assertThat(browser.complaints()).isEmpty();
        assertThat(browser.requests()).containsExactly(page().toUri().toString());
    }

    @Test
    void aRunShowsItsTablesFiguresToKeyboardAndFingerWideAndNarrow() throws IOException {
        JsonObject result = open(0, "run", "--generate", "gaussian:12x120:8", "--nodes", 6, "--finish", "estimate");

        assertThat(texts("h1").get(0)).contains("converged in " + result.get("rounds") + " rounds");
        assertThat(texts(".warnings li")).singleElement().asString().contains("12 readings are too few");
        assertThat(texts(".findings li").get(0)).contains("is the busiest", "is the root");

        NamedCsvRecord third = table("trace.csv").get(2);
        String curve = "[data-name='error_by_traffic_j.svg']";
        browser.press(curve + " .inspect", "Home", "ArrowRight", "ArrowRight");
        assertTells("Relative error", third, "error");
        assertTells("Traffic energy (J)", third, "traffic_j");
        browser.press(curve + " [aria-label='Zoom in']", "Enter");
        assertThat(texts(curve + " .ticks text")).hasSize(3);
        browser.press(curve + " .inspect", "Home", "End");
        assertTells("Relative error", last(table("trace.csv")), "error");
        assertThat(browser.evaluate("(cursor => cursor.offsetLeft < cursor.parentNode.clientWidth)"
                                + "(document.querySelector('.cursor:not([hidden])'))")
                        .getAsBoolean())
                .as("the view follows the keys")
                .isTrue();

        browser.press("[data-card=network] button:nth-last-child(2)", "Enter");
        browser.press("[data-card=network] .inspect", "Home");
        assertThat(told())
                .startsWith("Node " + field(result, "battery.first_to_die").getAsString());

        browser.view(360, "dark");
        assertDrawn("network", "timeline");
        assertThat(browser.evaluate("document.documentElement.scrollWidth").getAsInt())
                .isEqualTo(360);
        browser.tap("[data-card=network] canvas", 0.06, 0.1);
        assertThat(told()).startsWith("Node 0");
        assertTells("Traffic", table("nodes.csv").get(0), "traffic_j");
    }

    @Test
    void aFieldGivesItsValueAnywhereAndItsNamesStayText() throws IOException {
        Path stations = Files.writeString(
                folder.resolve("stations.csv"), "id,x,y,name\n<b>,0,0," + MARKUP + "\nb,4,1,=1+1\nc,1,3,C\nd,5,4,D\n");
        Path readings = Files.writeString(folder.resolve("readings.csv"), "<b>,b,c,d\n1,2,4,8\n2,3,,9\n");
        List<?> problem = List.of("--field", stations, "--readings", readings, "--at", "1-2", "--modes", 3);
        open(0, "run", problem, "--beta", 0.1, "--algorithm", "tree", "--network", "range:4.5", "--grid", 3);

        assertDrawn("field", "network", "timeline");
        assertThat(texts("[data-card=nodes] td")).anyMatch(cell -> cell.startsWith("<b> " + MARKUP));
        assertThat(texts("[data-card=stations] td")).contains("<b> " + MARKUP, "No reading");
        assertThat(folder.resolve("out/nodes.csv")).content().contains(",'=1+1,");
        assertThat(read(texts("[data-field='last.energy.traffic_j']").get(0)))
                .isCloseTo(number(last(table("solves.csv")), "traffic_j"), THREE_DIGITS);

        List<NamedCsvRecord> map = table("field.csv");
        browser.type("[placeholder=x]", "2.5");
        browser.type("[placeholder=y]", "2");
        assertTells("Map", map.get(9 + 4), "value");
        browser.press("[aria-label=Earlier]", "Enter");
        assertThat(texts(".when")).containsExactly("row 1 of the readings · solve 1");
        browser.tap("[data-card=field] canvas", 0.5, 0.5);
        assertTells("Map", map.get(4), "value");
        browser.press("[data-card=field] .inspect", "Home");
        assertThat(told()).startsWith("<b> " + MARKUP + "\nRead: 1\n");
        browser.press(
                "[data-card=field] .inspect",
                Collections.nCopies(20, "ArrowRight").toArray(String[]::new));
        assertTells("Map", map.get(1), "value");
    }

    @Test
    void aReadingThatWasLeftOutIsNamedAndBendsNoMapAndASolveWithoutReadingsHasNone() throws IOException {
        Path stations =
                Files.writeString(folder.resolve("stations.csv"), "id,x,y\na,0,0\nb,4,1\nc,1,3\nd,5,4\ne,2,2\n");
        Path readings =
                Files.writeString(folder.resolve("readings.csv"), "t,a,b,c,d,e\n10:00,1,9,8,1,122\n11:00,,,,,122\n");
        open(
                1,
                "run",
                "--field",
                stations,
                "--readings",
                readings,
                "--at",
                "all",
                "--modes",
                3,
                "--beta",
                0.01,
                "--valid",
                "-40..60",
                "--network",
                "range:9");

        assertThat(texts(".no-map")).containsExactly("No map: this solve ended as degraded, with no reading to use.");
        assertThat(texts(".warnings li")).contains("Readings were left out: e (out-of-range 2 times).");
        browser.press("[aria-label=Earlier]", "Enter");
        assertThat(texts(".no-map")).isEmpty();
        assertThat(texts("[data-card=stations] tr:first-child td"))
                .startsWith("e", "122")
                .endsWith("Left out: outside the valid range");
        assertThat(read(texts("[data-card=stations] td").get(2)))
                .isCloseTo(number(table("fitted.csv").get(4), "fitted"), THREE_DIGITS);
        assertThat(strings("sampleField(fieldFrame(pageData.field, 0), [0, 5], [0, 4])"
                        + ".filter(value => value <= 1 || value >= 9)"))
                .as("the cosines overshoot, and are held to the readings")
                .containsOnly("9");
    }

    @Test
    void aComparisonShowsTheFilesThatItSavesWithEveryRunInItsOwnStyle() throws IOException {
        List<String> vary = List.of(
                "--vary",
                "algorithm=d-admm,tree,collect-rows," + MARKUP,
                "--vary",
                "generate="
                        + IntStream.range(10, 19)
                                .mapToObj(rows -> "gaussian:" + rows + "x24:1")
                                .collect(Collectors.joining(",")));
        JsonObject result = open(1, "compare", "--nodes", 3, vary);

        assertThat(result.get("conclusion").getAsString())
                .startsWith(texts("h1").get(0));
        assertThat(texts(".warnings li").get(0)).contains(MARKUP, "8 more", "failed");
        assertThat(texts("[data-name='traffic_j.svg'] text")).contains("generate = gaussian:Nx24:1");
        assertThat(texts("[data-name='traffic_j_ranked.svg'] text")).contains("× failed");
        browser.press("[data-name='traffic_j.svg'] .inspect", "Home", "ArrowDown", "End");
        assertThat(told()).startsWith("tree");
        assertTells("Traffic energy (J)", table("summary.csv").get(17), "traffic_j_mean");

        List<String> sheets = strings("pageData.figures.sheets.flat()");
        try (Stream<Path> files = Files.list(folder.resolve("out/figures"))) {
            assertThat(files).isNotEmpty().allSatisfy(file -> assertThat(sheets).contains(Files.readString(file)));
        }
        browser.press("[data-card=curves] .wide button", "Enter");
        assertThat(texts("[data-name^=error_by_rounds] .series")).hasSize(27);
        assertThat(strings("[...new Set([...document.querySelectorAll('[data-name*=_j] .series')].map(series =>"
                        + " series.textContent.trim().split('\\t')[0]"
                        + " + series.querySelector('polyline').getAttribute('stroke')))]"))
                .as("one colour for each method")
                .hasSize(3);
    }

    @Test
    void aDeploymentTellsWhoDiedWhenAndOnWhatTheJoulesWent() throws IOException {
        Path stations = Files.writeString(
                folder.resolve("stations.csv"), "id,x,y,name\na,0,0,A\n<b>,4,1," + MARKUP + "\nc,1,3,C\nd,5,4,D\n");
        Path readings = Files.writeString(folder.resolve("readings.csv"), "a,<b>,c,d\n1,2,4,8\n");
        List<?> problem = List.of(
                "--field", stations, "--readings", readings, "--modes", 2, "--beta", 0.1, "--network", "range:9");
        open(
                0,
                "run",
                problem,
                "--mac",
                "csma",
                "--board",
                "none",
                "--battery",
                "200J",
                "--duration",
                "5h",
                "--down",
                "<b>@90min..150min");

        assertThat(texts(".lead").get(0)).startsWith("Node <b> died first, after 1.5 h");
        assertThat(texts("[data-card=events] tbody tr")).hasSameSizeAs(table("events.csv"));
        assertThat(texts("[data-card=events] td")).containsSequence("1.5 h", "5,400", "<b> " + MARKUP, "died");
        browser.press("[data-name='alive.svg'] .inspect", "Home", "ArrowDown");
        assertThat(told()).startsWith("Died\nTime (h): 1.5\nNodes alive: 3\nNode <b>");
        browser.press("[data-name='batteries.svg'] .inspect", "Home", "End");
        double mostDrawn = table("nodes.csv").stream()
                .mapToDouble(node -> number(node, "span_board_j"))
                .max()
                .orElseThrow();
        assertThat(told("Battery left (%)")).isCloseTo(100 * (1 - mostDrawn / 200), THREE_DIGITS);

        browser.type("[data-card=causes] input", "<b>");
        assertThat(texts("[data-card=causes] td").stream().skip(3).map(ReportPageTest::read))
                .zipSatisfy(
                        table("energy.csv").stream()
                                .filter(row -> row.getField("id").equals("<b>")
                                        && texts("[data-card=causes] th").contains(row.getField("cause")))
                                .toList(),
                        (shown, row) -> assertThat(shown).isCloseTo(number(row, "joules"), THREE_DIGITS));
    }

    @Test
    void aNodeThatJoinsLateOrNeverIsOffUntilThen() throws IOException {
        open(
                0,
                "run",
                "--generate=gaussian:3x4:1",
                "--nodes=4",
                "--network=ring",
                "--duration=3h",
                "--down=3@..90min,2@..5h");

        browser.press("[data-name='alive.svg'] .inspect", "Home");
        assertThat(told("Nodes alive")).isEqualTo(2);
        browser.press("[data-name='alive.svg'] .inspect", "Home", "End");
        assertThat(told("Nodes alive")).isEqualTo(3);
        browser.tap("[data-card=timeline] canvas", 0.5, 0.64);
        assertThat(told()).startsWith("Node 3\nOff");
    }

    @Test
    void theTimelineHasEveryFrameAndCollisionOfEachNode() throws IOException {
        open(0, "run", "--generate", "gaussian:12x24:2", "--nodes", 6, "--mac", "csma");

        List<NamedCsvRecord> nodes = table("nodes.csv");
        assertThat(nodes).anyMatch(node -> number(node, "collisions") > 0);
        for (int k = 0; k < nodes.size(); k++) {
            String frames = "framesOf(pageData.timeline.lines.frames[" + k + "]).filter(({ kind }) => kind.label === ";
            assertThat(browser.evaluate(frames + "'Collision').length").getAsDouble())
                    .isEqualTo(number(nodes.get(k), "collisions"));
            assertThat(browser.evaluate(frames + "'Sending').length").getAsDouble())
                    .isEqualTo(number(nodes.get(k), "frames"));
        }
        browser.press("[data-card=timeline] .inspect", "Home", "ArrowDown");
        assertThat(told()).matches("Node 1\n(Sending|Receiving|Collision): .+s\nFrom: .+");
        browser.tap("[data-card=timeline] [aria-label='Zoom in']", 0.5, 0.5);
        browser.tap("[data-card=timeline] canvas", 0.5, 0.35);
        assertThat(told()).startsWith("Node 2\n");
    }

    @Test
    void tenThousandNodesMakeASmallPageInWhichAnyCanBeFound() throws IOException {
        open(0, "run", "--generate", "gaussian:4x8:1", "--nodes", 10_000, "--algorithm", "collect-readings");

        assertThat(Files.size(page())).isLessThan(1_000_000);
        assertDrawn("network", "timeline");
        assertThat(texts("body *")).hasSizeLessThan(1000);
        browser.type("[data-card=nodes] input", "9876");
        assertThat(texts("[data-card=nodes] td:first-child")).containsExactly("9876");
    }

    @Test
    void aRunThatFallsShortSaysSo() throws IOException {
        open(1, "run", "--generate", "gaussian:8x16:2", "--max-rounds", 3, "--crash", "7@1", "--network", "ring");

        assertThat(texts("h1").get(0)).contains("did not converge");
        assertThat(texts(".lead").get(0)).contains("round-limit");
        assertThat(texts(".warnings").get(0)).contains("1 missing node");
        assertThat(texts(".findings li").get(0)).startsWith("Node 7 died first, after ");
        assertThat(texts("[data-card=nodes] td")).contains("7 (missing)");
    }

    private List<NamedCsvRecord> table(String name) throws IOException {
        try (var csv = CsvReader.builder().ofNamedCsvRecord(folder.resolve("out/" + name))) {
            return csv.stream().toList();
        }
    }

    private static NamedCsvRecord last(List<NamedCsvRecord> rows) {
        return rows.get(rows.size() - 1);
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }

    /** What the picture that has the focus says of the place under its cursor. */
    private static String told() {
        List<String> shown = texts(".tooltip:not([hidden])");
        assertThat(shown).hasSize(1);
        return shown.get(0);
    }

    private static double told(String label) {
        String line = told().lines()
                .filter(each -> each.startsWith(label + ": "))
                .findFirst()
                .orElseThrow();
        return read(line.substring(label.length() + 2));
    }

    private static void assertTells(String label, NamedCsvRecord row, String column) {
        assertThat(told(label)).as(told()).isCloseTo(number(row, column), THREE_DIGITS);
    }

    private Path page() {
        return folder.resolve("out/report.html");
    }

    /** Runs the command, opens its page, and checks each figure there against result.json. */
    private JsonObject open(int exitCode, Object... command) throws IOException {
        sparrow(Stream.concat(Stream.of(command), Stream.of("--out", folder.resolve("out")))
                        .toArray())
                .exits(exitCode);
        JsonObject result = JsonParser.parseString(Files.readString(folder.resolve("out/result.json")))
                .getAsJsonObject();
        browser.open(page(), 1200, "light");
        List<JsonElement> figures = browser.evaluate(
                        "[...document.querySelectorAll('[data-field][value]:not([data-field^=last])')]"
                                + ".map(data => [data.dataset.field, data.value, data.textContent])")
                .getAsJsonArray()
                .asList();
        assertThat(figures).hasSizeGreaterThan(10);
        for (JsonElement figure : figures) {
            List<String> parts = figure.getAsJsonArray().asList().stream()
                    .map(JsonElement::getAsString)
                    .toList();
            double exact = field(result, parts.get(0)).getAsDouble();
            assertThat(Double.parseDouble(parts.get(1))).as(parts.get(0)).isEqualTo(exact);
            assertThat(read(parts.get(2))).as(parts.get(0)).isCloseTo(exact, THREE_DIGITS);
        }
        return result;
    }

    private static JsonElement field(JsonObject result, String path) {
        JsonElement value = result;
        for (String key : path.split("\\.", -1)) {
            value = value.isJsonArray()
                    ? value.getAsJsonArray().get(Integer.parseInt(key))
                    : value.getAsJsonObject().get(key);
        }
        return value;
    }

    /** What a person takes "1,200", "20.5 mJ" or "8.9 min" for. */
    private static double read(String shown) {
        String[] parts = shown.replace(",", "").split(" ", -1);
        String unit = parts.length == 1 ? "" : parts[1];
        double prefix =
                unit.length() == 2 ? Math.pow(1000, PREFIXES.indexOf(unit.charAt(0)) - PREFIXES.indexOf(' ')) : 1;
        return Double.parseDouble(parts[0]) * UNITS.getOrDefault(unit, prefix);
    }

    private static void assertDrawn(String... cards) {
        assertThat(strings("[...document.querySelectorAll('.card:has(canvas)')].map(card => card.dataset.card)"))
                .containsExactly(cards);
        assertThat(strings(BLANK_CANVASES)).isEmpty();
    }

    private static List<String> texts(String selector) {
        return strings("[...document.querySelectorAll(`" + selector + "`)].map(found => found.textContent)");
    }

    private static List<String> strings(String expression) {
        return browser.evaluate(expression).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }
}
