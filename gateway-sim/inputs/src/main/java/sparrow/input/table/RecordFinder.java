package sparrow.input.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sparrow.input.ErrorMessages;

/**
 * Finds a file's records, below any title and header. A line in doubt counts as a record: a mistyped one is then
 * refused, where skipping it would change the problem.
 */
public final class RecordFinder {
    private static final Pattern TELLING_UNIT = Pattern.compile("[(\\[]?(%|k?m|°[NSEW]?|deg(rees?)?)[)\\]]?");

    private final Grid grid;
    private final List<Attribute> required;
    private final Predicate<List<String>> namesColumns;
    private final boolean onlyIds;

    private RecordFinder(Grid grid, List<Attribute> required, Predicate<List<String>> namesColumns) {
        this.grid = grid;
        this.required = required;
        this.namesColumns = namesColumns;
        onlyIds = required.stream().noneMatch(Attribute::holdsNumbers);
    }

    /** Finds at least one record of those attributes. The test knows a header by its cells. */
    public static Table find(Grid grid, List<Attribute> required, Predicate<List<String>> namesColumns) {
        if (namesColumns.test(grid.comment)
                && !namesColumns.test(grid.lines.get(0).cells())) {
            grid.uncomment();
        }
        return new RecordFinder(grid, required, namesColumns).table();
    }

    /** Whether the records may begin with a column that only numbers them, or is empty. */
    public static boolean hasIndex(Table table, List<Attribute> required) {
        if (table.width <= required.size() || !table.headings.isEmpty()) {
            return table.width > required.size() && table.hasIndex();
        }
        // Ids often count from 0 too, so there is doubt only where every cell fits with the first column left out.
        // "0 1 1", "1 2 1", "2 3 1" is a chain of perfect links: shifted, it would link node 1 with itself.
        Predicate<Line> fitsShifted = line -> IntStream.range(0, required.size())
                        .allMatch(a -> required.get(a).fits(line.cell(a + 1)))
                && (required.get(required.size() - 1).holdsNumbers()
                        || !line.cell(1).equals(line.cell(2)));
        List<Line> body = table.body;
        boolean inDoubt =
                body.size() > 2 && Table.isNumbered(body, 0) && body.stream().allMatch(fitsShifted);
        return inDoubt ? table.grid.firstColumnIsLabels() : table.column(0).all(String::isEmpty);
    }

    private Table table() {
        int first = firstRecord();
        if (first == grid.lines.size()) {
            throw grid.error("has no row of " + Attribute.names(required));
        }
        Line top = grid.lines.get(first);
        // Such as "-, km, km": no numbers, and no id either.
        boolean hasUnits = first > 0
                && grid.last().hasNumber()
                && !top.hasNumber()
                && top.cell(0).matches("-*|[(\\[].*");
        if (hasUnits) {
            top.skip("units");
        }
        List<Line> lines = grid.from(hasUnits ? first + 1 : first);
        List<Line> body = onlyIds ? lines : Table.withoutTotals(lines);
        List<String> headings = new ArrayList<>(first == 0 ? List.of() : headings(first - 1, body));
        for (int position = 0; hasUnits && position < headings.size(); position++) {
            Matcher unit = TELLING_UNIT.matcher(top.cell(position));
            if (unit.matches() && (!grid.isSpaced() || top.width() == headings.size())) {
                headings.set(position, headings.get(position) + " (" + unit.group(1) + ")");
            }
        }
        return new Table(grid, body, headings);
    }

    /** The line above the records is a header if it names the columns, or is as wide as they are. */
    private List<String> headings(int index, List<Line> body) {
        Line above = grid.lines.get(index);
        Line top = body.get(0);
        boolean named = namesColumns.test(above.cells());
        boolean isTitle = !named && above.width() != top.width() && above.width() != top.size();
        grid.skipped.title(grid.lines.subList(0, isTitle ? index + 1 : index));
        if (isTitle) {
            return List.of();
        }
        if (!named) {
            above.skip("header");
            return above.cells();
        }
        List<String> headings = Alignment.headings(above, body, each -> hasRowNames(each, body));
        if (grid.isSpaced()
                && body.stream().allMatch(line -> line.width() < headings.size())
                && !namesColumns.test(headings.subList(0, Math.min(headings.size(), required.size())))) {
            throw above.error("has " + headings.size() + " words for " + ErrorMessages.count(top.width(), "column")
                    + "; write each heading without spaces, or in double quotes");
        }
        return headings;
    }

    private boolean hasRowNames(List<String> headings, List<Line> body) {
        boolean numbered = Alignment.hasRowNumbers(body, required.get(0).isMentionedIn(headings.get(0)));
        IntPredicate fits = shift -> required.stream()
                .allMatch(attribute -> IntStream.range(0, headings.size())
                        .filter(position -> attribute.isMentionedIn(headings.get(position)))
                        .allMatch(position ->
                                body.stream().allMatch(line -> attribute.fits(line.cell(position + shift)))));
        return fits.test(1) && (numbered || !fits.test(0));
    }

    /** The index of its line, or the number of lines if none is a record. */
    private int firstRecord() {
        List<Line> searched = grid.beginning();
        int first = (int)
                searched.stream().takeWhile(line -> !isPlainlyRecord(line)).count();
        // A title can pass for a record, but not just above a header of another width that names the columns.
        for (int i = 0; i < Math.min(searched.size(), first + 4); i++) {
            Line line = searched.get(i);
            boolean isHeader = !(onlyIds && line.hasNumber()) && namesColumns.test(line.cells());
            if (isHeader && (i <= first || line.width() != searched.get(first).width())) {
                return i + 1;
            }
        }
        while (first > 0 && !isPandasHeader(searched.get(first - 1)) && mayBeRecord(first - 1)) {
            first--;
        }
        return first;
    }

    /** A line of numbers alone is one, and so is a line with numbers where the last has them. */
    private boolean isPlainlyRecord(Line line) {
        Line last = grid.last();
        int compared = Math.max(required.size(), Math.min(line.width(), last.width()));
        boolean isLikeLast = IntStream.range(0, compared).allMatch(i -> line.isNumeric(i) == last.isNumeric(i));
        return !isPandasHeader(line) && line.hasNumber() && (line.numbers() == line.width() || isLikeLast);
    }

    private boolean mayBeRecord(int index) {
        Line line = grid.lines.get(index);
        if (line.isNumeric(0) || line.width() < required.size()) {
            return line.isNumeric(0);
        }
        if (!onlyIds) {
            return line.hasNumber() && line.width() <= grid.last().width();
        }
        // Ids may be words, but in a connected network of several links, one end of each link is named again.
        List<String> ends = List.of(line.cell(0), line.cell(1));
        boolean recurs = grid.from(index + 1).stream()
                .anyMatch(below -> ends.contains(below.cell(0)) || ends.contains(below.cell(1)));
        return line.equals(grid.last()) || (recurs && (line.width() == required.size() || line.hasNumber()));
    }

    /** As in ",0,1,2". */
    private boolean isPandasHeader(Line line) {
        return line.cell(0).isEmpty() && line.countsFromZero(1) && !line.equals(grid.last());
    }
}
