package sparrow.input.field;

import static sparrow.input.table.Records.ABSENT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparrow.input.Numerals;
import sparrow.input.table.Column;
import sparrow.input.table.Grid.Line;
import sparrow.input.table.Records;
import sparrow.input.time.Timestamp;

/** Finds the column of a table of readings down which the stations stand, if they do. */
final class StationColumn {
    /**
     * A column's cells.
     *
     * @param named how many stations they name
     * @param rows how many of them name one
     * @param inWords whether one does so with more than a number, which could match an id by chance
     */
    private record Candidate(int position, boolean byHeading, int distinct, long named, long rows, boolean inWords) {}

    private final Records records;
    private final StationIndex stations;
    private final ColumnChoice choice;

    /** How many stations the header would name if they stood across the table. */
    private final long across;

    private StationColumn(Records records, StationIndex stations, ColumnChoice choice) {
        this.records = records;
        this.stations = stations;
        this.choice = choice;
        across = WideReadings.stationsInHeader(records.grid, stations);
    }

    /** Its position, or {@link Records#ABSENT}. */
    static int find(Records records, StationIndex stations, ColumnChoice choice) {
        return choice.of("station")
                .map(name -> records.require("--columns", name))
                .orElseGet(() -> new StationColumn(records, stations, choice).find());
    }

    private int find() {
        List<Candidate> candidates = IntStream.range(0, records.body.get(0).width())
                .filter(this::isWorthCounting)
                .mapToObj(this::counted)
                .toList();
        // A database's own id for each row is headed as the stations' are, but names none of them twice.
        Optional<Candidate> sure = candidates.stream()
                .filter(each -> each.byHeading ? each.named > 0 : each.named > across && each.inWords)
                .max(Comparator.comparingLong(Candidate::rows).thenComparing(Candidate::byHeading));
        if (sure.isPresent()) {
            return sure.get().position;
        }
        List<Integer> possible = candidates.stream()
                .filter(this::isPlausible)
                .map(Candidate::position)
                .collect(Collectors.toCollection(ArrayList::new));
        if (possible.size() > 1 && records.hasIndex()) {
            possible.removeIf(position -> position == 0);
        }
        if (possible.size() > 1) {
            throw records.grid.error("the stations may be any of the columns " + records.labels(possible)
                    + "; choose one with --columns station=A");
        }
        return possible.isEmpty() ? ABSENT : possible.get(0);
    }

    private boolean isWorthCounting(int position) {
        String heading = records.heading(position);
        boolean isOther = TimeColumns.isHeading(heading)
                || ValueColumn.isHeading(heading)
                || heading.equalsIgnoreCase(choice.value());
        return IdColumn.isHeading(heading)
                || (!isOther && across < stations.ids.size() && Column.mayBeId(records.top(position)));
    }

    private Candidate counted(int position) {
        Map<String, Long> counts =
                records.cells(position).collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
        List<String> ids = counts.keySet().stream()
                .filter(cell -> stations.find(cell) != ABSENT)
                .toList();
        return new Candidate(
                position,
                IdColumn.isHeading(records.heading(position)),
                counts.size(),
                stations.named(ids),
                ids.stream().mapToLong(counts::get).sum(),
                !ids.stream().allMatch(Numerals::isNumber));
    }

    /** Numbers under some other heading must name most of the stations, and repeat if the header names any. */
    private boolean isPlausible(Candidate column) {
        Line top = records.body.get(0);
        boolean isDateIdAndValue = top.width() == 3 && top.cells().stream().anyMatch(Timestamp::isDate);
        return column.named > across
                && 2 * column.named > stations.ids.size()
                && (!records.headings.isEmpty() || isDateIdAndValue)
                && (across == 0 || 2 * column.distinct <= records.body.size());
    }
}
