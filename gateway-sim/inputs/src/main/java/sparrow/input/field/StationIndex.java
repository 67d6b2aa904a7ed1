package sparrow.input.field;

import static sparrow.input.table.Records.ABSENT;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sparrow.input.ErrorMessages;
import sparrow.input.table.Headings;
import sparrow.input.table.NodeNames;
import sparrow.input.table.Skipped;

/** Finds stations by their ids, whatever the letter case or leading zeros. */
public final class StationIndex {

    final List<String> ids;
    private final Map<String, Integer> byId = new HashMap<>();
    private final Map<String, Integer> byLooseId = new HashMap<>();
    private final UnaryOperator<String> loose;
    private final Function<String, List<String>> inner;

    public StationIndex(List<String> ids) {
        this(ids, NodeNames::loose, heading -> List.of());
    }

    private StationIndex(List<String> ids, UnaryOperator<String> loose, Function<String, List<String>> inner) {
        this.ids = ids;
        this.loose = loose;
        this.inner = inner;
        for (int station = 0; station < ids.size(); station++) {
            byId.put(ids.get(station), station);
            byLooseId.merge(loose.apply(ids.get(station)), station, (one, another) -> ABSENT);
        }
    }

    /**
     * An index that also finds ids in headings as programs write them: {@code X101} and {@code m3.1} from R,
     * {@code A (°C)}, and {@code temp_A} or {@code A_temp} for the quantity given.
     */
    StationIndex inHeadings(String quantity) {
        String word = Pattern.quote(quantity);
        Pattern affix = Pattern.compile("(?i)^" + word + "[._ ]|[._ ]" + word + "$");
        return new StationIndex(
                ids,
                id -> NodeNames.loose(id).replaceAll("[^\\p{L}\\d_]", "."),
                heading -> List.of(
                        heading.replaceFirst("^X(?=\\d)", ""),
                        Headings.withoutUnit(heading),
                        affix.matcher(Headings.withoutUnit(heading)).replaceFirst("")));
    }

    /** The station's place among the ids, or a negative number. */
    public int find(String id) {
        int station = findWhole(id);
        for (Iterator<String> parts = inner.apply(id).iterator(); station == ABSENT && parts.hasNext(); ) {
            station = findWhole(parts.next());
        }
        return station;
    }

    private int findWhole(String id) {
        Integer exact = byId.get(id);
        return exact != null ? exact : byLooseId.getOrDefault(loose.apply(id), ABSENT);
    }

    /** How many different stations these cells name. */
    long named(List<String> cells) {
        return cells.stream()
                .distinct()
                .mapToInt(this::find)
                .filter(station -> station != ABSENT)
                .distinct()
                .count();
    }

    /**
     * Notes the stations for which a table has no such thing as a column or a row, and those that are of no station.
     */
    void noteUnmatched(IntPredicate isPresent, List<String> strangers, String thing, Skipped skipped) {
        if (!strangers.isEmpty()) {
            skipped.add("the " + thing + "s of no station (" + ErrorMessages.list(strangers) + ")");
        }
        List<String> silent = IntStream.range(0, ids.size())
                .filter(isPresent.negate())
                .mapToObj(ids::get)
                .toList();
        if (!silent.isEmpty()) {
            skipped.aside("has no " + thing + " for " + ErrorMessages.count(silent.size(), "station") + " ("
                    + ErrorMessages.list(silent) + "), which will only relay");
        }
    }
}
