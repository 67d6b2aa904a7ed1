package sparrow.input.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sparrow.input.Numerals;
import sparrow.input.time.Timestamp;

/** Puts headings over their columns, where a header has more cells than the rows below it, or fewer. */
public final class Alignment {
    private static final String TWO_WORDS = "(?i)(station|site|node|sensor|mote) (id|n[or]\\.?|number|code|name)";

    private Alignment() {}

    /**
     * The headings of a header's cells, one for each column.
     *
     * @param hasRowNames asked, with the headings so far, where every row has one cell more, as when R wrote it
     */
    public static List<String> headings(Line header, List<Line> body, Predicate<List<String>> hasRowNames) {
        List<String> headings = new ArrayList<>(header.cells());
        headings.addAll(Collections.nCopies(unnamedColumns(header, body), ""));
        boolean spaced = header.grid().isSpaced();
        if (spaced) {
            // Between spaces, "x (m)" and "Station ID" fall apart into two cells.
            int narrowest = body.stream().mapToInt(Line::width).min().orElse(0);
            join(headings, (one, next) -> next.matches("[(\\[].*") || one.matches(".*[(\\[][^)\\]]*+"));
            join(headings, (one, next) -> headings.size() > narrowest && (one + " " + next).matches(TWO_WORDS));
        }
        int size = headings.size();
        if (body.stream().noneMatch(line -> line.width() > size)) {
            return headings;
        }
        // Between spaces, a date and a time of day are two cells under one heading.
        Line top = body.get(0);
        for (int position = 1; spaced && top.width() == size + 1 && position <= size; position++) {
            if (top.cell(position).contains(":") && Timestamp.isDate(top.cell(position - 1))) {
                headings.add(position, "");
                return headings;
            }
        }
        if (body.stream().allMatch(line -> line.size() == size + 1) && hasRowNames.test(headings)) {
            headings.add(0, "");
        }
        return headings;
    }

    /** Whether the first cells number the rows, some perhaps dropped. Between commas, they may be half a number. */
    public static boolean hasRowNumbers(List<Line> body, boolean mayBeIds) {
        IntToDoubleFunction number =
                row -> body.get(row).cell(0).matches("\\d{1,7}") ? body.get(row).value(0) : Double.NaN;
        boolean rising = body.size() > 1
                && IntStream.range(1, body.size()).allMatch(k -> number.applyAsDouble(k) > number.applyAsDouble(k - 1));
        return body.get(0).grid().delimiter != Delimiter.COMMA && (Table.isNumbered(body) || (rising && !mayBeIds));
    }

    /** Empty cells at a header's end are columns too, if some row fills them. */
    private static int unnamedColumns(Line header, List<Line> body) {
        int named = header.width();
        // A row with more cells than the others has slipped, unless its last is plainly a remark.
        var sizes = body.stream().mapToInt(Line::size).summaryStatistics();
        boolean inPlace = sizes.getMax() == header.size()
                && (sizes.getMin() == header.size()
                        || body.stream().noneMatch(line -> Numerals.isNumber(line.cell(named))));
        return inPlace ? body.stream().mapToInt(Line::width).reduce(named, Math::max) - named : 0;
    }

    private static void join(List<String> cells, BiPredicate<String, String> belongTogether) {
        for (int k = 1; k < cells.size(); k++) {
            while (k < cells.size() && belongTogether.test(cells.get(k - 1), cells.get(k))) {
                cells.set(k - 1, cells.get(k - 1) + " " + cells.remove(k));
            }
        }
    }
}
