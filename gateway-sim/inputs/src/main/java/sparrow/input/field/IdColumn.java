package sparrow.input.field;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import sparrow.input.Numerals;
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

    private final Table table;
    private final List<List<Double>> points;
    private final boolean hasTimes;
    private int firstNumber;

    /** Begins with a likely column. The points are each row's x and y. */
    IdColumn(Column likely, List<List<Double>> points, boolean hasTimes) {
        column = likely;
        table = likely.table();
        passedOver = table.none();
        this.points = points;
        this.hasTimes = hasTimes;
    }

    /** The column that the user or a heading plainly names, if any. */
    static Column named(Table table, ColumnChoice choice) {
        return choice.in(table, "id")
                .or(table.first(column -> USUAL.isCalled(column.heading())))
                .or(table.first(column -> USUAL.isMentionedIn(column.heading())));
    }

    static boolean isHeading(String heading) {
        return ANY.isMentionedIn(heading);
    }

    /** Turns to a column that tells places apart, if one is headed as ids, or leads the table, or holds words. */
    void guess(Column leading, int from) {
        Predicate<Column> identifies = each -> each.position() >= from && identifies(each);
        Predicate<Column> isPlain = each -> isHeading(each.heading()) || (each.equals(leading) && holdsWords(each));
        column = table.first(isPlain.and(identifies))
                .or(table.first(identifies.and(each -> each.equals(leading) || holdsWords(each))))
                .or(column);
    }

    /** Turns to the column, or the numbering, of which another file uses the most ids. */
    void follow(ToIntFunction<List<String>> idsInUse, boolean isNamed) {
        Column likely = column;
        int most = idsInUse.applyAsInt(ids());
        for (Column rival : table.where(this::identifies)) {
            int inUse = idsInUse.applyAsInt(rival.cells().map(NodeNames::plain).toList());
            // Small numbers match by chance, so a column that is headed as the ids yields only to a clear case.
            boolean outweighs = most == 0 || (2 * most < inUse && holdsWords(rival));
            if (inUse > most && (outweighs || !isNamed || !column.equals(likely))) {
                column = rival;
                most = inUse;
            }
        }
        if (!likely.exists() && idsInUse.applyAsInt(numbers(1)) > most) {
            column = likely;
            firstNumber = 1;
        } else if (!column.equals(likely)) {
            passedOver = holdsWords(likely) ? likely : passedOver;
            table.grid.skipped.aside("took " + column.label() + " as the id, since the readings use it");
        }
    }

    /** One for each row. */
    List<String> ids() {
        return column.exists() ? column.cells().map(NodeNames::plain).toList() : numbers(firstNumber);
    }

    /** Each row is a station, unless the table has times: then each place is. */
    private List<String> numbers(int first) {
        Map<List<Double>, Integer> places = new HashMap<>();
        List<String> ids = new ArrayList<>();
        for (List<Double> point : points) {
            places.putIfAbsent(point, places.size());
            ids.add(String.valueOf(first + (hasTimes ? places.get(point) : ids.size())));
        }
        return ids;
    }

    /** Whether each of the column's cells stands for one place. */
    private boolean identifies(Column rival) {
        Map<String, List<Double>> places = new HashMap<>();
        return IntStream.range(0, points.size()).allMatch(row -> {
            String id = NodeNames.plain(rival.in(table.body.get(row)));
            return Attribute.mayBeId(id) && points.get(row).equals(places.computeIfAbsent(id, any -> points.get(row)));
        });
    }

    private static boolean holdsWords(Column column) {
        return column.exists() && !column.mostly(Numerals::isMeantAsNumber);
    }
}
