package sparrow.input.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;
import sparrow.input.table.Grid.Line;

/**
 * Finds a file's records, below any title and header. A line in doubt counts as a record: a
 * mistyped one is then refused, where skipping it would change the problem.
 */
public final class RecordFinder {
    private static final Pattern NO_UNIT = Pattern.compile("-*|[(\\[].*");
    private static final Pattern TELLING_UNIT = Pattern.compile("[(\\[]?(%|k?m|°[NSEW]?|deg(rees?)?)[)\\]]?");

    private final Grid grid;
    private final List<Attribute> required;
    private final Predicate<List<String>> namesColumns;
    private final boolean onlyIds;

    private RecordFinder(Grid grid, List<Attribute> required, Predicate<List<String>> namesColumns) {
        this.namesColumns = namesColumns;
        this.grid = grid;
        this.required = required;
        this.onlyIds = required.stream().noneMatch(Attribute::holdsNumbers);
    }

    /** Finds at least one record of those columns. The test knows a header by its cells. */
    public static Records find(Grid grid, List<Attribute> required, Predicate<List<String>> namesColumns) {
        boolean inComment = namesColumns.test(grid.comment())
                && !namesColumns.test(grid.lines.get(0).cells());
        return new RecordFinder(inComment ? grid.underComment() : grid, required, namesColumns).records();
    }

    private Records records() {
        int first = firstRecord();
        List<Line> body = grid.lines.subList(first, grid.lines.size());
        if (body.isEmpty()) {
            throw grid.error("has no row of " + Attribute.names(required));
        }
        Line top = body.get(0);
        // Such as "-, km, km": no numbers, and no id either.
        boolean hasUnits = first > 0
                && body.size() > 1
                && grid.last().hasNumber()
                && !top.hasNumber()
                && NO_UNIT.matcher(top.cell(0)).matches();
        if (hasUnits) {
            grid.skipped.line("units", top);
            body = body.subList(1, body.size());
        }
        body = onlyIds ? body : Records.withoutTotals(grid, body);
        List<String> headings = new ArrayList<>(headings(grid.lines.subList(0, first), body));
        for (int position = 0; hasUnits && position < headings.size(); position++) {
            Matcher unit = TELLING_UNIT.matcher(top.cell(position));
            if (unit.matches() && (grid.delimiter != Delimiter.SPACES || top.width() == headings.size())) {
                headings.set(position, headings.get(position) + " (" + unit.group(1) + ")");
            }
        }
        return new Records(grid, body, headings);
    }

    private List<String> headings(List<Line> preamble, List<Line> body) {
        if (preamble.isEmpty()) {
            return List.of();
        }
        Line above = preamble.get(preamble.size() - 1);
        Line top = body.get(0);
        boolean named = namesColumns.test(above.cells());
        if (!named && above.width() != top.width() && above.width() != top.size()) {
            grid.skipped.title(preamble);
            return List.of();
        }
        grid.skipped.title(preamble.subList(0, preamble.size() - 1));
        if (!named) {
            grid.skipped.line("header", above);
            return above.cells();
        }
        List<String> headings = Alignment.headings(grid, above, body, each -> hasRowNames(each, body));
        if (grid.delimiter == Delimiter.SPACES
                && body.stream().allMatch(line -> line.width() < headings.size())
                && !namesColumns.test(headings.subList(0, Math.min(headings.size(), required.size())))) {
            throw grid.error(
                    above,
                    "has " + headings.size() + " words for " + ErrorMessages.count(top.width(), "column")
                            + "; write each heading without spaces, or in double quotes");
        }
        return headings;
    }

    private boolean hasRowNames(List<String> headings, List<Line> body) {
        boolean numbered = Alignment.hasRowNumbers(grid, body, required.get(0).isMentionedIn(headings.get(0)));
        return fits(headings, body, 1) && (numbered || !fits(headings, body, 0));
    }

    private boolean fits(List<String> headings, List<Line> body, int shift) {
        for (Attribute column : required) {
            for (int position = 0; position < headings.size(); position++) {
                int shifted = position + shift;
                if (column.isMentionedIn(headings.get(position))
                        && !body.stream().allMatch(line -> column.fits(line.cell(shifted)))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The index of its line, or the number of lines if none is a record. */
    private int firstRecord() {
        int searched = Math.min(grid.lines.size(), Grid.LONGEST_PREAMBLE);
        int first = 0;
        while (first < searched && !isPlainlyRecord(first)) {
            first++;
        }
        // A title can pass for a record, but not just above a header of another width that names the columns.
        for (int i = 0; i < Math.min(searched, first + 4); i++) {
            Line line = grid.lines.get(i);
            if (isNamedHeader(line)
                    && (i <= first || line.width() != grid.lines.get(first).width())) {
                return i + 1;
            }
        }
        while (first > 0 && mayBeRecord(first - 1)) {
            first--;
        }
        return first;
    }

    private boolean isPlainlyRecord(int index) {
        Line line = grid.lines.get(index);
        if (isUnnamedPandasHeader(index) || !line.hasNumber()) {
            return false;
        }
        Line last = grid.last();
        int compared = Math.max(required.size(), Math.min(line.width(), last.width()));
        return line.cells().stream().allMatch(Numerals::isMeantAsNumber)
                || IntStream.range(0, compared)
                        .allMatch(
                                i -> Numerals.isMeantAsNumber(line.cell(i)) == Numerals.isMeantAsNumber(last.cell(i)));
    }

    private boolean mayBeRecord(int index) {
        Line line = grid.lines.get(index);
        if (isUnnamedPandasHeader(index)) {
            return false;
        }
        if (onlyIds) {
            return Numerals.isMeantAsNumber(line.cell(0))
                    || (line.width() >= required.size() && (index == grid.lines.size() - 1 || recursBelow(index)));
        }
        return line.hasNumber()
                && (Numerals.isMeantAsNumber(line.cell(0))
                        || (line.width() >= required.size()
                                && line.width() <= grid.last().width()));
    }

    /** Ids may be words, but in a connected network of several links, one end of each link is named again. */
    private boolean recursBelow(int index) {
        Line line = grid.lines.get(index);
        List<String> ends = List.of(line.cell(0), line.cell(1));
        return (line.width() == required.size() || line.hasNumber())
                && grid.lines.stream()
                        .skip(index + 1L)
                        .anyMatch(below -> ends.contains(below.cell(0)) || ends.contains(below.cell(1)));
    }

    private boolean isUnnamedPandasHeader(int index) {
        Line line = grid.lines.get(index);
        return line.cell(0).isEmpty() && line.countsFromZero(1) && index < grid.lines.size() - 1;
    }

    private boolean isNamedHeader(Line line) {
        return !(onlyIds && line.hasNumber()) && namesColumns.test(line.cells());
    }
}
