package sparrow.history;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.audit.Auditor;
import sparrow.control.Topics;
import sparrow.deploy.ControlTraffic;
import sparrow.deploy.Deployment;
import sparrow.deploy.NodeReport;
import sparrow.deploy.Progress;
import sparrow.deploy.Schedule;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Transport;
import sparrow.deploy.Turn;
import sparrow.input.Coordinates;
import sparrow.problem.Field;
import sparrow.problem.Problem;
import sparrow.result.Destination;
import sparrow.result.FieldMap;
import sparrow.run.Log;
import sparrow.run.Run;
import sparrow.run.RunPlan;
import sparrow.sim.Faults;
import sparrow.sim.Simulator;
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Deployments;
import sparrow.testing.Needs;
import sparrow.testing.StoredFields;
import sparrow.tuning.BetaChoice;

/** The three stations of the stored samples, with a solve of each of their two times to add to histories. */
final class Lab {
    static final Path SAMPLES = Needs.checkout().resolve("gateway-sim/app/src/test/resources/sparrow");

    final Deployment deployment;
    final List<SolveOutcome> solves = new ArrayList<>();
    final SolveOutcome neverBegun;
    boolean usualMap;
    final List<String> notes = new ArrayList<>();
    final List<Boolean> synced = new ArrayList<>();
    Log log = new Log(notes::add);
    private final Field field;

    Lab(int modes) {
        this(modes, false);
    }

    /** Without the third station, if it is retired, but over the box that all three had. */
    Lab(int modes, boolean retired) {
        Path inputs = SAMPLES.resolve("result/format-1");
        Problem whole = StoredFields.read(inputs.resolve("stations.csv"), inputs.resolve("readings.csv"), "1-2", modes);
        List<Field.Station> stations = whole.field().stations().subList(0, retired ? 2 : 3);
        List<double[]> readings = whole.readings().stream()
                .map(all -> Arrays.copyOf(all, stations.size()))
                .toList();
        Problem problem = new Problem(
                        whole.rows(),
                        readings,
                        whole.objective(),
                        null,
                        Field.of(stations, modes, Coordinates.UNSTATED),
                        whole.times())
                .within(whole.field().box())
                .withBeta(0.3);
        field = problem.field();
        deployment = Deployments.of(AlgorithmKind.TREE, problem, "range:6", stations.size(), 1);
        SolveOutcome outcome = null;
        try (var simulator = new Simulator(deployment, Faults.none(1), 1)) {
            for (int time = 0; time < 2; time++) {
                outcome = simulator.solve(time, Progress.SILENT);
                solves.add(outcome);
            }
        }
        List<NodeReport> absent = outcome.nodes().stream()
                .map(node -> NodeReport.absent(new double[modes * modes], node.usage()))
                .toList();
        var stopped = new ControlTraffic(1, 1, 0, 0, ControlTraffic.Ending.STOPPED);
        neverBegun = SolveOutcome.of(0, absent, List.of()).with(stopped);
    }

    History.Setup setup() {
        return new History.Setup(
                deployment,
                Optional.of(usualMap ? FieldMap.usual(field) : FieldMap.grid(field, 2)),
                "format = 1\n",
                log::note,
                log::warn);
    }

    History open(Path folder) {
        return History.endless(setup(), new Destination(folder, false, List.of()), Topics.DEFAULT_NAME);
    }

    /** Starts a gateway, which makes that many solves. */
    void solve(Path folder, int count) {
        try (History history = open(folder)) {
            run(history, count, time -> solves.get(time % 2));
        }
    }

    /** Makes that many more solves, a minute apart, each with the outcome that its time is given. */
    Run.Ended run(History history, int count, IntFunction<SolveOutcome> outcomes) {
        int first = history.earlier().solves();
        return run(history, IntStream.range(first, first + count).boxed().toList(), outcomes);
    }

    Run.Ended run(History history, List<Integer> times, IntFunction<SolveOutcome> outcomes) {
        Iterator<Integer> due = times.iterator();
        var nodes = new Transport() {
            @Override
            public SolveOutcome solve(int time, Progress progress) {
                return outcomes.apply(time);
            }

            @Override
            public void close() {}
        };
        Schedule schedule = () -> Optional.ofNullable(due.hasNext() ? due.next() : null)
                .map(time -> new Turn(time, Instant.EPOCH.plusSeconds(60L * time), "after " + time));
        return new Run(new RunPlan(deployment, BetaChoice.given(0.3), Auditor.Mode.ON), Optional.of(history), log)
                .tell((solve, soFar, onDisk) -> synced.add(onDisk))
                .untilStopped(nodes, schedule);
    }

    static List<String> column(Path table, String name) throws IOException {
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(table)) {
            return rows.stream().map(row -> row.getField(name)).toList();
        }
    }

    /** The text of each file. */
    static Map<String, String> files(Path folder) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> paths = Files.list(folder)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                files.put(file.getFileName().toString(), Files.readString(file));
            }
        }
        return files;
    }

    static Path write(Path folder, Map<String, String> files) throws IOException {
        Files.createDirectories(folder);
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        return folder;
    }
}
