package sparrow.input.field;

import static sparrow.input.table.Records.ABSENT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.input.Numerals;
import sparrow.input.field.MapAxis.Naming;
import sparrow.input.table.Attribute;
import sparrow.input.table.NodeNames;
import sparrow.input.table.Records;

/** Finds which column of a table of stations holds their ids, or numbers the stations where none does. */
final class IdColumn {
    private static final Attribute USUAL = Attribute.id("id", "station", "node", "mote", "sensor");
    private static final Attribute RARER =
            Attribute.id(("code stations stationid stn sta staid stid sid site siteid wmo icao"
                            + " nodeid sensorid device logger point location")
                    .split(" "));

    /** Any heading that stations' ids stand under. */
    static final Attribute ANY = Attribute.id(
            Stream.concat(USUAL.headings().stream(), RARER.headings().stream()).toArray(String[]::new));

    /**
     * Where the ids are.
     *
     * @param ids one for each row, which are numbers where the position is absent
     * @param passedOver a column of words that looked like the ids, and so holds the names
     */
    record Found(int position, List<String> ids, int passedOver) {}

    private final Records records;
    private final ColumnChoice choice;
    private final int valuePosition;
    /** The column that the user or a heading plainly names. */
    private final int named;

    IdColumn(Records records, ColumnChoice choice, int valuePosition) {
        this.records = records;
        this.choice = choice;
        this.valuePosition = valuePosition;
        int called = headed(USUAL::isCalled);
        named = choice.of("id")
                .map(name -> records.require("--columns", name))
                .orElseGet(() -> called != ABSENT ? called : headed(USUAL::isMentionedIn));
    }

    static boolean isHeading(String heading) {
        return ANY.isMentionedIn(heading);
    }

    /** The columns that are not coordinates, though they may hold numbers. */
    List<Integer> reserved() {
        int first = records.hasIndex() ? 1 : 0;
        boolean firstIsId = valuePosition == ABSENT
                && records.width - first > 2
                && choice.of(MapAxis.X).isEmpty()
                && choice.of(MapAxis.Y).isEmpty()
                && !MapAxis.isNamed(records.heading(first), Naming.MENTIONED)
                && records.mostly(first, Attribute::mayBeId);
        return List.of(valuePosition, records.hasIndex() ? 0 : ABSENT, named == ABSENT && firstIsId ? first : named);
    }

    /** The likeliest column, unless another file uses more of some other column's cells. */
    Found find(
            List<Integer> xy,
            List<List<Double>> points,
            TimeColumns time,
            @Nullable ToIntFunction<List<String>> idsInUse) {
        IntPredicate isFree = position -> !xy.contains(position)
                && position != valuePosition
                && !time.positions().contains(position);
        int likely = named != ABSENT ? named : unnamed(isFree, Collections.min(xy), points, idsInUse != null);
        Found best = likely == ABSENT ? numbered(points, 0, time) : in(likely, ABSENT);
        if (idsInUse == null || choice.of("id").isPresent()) {
            return best;
        }
        List<Found> rivals = new ArrayList<>();
        for (int position : records.where(isFree.and(other -> other != likely && identifies(other, points)))) {
            rivals.add(in(position, isWords(likely) ? likely : ABSENT));
        }
        if (likely == ABSENT) {
            rivals.add(numbered(points, 1, time));
        }
        int most = idsInUse.applyAsInt(best.ids);
        for (Found rival : rivals) {
            int inUse = idsInUse.applyAsInt(rival.ids);
            // Small numbers match by chance, so a column that is headed as the ids yields only to a clear case.
            boolean outweighs = most == 0 || (2 * most < inUse && isWords(rival.position));
            if (inUse > most && (named == ABSENT || best.position != named || outweighs)) {
                best = rival;
                most = inUse;
            }
        }
        if (best.position != likely && best.position != ABSENT) {
            records.grid.skipped.aside(
                    "took " + records.label(best.position) + " as the id, since the readings use it");
        }
        return best;
    }

    private int headed(Predicate<String> names) {
        return records.first(position -> position != valuePosition && names.test(records.heading(position)));
    }

    /** The first column before the coordinates, or else one headed as ids, or one of words that differ by place. */
    private int unnamed(IntPredicate isFree, int firstCoordinate, List<List<Double>> points, boolean isChecked) {
        int first = records.hasIndex() && firstCoordinate > 1 && valuePosition != 1 ? 1 : 0;
        int leading = first < firstCoordinate && isFree.test(first) ? first : ABSENT;
        int fallback = valuePosition == ABSENT ? leading : ABSENT;
        if (fallback != ABSENT && !isChecked) {
            return fallback;
        }
        List<Integer> distinct =
                records.where(isFree.and(position -> position >= first && identifies(position, points)));
        return Stream.concat(
                        distinct.stream()
                                .filter(each -> isHeading(records.heading(each)) || (each == leading && isWords(each))),
                        distinct.stream().filter(each -> each == leading || isWords(each)))
                .findFirst()
                .orElse(fallback);
    }

    private boolean isWords(int position) {
        return position != ABSENT && !records.mostly(position, Numerals::isMeantAsNumber);
    }

    private Found in(int position, int passedOver) {
        return new Found(position, records.cells(position).map(NodeNames::plain).toList(), passedOver);
    }

    /** Whether each of the column's cells stands for one place. */
    private boolean identifies(int position, List<List<Double>> points) {
        Map<String, List<Double>> places = new HashMap<>();
        for (int row = 0; row < points.size(); row++) {
            String cell = NodeNames.plain(records.body.get(row).cell(position));
            List<Double> earlier = places.put(cell, points.get(row));
            if (!Attribute.mayBeId(cell) || (earlier != null && !earlier.equals(points.get(row)))) {
                return false;
            }
        }
        return true;
    }

    /** Each row is a station, unless the table has times: then each place is. */
    private static Found numbered(List<List<Double>> points, int first, TimeColumns time) {
        Map<List<Double>, Integer> numbers = new HashMap<>();
        List<String> ids = new ArrayList<>();
        for (List<Double> point : points) {
            numbers.putIfAbsent(point, numbers.size());
            ids.add(String.valueOf(first + (time.isEmpty() ? ids.size() : numbers.get(point))));
        }
        return new Found(ABSENT, ids, ABSENT);
    }
}
