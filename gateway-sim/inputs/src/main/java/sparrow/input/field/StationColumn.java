package sparrow.input.field;

import static sparrow.input.table.Records.ABSENT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import sparrow.input.Numerals;
import sparrow.input.table.Attribute;
import sparrow.input.table.Records;
import sparrow.input.time.Timestamp;

/** Finds the column of a table of readings down which the stations stand, if they do. */
final class StationColumn {
    private StationColumn() {}

    /** Its position, or {@link Records#ABSENT}. */
    static int find(Records records, StationIndex stations, ColumnChoice choice) {
        if (choice.of("station").isPresent()) {
            return records.require("--columns", choice.of("station").orElseThrow());
        }
        long across = WideReadings.stationsInHeader(records.grid, stations);
        int sure = ABSENT;
        long bestScore = 0;
        List<Integer> possible = new ArrayList<>();
        for (int position = 0; position < records.body.get(0).width(); position++) {
            String heading = records.heading(position);
            boolean byHeading = IdColumn.isHeading(heading);
            boolean isOther = TimeColumns.isHeading(heading)
                    || ValueColumn.isHeading(heading)
                    || heading.equalsIgnoreCase(choice.value());
            if (!byHeading && (isOther || across == stations.ids.size() || !Attribute.mayBeId(records.top(position)))) {
                continue;
            }
            Map<String, Long> rows =
                    records.cells(position).collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
            List<String> ids = rows.keySet().stream()
                    .filter(cell -> stations.find(cell) != ABSENT)
                    .toList();
            long named = stations.named(ids);
            // A database's own id for each row is headed as the stations' are, but matches fewer rows.
            long score = 2 * ids.stream().mapToLong(rows::get).sum() + (byHeading ? 1 : 0);
            boolean isSure =
                    byHeading ? named > 0 : named > across && !ids.stream().allMatch(Numerals::isNumber);
            if (isSure && score > bestScore) {
                sure = position;
                bestScore = score;
            }
            // Numbers match by chance, so they must name most of the stations, and repeat if the header names any.
            if (named > across
                    && 2 * named > stations.ids.size()
                    && (across == 0 || 2 * rows.size() <= records.body.size())) {
                possible.add(position);
            }
        }
        return sure != ABSENT ? sure : onlyOf(records, possible);
    }

    /** With no header, only a date, an id and a value can be told apart. */
    private static int onlyOf(Records records, List<Integer> possible) {
        if (records.headings.isEmpty()
                && (records.width != 3
                        || records.first(position -> Timestamp.isDate(records.top(position))) == ABSENT)) {
            return ABSENT;
        }
        if (possible.size() > 1 && records.hasIndex()) {
            possible.removeIf(position -> position == 0);
        }
        if (possible.size() > 1) {
            throw records.grid.error("the stations may be any of the columns " + records.labels(possible)
                    + "; choose one with --columns station=A");
        }
        return possible.isEmpty() ? ABSENT : possible.get(0);
    }
}
