package sparrow.history;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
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
import sparrow.report.RecentSolves.Answer;
import sparrow.result.Csv;
import sparrow.result.Fields;
import sparrow.screening.Quality;

/** Reads a history's last solves from the ends of its tables, so that a restart does not empty the report. */
record StoredSolves(Path folder, Checkpoint checkpoint) {
    private static final int SOLVES_BYTES = 1 << 20;
    private static final int ANSWERS_BYTES = 4 << 20;

    /** Throws {@link IllegalArgumentException} at a cell that is not as Sparrow wrote it. */
    void addTo(RecentSolves recent, Problem problem) throws IOException {
        List<Fields> rows = new ArrayList<>();
        forLastRows(Tables.SOLVES, SOLVES_BYTES, rows::add);
        Map<Long, Answer> answers = problem.field() == null ? Map.of() : answers(problem.field(), problem.unknowns());
        long number = (long) checkpoint.solves() - rows.size();
        for (Fields row : rows) {
            number = row.text("solve").isEmpty() ? number + 1 : row.count("solve");
            recent.add(row.and("solve", number), answers.get(number));
        }
    }

    /** By solve, with the readings of the stations that there are now. */
    private Map<Long, Answer> answers(Field field, int unknowns) throws IOException {
        Map<String, Integer> stations = new HashMap<>();
        field.ids().forEach(id -> stations.put(Csv.cell(id), stations.size()));
        NavigableMap<Long, Answer> answers = new TreeMap<>();
        long cutInFitted = forLastRows(Tables.FITTED, ANSWERS_BYTES, row -> {
            Answer answer =
                    answers.computeIfAbsent(row.count("solve"), number -> Answer.gaps(unknowns, stations.size()));
            Integer station = stations.get(row.text("id"));
            if (station != null) {
                answer.readings()[station] = row.number("reading");
                answer.qualities()
                        .set(
                                station,
                                row.text("quality").isEmpty() ? Quality.OK : row.choice("quality", Quality.values()));
            }
            if (answers.size() > RecentSolves.MOST_SOLVES) {
                answers.pollFirstEntry();
            }
        });
        long cutInEstimates = forLastRows(Tables.ESTIMATES, ANSWERS_BYTES, row -> {
            Answer answer = answers.get(row.count("solve"));
            long index = row.count("index");
            if (answer != null && index >= 0 && index < unknowns) {
                answer.estimate()[(int) index] = row.number("value");
            }
        });
        return answers.tailMap(Math.max(cutInFitted, cutInEstimates), false);
    }

    /** Returns the number of the last solve of which it may have left rows out. */
    private long forLastRows(String name, int mostBytes, Consumer<Fields> taker) throws IOException {
        var numbers = new LongSummaryStatistics();
        Consumer<Fields> counted = taker.andThen(row -> numbers.accept(row.count("solve")));
        var table = new TableFile(folder.resolve(name));
        return table.forLastRows(checkpoint.marks().get(name), mostBytes, counted) ? 0 : numbers.getMin();
    }
}
