package sparrow.input.field;

import static sparrow.input.ErrorMessages.quote;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;
import sparrow.input.field.MapAxis.Naming;
import sparrow.input.field.ReadingsTable.Cell;
import sparrow.input.field.ReadingsTable.Layout;
import sparrow.input.table.Alignment;
import sparrow.input.table.Column;
import sparrow.input.table.Grid;
import sparrow.input.table.Line;
import sparrow.input.table.Table;
import sparrow.input.time.Timestamp;

/** Readings with a row for each time, under a header that gives each column's station. */
record WideReadings(Table table, StationIndex stations) {
    /** The line that names the most stations, and how many. */
    record Header(int index, long stations) {}

    static Layout of(Grid grid, StationIndex byIds, ColumnChoice choice) {
        var byHeadings = new StationIndex(byIds.ids, Objects.requireNonNullElse(choice.value(), "value"));
        boolean decorated = header(grid, byHeadings).stations > header(grid, byIds).stations;
        Header header = header(grid, decorated ? byHeadings : byIds);
        if (header.stations == 0) {
            throw noHeader(grid, byIds);
        }
        if (choice.value() != null && !decorated) {
            throw grid.error("has a column for each station, so there is none for --value to choose");
        }
        List<Line> body = Table.withoutTotals(withoutNotes(withoutUnits(grid.from(header.index + 1))));
        if (body.isEmpty()) {
            throw grid.error("has a header but no readings");
        }
        grid.skipped.title(grid.lines.subList(0, header.index));
        boolean isDated = Timestamp.isDate(body.get(0).cell(0));
        Predicate<List<String>> hasRowNames =
                named -> (body.size() > 1 && Table.isNumbered(body)) || (isDated && byHeadings.find(named.get(0)) >= 0);
        List<String> headings = Alignment.headings(grid.lines.get(header.index), body, hasRowNames);
        StationIndex stations = byHeadings.named(headings) > byIds.named(headings) ? byHeadings : byIds;
        return new WideReadings(new Table(grid, body, headings), stations).layout(choice);
    }

    private Layout layout(ColumnChoice choice) {
        Map<Integer, Column> columnOfStation = new TreeMap<>();
        for (Column column : table.all(each -> stations.find(each.heading()) >= 0)) {
            Column earlier = columnOfStation.put(stations.find(column.heading()), column.take());
            if (earlier != null) {
                throw table.grid.error("columns " + (earlier.position() + 1) + " and " + (column.position() + 1)
                        + " are both station " + column.label());
            }
        }
        if (columnOfStation.isEmpty()) {
            throw noHeader(table.grid, stations);
        }
        // Where nothing else is the time, a first column of words is.
        Column first = table.column(0);
        boolean isLabel = first.heading().equalsIgnoreCase("t")
                || !(Numerals.isNumber(first.top()) || Numerals.isGap(first.top()));
        TimeColumns time = TimeColumns.find(table, choice, column -> true)
                .orElse(first.isFree() && isLabel ? first : table.none())
                .take();
        List<Column> strangers = table.where(each -> each.position() < table.headings.size()
                && (!each.equals(first) || Numerals.isMeantAsNumber(first.heading())));
        stations.noteUnmatched(
                columnOfStation.keySet(),
                strangers.stream().map(Column::heading).toList(),
                "column",
                table.grid);
        IntFunction<Stream<Cell>> cells = row -> columnOfStation.entrySet().stream()
                .map(entry -> new Cell(entry.getKey(), table.body.get(row), entry.getValue()));
        return new Layout(table.body.stream().map(time::in).toList(), cells, this::checkWidth);
    }

    private void checkWidth(int row) {
        Line line = table.body.get(row);
        int headed = table.headings.size();
        if (line.width() > headed || !table.headings.stream().skip(line.size()).allMatch(String::isEmpty)) {
            throw line.unlikeHeader(line.size(), headed);
        }
    }

    private static BadInputException noHeader(Grid grid, StationIndex stations) {
        return grid.error("needs a header of station ids, such as " + quote(stations.ids.get(0))
                + ", or a column of them, but begins with "
                + ErrorMessages.list(grid.lines.get(0).cells()));
    }

    /**
     * Readings can equal small ids by chance, so the search ends at the first full line of numbers, which needs
     * stronger evidence the more it looks like data.
     */
    static Header header(Grid grid, StationIndex stations) {
        var best = new Header(-1, 0);
        boolean belowWords = false;
        int width = grid.last().width();
        for (int i = 0; i < grid.beginning().size() && best.stations < stations.ids.size(); i++) {
            Line line = grid.lines.get(i);
            long named = stations.named(line.cells());
            long numbers = line.numbers();
            boolean convincing = named == stations.ids.size()
                    || (belowWords ? named >= numbers : !beginsWithDigit(line) || 2 * named > numbers);
            best = convincing && named > best.stations ? new Header(i, named) : best;
            if (line.width() >= width - 1 && numbers > 0 && numbers >= line.width() - 1) {
                break;
            }
            belowWords |= numbers == 0 && line.width() == width;
        }
        return best;
    }

    /** A second heading, of units or names, is no data row, and must not shift their numbers. */
    private static List<Line> withoutUnits(List<Line> lines) {
        if (lines.size() < 2
                || lines.get(0).hasNumber()
                || Timestamp.isDate(lines.get(0).cell(0))
                || lines.get(0).cells().stream().skip(1).allMatch("M"::equals)
                || lines.get(0).cells().stream().filter(cell -> !cell.isEmpty()).count() < 2) {
            return lines;
        }
        lines.get(0).skip("second header");
        return lines.subList(1, lines.size());
    }

    /** Above and below rows that begin with times, there may be others that are no times: Latitude, Mean. */
    private static List<Line> withoutNotes(List<Line> lines) {
        int from = (int) lines.stream().takeWhile(WideReadings::isNote).count();
        int to = lines.size();
        while (from < to && isNote(lines.get(to - 1))) {
            to--;
        }
        IntPredicate isTimed = row -> Timestamp.isTime(lines.get(row).cell(0));
        if (from == to || !isTimed.test(from) || !isTimed.test(to - 1)) {
            return lines;
        }
        lines.subList(0, from).forEach(line -> line.skip("row"));
        lines.subList(to, lines.size()).forEach(line -> line.skip("row"));
        return lines.subList(from, to);
    }

    private static boolean isNote(Line line) {
        String first = line.cell(0);
        if (!line.hasNumber()) {
            return !beginsWithDigit(line) && !Timestamp.isDate(first);
        }
        return Term.NO_TIME.isIn(first)
                || Term.HEIGHT.isIn(first)
                || MapAxis.eitherIsNamed(first, Naming.MENTIONED)
                || (line.width() == 1 && !beginsWithDigit(line));
    }

    private static boolean beginsWithDigit(Line line) {
        return line.cell(0).matches("(?s)\\d.*");
    }
}
