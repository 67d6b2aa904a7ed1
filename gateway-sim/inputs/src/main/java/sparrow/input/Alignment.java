package sparrow.input;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparrow.input.Grid.Line;

/** Helps to put headings over their columns, where a header has more cells than the rows below it, or fewer. */
final class Alignment {
    private static final Pattern TWO_WORDS =
            Pattern.compile("(?i)(station|site|node|sensor|mote) (id|no\\.?|nr\\.?|number|code|name)");

    private Alignment() {}

    /** A header's cells. Empty ones at its end are columns too, if some row fills them. */
    static List<String> headings(Line header, List<Line> body) {
        int cells = header.cellEnds().length;
        int filled = body.stream().mapToInt(Line::width).max().orElse(0);
        // Where other rows lack them, digits there may be half of a number with a decimal comma.
        boolean unnamedLast = filled > header.width()
                && (body.stream().allMatch(line -> line.cellEnds().length >= cells)
                        || body.stream().noneMatch(line -> Numerals.isNumber(line.cell(header.width()))));
        return IntStream.range(0, unnamedLast ? Math.min(filled, cells) : header.width())
                .mapToObj(header::cell)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Between spaces, {@code x (m)} and {@code Station ID} fall apart into two cells. */
    static List<String> rejoined(Grid grid, List<String> cells, List<Line> body) {
        if (grid.delimiter != Delimiter.SPACES) {
            return new ArrayList<>(cells);
        }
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

    /** R writes no heading above the rows' names, so that every row has one cell more than the header. */
    static boolean isOneShort(List<String> headings, List<Line> body) {
        return body.stream().allMatch(line -> line.cellEnds().length == headings.size() + 1)
                && body.stream().anyMatch(line -> line.width() > headings.size());
    }

    /** Whether the first cells are rising whole numbers, as rows' numbers still are after some rows were dropped. */
    static boolean beginsWithRowNumbers(List<Line> body) {
        return body.stream().allMatch(line -> line.cell(0).matches("\\d{1,7}"))
                && IntStream.range(1, body.size())
                        .allMatch(k -> Integer.parseInt(body.get(k).cell(0))
                                > Integer.parseInt(body.get(k - 1).cell(0)));
    }
}
