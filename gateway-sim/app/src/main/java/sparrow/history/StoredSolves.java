package sparrow.history;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sparrow.api.Status;
import sparrow.history.TableFile.Mark;
import sparrow.problem.Problem;
import sparrow.report.RecentSolves;
import sparrow.result.Cells;
import sparrow.result.Csv;
import sparrow.result.Totals;
import sparrow.screening.Quality;

/** Reads a history's last solves from the ends of its tables, so that a restart does not empty the report. */
final class StoredSolves {
    private static final int SOLVES_BYTES = 1 << 20;
    private static final int ANSWERS_BYTES = 4 << 20;

    /** One solve's rows of {@code fitted.csv}. */
    private record Readings(Cells firstRow, double[] values, Quality[] qualities) {}

    private final Path folder;
    private final Checkpoint checkpoint;

    StoredSolves(Path folder, Checkpoint checkpoint) {
        this.folder = folder;
        this.checkpoint = checkpoint;
    }

    /** Throws {@link IllegalArgumentException} at a cell that is not as Sparrow wrote it. */
    void addTo(RecentSolves recent, Problem problem, int solves) throws IOException {
        List<Cells> rows = new ArrayList<>();
        forLastRows(Table.SOLVES, SOLVES_BYTES, rows::add);
        int number = solves - rows.size();
        Map<Long, Status> statuses = new HashMap<>();
        for (Cells row : rows) {
            number = row.text("solve").isEmpty() ? number + 1 : (int) row.count("solve");
            recent.addCost(number, Totals.stored(row));
            statuses.put((long) number, Totals.stored(row).status());
        }
        if (problem.field() != null) {
            addMaps(
                    recent,
                    problem,
                    statuses,
                    problem.field().ids().stream().map(Csv::cell).toList());
        }
    }

    /** The maps show the readings of the stations that there are now. */
    private void addMaps(RecentSolves recent, Problem problem, Map<Long, Status> statuses, List<String> ids)
            throws IOException {
        Map<String, Integer> stations = new HashMap<>();
        ids.forEach(id -> stations.put(id, stations.size()));
        NavigableMap<Long, Readings> readings = new TreeMap<>();

        boolean allReadings = forLastRows(Table.FITTED, ANSWERS_BYTES, row -> {
            Readings solve = readings.computeIfAbsent(row.count("solve"), number -> {
                double[] gaps = new double[ids.size()];
                Arrays.fill(gaps, Double.NaN);
                return new Readings(
                        row, gaps, Collections.nCopies(gaps.length, Quality.OK).toArray(Quality[]::new));
            });
            Integer station = stations.get(row.text("id"));
            if (station != null) {
                solve.values[station] = row.number("reading");
                solve.qualities[station] = Stream.of(Quality.values())
                        .filter(quality -> quality.label().equals(row.text("quality")))
                        .findFirst()
                        .orElse(Quality.OK);
            }
        });
        if (!allReadings) {
            readings.pollFirstEntry();
        }
        while (readings.size() > RecentSolves.MOST_SOLVES) {
            readings.pollFirstEntry();
        }
        NavigableMap<Long, double[]> estimates = new TreeMap<>();
        boolean allEstimates = forLastRows(Table.ESTIMATES, ANSWERS_BYTES, row -> {
            long index = row.count("index");
            if (readings.containsKey(row.count("solve")) && index >= 0 && index < problem.unknowns()) {
                estimates.computeIfAbsent(row.count("solve"), number -> new double[problem.unknowns()])[(int) index] =
                        row.number("value");
            }
        });
        // An answer of zero has no rows, and the first that was read may lack some.
        long cut = allEstimates ? 0 : estimates.isEmpty() ? Long.MAX_VALUE : estimates.firstKey();
        readings.tailMap(cut, false).forEach((number, read) -> {
            Status status = statuses.get(number);
            if (status != null) {
                recent.addMap(
                        number.intValue(),
                        (int) read.firstRow.count("at"),
                        read.firstRow.text("time"),
                        status,
                        estimates.getOrDefault(number, new double[0]),
                        read.values,
                        List.of(read.qualities));
            }
        });
    }

    private boolean forLastRows(String table, int mostBytes, Consumer<Cells> taker) throws IOException {
        TableFile file = new TableFile(folder.resolve(table));
        Mark mark = checkpoint.marks().get(table);
        return file.forLastRows(mark != null && file.reaches(mark) ? mark : file.end(), mostBytes, taker);
    }
}
