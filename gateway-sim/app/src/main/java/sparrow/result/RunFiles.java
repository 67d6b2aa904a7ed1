package sparrow.result;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.network.Network;
import sparrow.problem.Field;

/** The files that describe a run as a whole. Their columns are a stored format: add at the end, and never rename. */
public final class RunFiles {
    public static final String REPORT = "report.html";

    /** These files, and the two tables that go with every result. */
    public static final List<String> NAMES = List.of(
            "result.json",
            "x.csv",
            "nodes.csv",
            "events.csv",
            "energy.csv",
            "trace.csv",
            "solves.csv",
            REPORT,
            "scenario.toml");

    private final RunResult result;
    private final BatteryLife battery;

    private RunFiles(RunResult result) {
        this.result = result;
        battery = result.battery();
    }

    /** The files by name. {@code result.json} is the last, so where a script finds it the others are complete. */
    public static Map<String, OutputFolder.Content> of(
            RunResult result, List<Cells> retired, OutputFolder.Content report, String scenarioToml) {
        Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
        files.put("x.csv", Csv.vector(result.last().estimate()));
        files.put("nodes.csv", out -> {
            List<Map<String, @Nullable Object>> rows = nodeRows(result);
            Csv.table(rows, row -> row).writeTo(out);
            CsvWriter csv = Csv.verbatimWriter(out);
            retired.forEach(node -> csv.writeRecord(
                    rows.get(0).keySet().stream().map(node::text).toList()));
        });
        List<String> ids = result.deployment().network().ids();
        files.put("events.csv", result.lifetime().events(ids));
        files.put("energy.csv", result.lifetime().energy(ids));
        files.put(REPORT, report);
        files.put("scenario.toml", out -> out.write(scenarioToml));
        files.put("result.json", out -> out.write(result.json()));
        return files;
    }

    /** The rows of {@code nodes.csv}. */
    public static List<Map<String, @Nullable Object>> nodeRows(RunResult result) {
        return IntStream.range(0, result.nodes().size())
                .mapToObj(new RunFiles(result)::nodeColumns)
                .toList();
    }

    private Map<String, @Nullable Object> nodeColumns(int node) {
        Network network = result.deployment().network();
        double[][] positions = network.positions();
        String id = network.ids().get(node);
        NodeResult last = result.nodes().get(node);
        Map<String, @Nullable Object> columns = new LinkedHashMap<>();
        columns.put("id", id);
        columns.put("name", result.stationName(node));
        columns.put("x", positions == null ? null : shownX(positions[node][0]));
        columns.put("y", positions == null ? null : positions[node][1]);
        columns.put("color", network.colours()[node]);
        columns.put("degree", network.neighbours()[node].length);
        columns.put("rows", result.deployment().dealtRows()[node].length);
        columns.put("status", last.alive() ? last.status().label() : "missing");
        columns.put("error", last.error());
        columns.putAll(last.ledgerColumns());
        columns.put("fault", last.fault());
        columns.put("life_s", battery.boardSeconds(node));
        columns.put("radio_life_s", battery.radioSeconds(node));
        columns.putAll(result.lifetime().columns(node));
        columns.put("duty_cycle", last.usage().dutyCycle());
        columns.put("collisions", last.usage().collisions());
        return columns;
    }

    private double shownX(double x) {
        Field field = result.deployment().problem().field();
        return field == null ? x : field.shownX(x);
    }
}
