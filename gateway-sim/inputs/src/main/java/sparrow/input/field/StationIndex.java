package sparrow.input.field;

import static sparrow.input.ErrorMessages.quote;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.input.ErrorMessages;
import sparrow.input.table.Column;
import sparrow.input.table.Grid;
import sparrow.input.table.Headings;
import sparrow.input.table.Line;
import sparrow.input.table.NodeNames;
import sparrow.input.table.Table;

/** Finds stations by their ids, whatever the letter case or leading zeros. */
public final class StationIndex {
    final List<String> ids;
    private final Map<String, Integer> byId = new HashMap<>();
    private final Map<String, Integer> byLooseId = new HashMap<>();
    private final @Nullable String quantity;

    public StationIndex(List<String> ids) {
        this(ids, null);
    }

    /**
     * With a quantity, it also finds ids in headings as programs write them: {@code X101} and {@code m3.1} from R,
     * {@code A (°C)}, and {@code temp_A} or {@code A_temp}.
     */
    StationIndex(List<String> ids, @Nullable String quantity) {
        this.ids = ids;
        this.quantity = quantity;
        for (int station = 0; station < ids.size(); station++) {
            byId.put(ids.get(station), station);
            byLooseId.merge(loose(ids.get(station)), station, (one, another) -> -1);
        }
    }

    /** The station's place among the ids, or a negative number. */
    public int find(String id) {
        int station = findWhole(id);
        if (station >= 0 || quantity == null) {
            return station;
        }
        String bare = Headings.withoutUnit(id);
        String affix = "(?i)^" + Pattern.quote(quantity) + "[._ ]|[._ ]" + Pattern.quote(quantity) + "$";
        return Stream.of(id.replaceFirst("^X(?=\\d)", ""), bare, bare.replaceFirst(affix, ""))
                .mapToInt(this::findWhole)
                .reduce(-1, (found, next) -> found >= 0 ? found : next);
    }

    private int findWhole(String id) {
        Integer exact = byId.get(id);
        return exact != null ? exact : byLooseId.getOrDefault(loose(id), -1);
    }

    private String loose(String id) {
        return quantity == null ? NodeNames.loose(id) : NodeNames.loose(id).replaceAll("[^\\p{L}\\d_]", ".");
    }

    /** How many different stations these cells name. */
    long named(Collection<String> cells) {
        return cells.stream()
                .mapToInt(this::find)
                .filter(station -> station >= 0)
                .distinct()
                .count();
    }

    /** The station of each of a column's cells, of which at least one must have one. */
    int[] ofRows(Column column) {
        Table table = column.table();
        Map<String, Integer> known = new LinkedHashMap<>();
        int[] stationOfRow = column.cells()
                .mapToInt(id -> known.computeIfAbsent(id, this::find))
                .toArray();
        for (Line line : known.containsKey("") ? table.body : List.<Line>of()) {
            if (column.in(line).isEmpty() && line.width() == table.headings.size()) {
                throw line.error(column.position(), "the station is missing");
            }
        }
        List<String> strangers =
                known.keySet().stream().filter(id -> find(id) < 0).toList();
        if (strangers.size() == known.size()) {
            throw table.grid.error("column " + column.label() + " names no station such as " + quote(ids.get(0))
                    + ", but " + ErrorMessages.list(strangers));
        }
        noteUnmatched(Set.copyOf(known.values()), strangers, "row", table.grid);
        return stationOfRow;
    }

    /** Notes the columns or rows that are of no station, and the stations that have none. */
    void noteUnmatched(Set<Integer> present, List<String> strangers, String thing, Grid grid) {
        if (!strangers.isEmpty()) {
            grid.skipped.add("the " + thing + "s of no station (" + ErrorMessages.list(strangers) + ")");
        }
        List<String> silent =
                ids.stream().filter(id -> !present.contains(byId.get(id))).toList();
        if (!silent.isEmpty()) {
            grid.skipped.aside("has no " + thing + " for " + ErrorMessages.count(silent.size(), "station") + " ("
                    + ErrorMessages.list(silent) + "), which will only relay");
        }
    }
}
