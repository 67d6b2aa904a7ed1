package sparrow.input.field;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.input.table.Attribute;
import sparrow.input.table.Column;
import sparrow.input.table.NodeNames;
import sparrow.input.table.Table;

/** Finds which column of a table of stations holds their ids, or numbers the stations where none does. */
final class IdColumn {
    private static final Attribute USUAL = Attribute.id("id", "station", "node", "mote", "sensor");

    /** Any heading that stations' ids stand under. */
    static final Attribute ANY = Attribute.id(("id station node mote sensor code stations stationid stn sta staid stid"
                    + " sid site siteid wmo icao nodeid sensorid device logger point location")
            .split(" "));

    /** None where the stations are numbered. */
    Column column;
    /** A column of words that looked like the ids, and so holds the names. */
    Column passedOver;
    /** Each row's station, where they are numbered. */
    private int[] numbers;

    private final Table table;
    private final int[] placeOfRow;

    /** Begins with a likely column. Without one, each row is a station, unless there are times: then each place is. */
    IdColumn(Column likely, int[] placeOfRow, boolean hasTimes) {
        column = likely;
        table = likely.table();
        passedOver = table.none();
        this.placeOfRow = placeOfRow;
        numbers = hasTimes ? placeOfRow : IntStream.range(0, placeOfRow.length).toArray();
    }

    /** The column that the user or a heading plainly names, if any. */
    static Column named(Table table, ColumnChoice choice) {
        return choice.in(table, "id")
                .or(table.first(column -> USUAL.isCalled(column.heading())))
                .or(table.first(column -> USUAL.isMentionedIn(column.heading())));
    }

    /** Turns to a column that tells places apart, if one is headed as ids, or leads the table, or holds words. */
    void guess(Column leading, int from) {
        Predicate<Column> identifies = each -> each.position() >= from && identifies(each);
        Predicate<Column> isPlain =
                each -> ANY.isMentionedIn(each.heading()) || (each.equals(leading) && each.holdsWords());
        column = table.first(isPlain.and(identifies))
                .or(table.first(identifies.and(each -> each.equals(leading) || each.holdsWords())))
                .or(column);
    }

    /** Turns to the column, or the numbering, of which another file uses the most ids. */
    void follow(ToIntFunction<List<String>> idsInUse, boolean isNamed) {
        Column likely = column;
        int most = idsInUse.applyAsInt(ids(likely, numbers));
        for (Column rival : table.where(this::identifies)) {
            int inUse = idsInUse.applyAsInt(ids(rival, numbers));
            // Small numbers match by chance, so a column that is headed as the ids yields only to a clear case.
            boolean outweighs = most == 0 || (2 * most < inUse && rival.holdsWords());
            if (inUse > most && (outweighs || !isNamed || !column.equals(likely))) {
                column = rival;
                most = inUse;
            }
        }
        int[] fromOne = IntStream.of(numbers).map(number -> number + 1).toArray();
        if (idsInUse.applyAsInt(ids(likely, fromOne)) > most) {
            column = likely;
            numbers = fromOne;
        } else if (!column.equals(likely)) {
            passedOver = likely.holdsWords() ? likely : passedOver;
            table.aside("took " + column.label() + " as the id, since the readings use it");
        }
    }

    String id(int row) {
        return column.exists() ? column.id(table.body.get(row)) : String.valueOf(numbers[row]);
    }

    private static List<String> ids(Column column, int[] numbers) {
        Stream<String> cells =
                column.exists() ? column.cells() : IntStream.of(numbers).mapToObj(String::valueOf);
        return cells.map(NodeNames::plain).toList();
    }

    /** Whether each of the column's cells stands for one place. */
    private boolean identifies(Column rival) {
        List<String> ids = ids(rival, numbers);
        Map<String, Integer> places = new HashMap<>();
        IntPredicate stays = row -> places.computeIfAbsent(ids.get(row), id -> placeOfRow[row]) == placeOfRow[row];
        return ids.stream().allMatch(Attribute::mayBeId)
                && IntStream.range(0, ids.size()).allMatch(stays);
    }
}
