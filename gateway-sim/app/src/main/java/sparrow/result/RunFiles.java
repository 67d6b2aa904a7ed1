package sparrow.result;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sparrow.network.Network;
import sparrow.problem.Field;
import sparrow.result.OutputFolder.Content;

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

    private RunFiles() {}

    /** The files by name. {@code result.json} is the last, so where a script finds it the others are complete. */
    public static Map<String, Content> of(RunResult result, List<Cells> retired, Content report, String scenarioToml) {
        Map<String, Content> files = new LinkedHashMap<>();
        files.put("x.csv", Csv.vector(result.last().estimate()));
        files.put("nodes.csv", out -> {
            List<Fields> rows = nodeRows(result);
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
    public static List<Fields> nodeRows(RunResult result) {
        BatteryLife battery = result.battery();
        return IntStream.range(0, result.nodes().size())
                .mapToObj(node -> nodeRow(result, battery, node))
                .toList();
    }

    private static Fields nodeRow(RunResult result, BatteryLife battery, int node) {
        Network network = result.deployment().network();
        Field field = result.deployment().problem().field();
        double[] at = network.positions() == null ? new double[] {Double.NaN, Double.NaN} : network.positions()[node];
        NodeResult own = result.nodes().get(node);
        return new Fields()
                .and("id", network.ids().get(node))
                .and("name", result.stationName(node))
                .and("x", field == null ? at[0] : field.shownX(at[0]))
                .and("y", at[1])
                .and("color", network.colours()[node])
                .and("degree", network.neighbours()[node].length)
                .and("rows", result.deployment().dealtRows()[node].length)
                .and("status", own.alive() ? own.status().label() : "missing")
                .and("error", own.error())
                .and(own.cost().countFields())
                .and(own.cost().timeFields())
                .and(own.cost().energyFields())
                .and(own.cost().meterFields())
                .and("fault", own.fault())
                .and("life_s", battery.boardSeconds(node))
                .and("radio_life_s", battery.radioSeconds(node))
                .and(result.lifetime().columns(node))
                .and("duty_cycle", own.usage().dutyCycle())
                .and("collisions", own.usage().collisions());
    }
}
