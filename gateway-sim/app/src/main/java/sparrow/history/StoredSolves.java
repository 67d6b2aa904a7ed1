package sparrow.history;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import sparrow.problem.Field;
import sparrow.problem.Problem;
import sparrow.report.RecentSolves;
import sparrow.result.Cells;
import sparrow.result.Csv;
import sparrow.result.Totals;
import sparrow.screening.Quality;

/** Reads a history's last solves from the ends of its tables, so that a restart does not empty the report. */
record StoredSolves(Path folder, Checkpoint checkpoint) {
    private static final int SOLVES_BYTES = 1 << 20;
    private static final int ANSWERS_BYTES = 4 << 20;

    /** One solve's rows of {@code fitted.csv} and {@code estimates.csv}. */
    private record Answer(Cells firstRow, double[] readings, List<Quality> qualities, double[] estimate) {}

    /** Throws {@link IllegalArgumentException} at a cell that is not as Sparrow wrote it. */
    void addTo(RecentSolves recent, Problem problem) throws IOException {
        List<Cells> rows = new ArrayList<>();
        table(Table.SOLVES).forLastRows(checkpoint.tables.get(Table.SOLVES), SOLVES_BYTES, rows::add);
        Map<Long, Answer> answers = problem.field() == null ? Map.of() : answers(problem.field(), problem.unknowns());
        int number = checkpoint.solves - rows.size();
        for (Cells row : rows) {
            number = row.text("solve").isEmpty() ? number + 1 : (int) row.count("solve");
            recent.addCost(number, Totals.stored(row));
            Answer map = answers.get((long) number);
            if (map != null) {
                int at = (int) map.firstRow.count("at");
                String time = map.firstRow.text("time");
                recent.addMap(number, at, time, row.status(), map.estimate, map.readings, map.qualities);
            }
        }
    }

    /** By solve, with the readings of the stations that there are now. */
    private Map<Long, Answer> answers(Field field, int unknowns) throws IOException {
        Map<String, Integer> stations = new HashMap<>();
        field.ids().forEach(id -> stations.put(Csv.cell(id), stations.size()));
        NavigableMap<Long, Answer> answers = new TreeMap<>();
        long lastCut = forLastRows(Table.FITTED, row -> {
            Answer answer = answers.computeIfAbsent(row.count("solve"), number -> {
                double[] gaps = new double[stations.size()];
                Arrays.fill(gaps, Double.NaN);
                return new Answer(
                        row, gaps, new ArrayList<>(Collections.nCopies(gaps.length, Quality.OK)), new double[unknowns]);
            });
            Integer station = stations.get(row.text("id"));
            if (station != null) {
                answer.readings[station] = row.number("reading");
                answer.qualities.set(
                        station, row.choice("quality", Quality.values()).orElse(Quality.OK));
            }
            if (answers.size() > RecentSolves.MOST_SOLVES) {
                answers.pollFirstEntry();
            }
        });
        lastCut = Math.max(lastCut, forLastRows(Table.ESTIMATES, row -> {
            Answer answer = answers.get(row.count("solve"));
            long index = row.count("index");
            if (answer != null && index >= 0 && index < unknowns) {
                answer.estimate[(int) index] = row.number("value");
            }
        }));
        return answers.tailMap(lastCut, false);
    }

    /** Returns the number of the last solve of which it may have left rows out. */
    private long forLastRows(String name, Consumer<Cells> taker) throws IOException {
        var numbers = new LongSummaryStatistics();
        Consumer<Cells> counted = taker.andThen(row -> numbers.accept(row.count("solve")));
        return table(name).forLastRows(checkpoint.tables.get(name), ANSWERS_BYTES, counted) ? 0 : numbers.getMin();
    }

    private TableFile table(String name) {
        return new TableFile(folder.resolve(name));
    }
}
