package sparrow.input.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sparrow.input.Numerals;
import sparrow.input.table.Grid.Line;
import sparrow.input.time.Timestamp;

/** Puts headings over their columns, where a header has more cells than the rows below it, or fewer. */
public final class Alignment {
    private static final Pattern TWO_WORDS =
            Pattern.compile("(?i)(station|site|node|sensor|mote) (id|no\\.?|nr\\.?|number|code|name)");

    private Alignment() {}

    /**
     * The headings of a header's cells, one for each column.
     *
     * @param hasRowNames asked, with the headings so far, where every row has one cell more, as when R wrote it
     */
    public static List<String> headings(Grid grid, Line header, List<Line> body, Predicate<List<String>> hasRowNames) {
        List<String> named = header.cells(namedColumns(header, body));
        List<String> headings = grid.delimiter == Delimiter.SPACES ? rejoined(named, body) : new ArrayList<>(named);
        int size = headings.size();
        if (body.stream().noneMatch(line -> line.width() > size)) {
            return headings;
        }
        // Between spaces, a date and a time of day are two cells under one heading.
        Line top = body.get(0);
        for (int position = 1;
                position <= size && top.width() == size + 1 && grid.delimiter == Delimiter.SPACES;
                position++) {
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

    /**
     * Whether the first cells number the rows, perhaps with some dropped. Between commas, they may be half a number.
     */
    public static boolean hasRowNumbers(Grid grid, List<Line> body, boolean mayBeIds) {
        double[] numbers = body.stream()
                .mapToDouble(line -> line.cell(0).matches("\\d{1,7}") ? Numerals.parse(line.cell(0)) : Double.NaN)
                .toArray();
        boolean rising =
                numbers.length > 1 && IntStream.range(1, numbers.length).allMatch(k -> numbers[k] > numbers[k - 1]);
        return grid.delimiter != Delimiter.COMMA && (Grid.isNumbered(body) || (rising && !mayBeIds));
    }

    /** Empty cells at a header's end are columns too, if some row fills them. */
    private static int namedColumns(Line header, List<Line> body) {
        int named = header.width();
        int filled = body.stream().mapToInt(Line::width).max().orElse(0);
        // A row with more cells than the others has slipped, unless its last is plainly a remark.
        var sizes = body.stream().mapToInt(Line::size).summaryStatistics();
        boolean unnamedLast = filled > named
                && sizes.getMax() == header.size()
                && (sizes.getMin() == header.size()
                        || body.stream().noneMatch(line -> Numerals.isNumber(line.cell(named))));
        return unnamedLast ? Math.min(filled, header.size()) : named;
    }

    /** Between spaces, {@code x (m)} and {@code Station ID} fall apart into two cells. */
    private static List<String> rejoined(List<String> cells, List<Line> body) {
        List<String> headings = new ArrayList<>();
        for (String cell : cells) {
            int last = headings.size() - 1;
            if (last >= 0 && (cell.matches("[(\\[].*") || headings.get(last).matches(".*[(\\[][^)\\]]*+"))) {
                headings.set(last, headings.get(last) + " " + cell);
            } else {
                headings.add(cell);
            }
        }
        int narrowest = body.stream().mapToInt(Line::width).min().orElse(0);
        for (int k = 1; k < headings.size() && headings.size() > narrowest; k++) {
            String pair = headings.get(k - 1) + " " + headings.get(k);
            if (TWO_WORDS.matcher(pair).matches()) {
                headings.set(k - 1, pair);
                headings.remove(k);
            }
        }
        return headings;
    }
}
