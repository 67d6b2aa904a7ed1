package sparrow.input.table;

import static sparrow.input.ErrorMessages.quote;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.failure.Spelling;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;
import sparrow.input.table.Grid.Line;

/** A table's lines under their headings, without what stands above and below them. Columns count from 0. */
public final class Records {
    /** The position of a column that is not there. */
    public static final int ABSENT = -1;

    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|mean|average|avg)( ?[(\\[].*)?:?");
    private static final Pattern INDEX_HEADING = Pattern.compile("(?i)|unnamed: 0|index|idx|row|id|#");

    public final Grid grid;
    public final List<Line> body;
    /** One for each of the file's columns, or none. */
    public final List<String> headings;
    /** The number of columns. */
    public final int width;

    public Records(Grid grid, List<Line> body, List<String> headings) {
        this.grid = grid;
        this.body = body;
        this.headings = headings;
        width = Math.max(
                headings.size(), body.stream().mapToInt(Line::width).max().orElse(0));
    }

    /** The lines, less the totals and means at their end. */
    public static List<Line> withoutTotals(Grid grid, List<Line> lines) {
        int end = lines.size();
        while (end > 1 && TOTAL.matcher(lines.get(end - 1).cell(0)).matches()) {
            end--;
        }
        lines.subList(end, lines.size()).forEach(line -> grid.skipped.line("total", line));
        return lines.subList(0, end);
    }

    public static boolean isIndexHeading(String heading) {
        return INDEX_HEADING.matcher(heading).matches();
    }

    /** Whether the first column is headed as the rows' numbers may be. */
    public boolean hasIndex() {
        return !headings.isEmpty() && isIndexHeading(headings.get(0));
    }

    /** The column's heading, which is empty where it has none. */
    public String heading(int position) {
        return position >= 0 && position < headings.size() ? headings.get(position) : "";
    }

    /** The columns as a message names them: by their headings, or else by their numbers from 1. */
    public String labels(List<Integer> positions) {
        return ErrorMessages.list(positions.stream()
                .map(position -> heading(position).isEmpty() ? String.valueOf(position + 1) : heading(position))
                .toList());
    }

    public String label(int position) {
        return labels(List.of(position));
    }

    /** The column's first cell. */
    public String top(int position) {
        return body.get(0).cell(position);
    }

    public Stream<String> cells(int position) {
        return body.stream().map(line -> line.cell(position));
    }

    /** Whether most of the column's cells that hold anything pass the test. */
    public boolean mostly(int position, Predicate<String> test) {
        return cells(position)
                        .mapToInt(cell -> Numerals.isGap(cell) ? 0 : test.test(cell) ? 1 : -1)
                        .sum()
                > 0;
    }

    /** The positions of the columns that pass the test. */
    public List<Integer> where(IntPredicate test) {
        return IntStream.range(0, width).filter(test).boxed().toList();
    }

    /** The first of them, or {@link #ABSENT}. */
    public int first(IntPredicate test) {
        return IntStream.range(0, width).filter(test).findFirst().orElse(ABSENT);
    }

    /** The column that a user names by its heading or its number from 1, or {@link #ABSENT}. */
    public int find(String name) {
        for (Predicate<String> match : List.<Predicate<String>>of(
                name::equals,
                name::equalsIgnoreCase,
                heading -> !Headings.words(name).isEmpty()
                        && Headings.spelling(heading).equals(Headings.spelling(name)))) {
            int found = first(position -> match.test(heading(position)));
            if (found != ABSENT) {
                return found;
            }
        }
        List<Integer> withUnit =
                where(position -> Headings.withoutUnit(heading(position)).equalsIgnoreCase(name));
        return withUnit.size() == 1 ? withUnit.get(0) : first(position -> name.equals(String.valueOf(position + 1)));
    }

    /** The same, or a refusal that names the option. */
    public int require(String option, String name) {
        int position = find(name);
        if (position == ABSENT) {
            String advice = Spelling.closest(name, headings)
                    .map(heading -> "did you mean " + quote(heading) + "?")
                    .orElse("it has " + ErrorMessages.list(headings));
            throw grid.error("has no column " + quote(name) + " for " + option + "; "
                    + (headings.isEmpty() ? "it has no header, so give a number from 1 to " + width : advice));
        }
        return position;
    }

    /** A cell as the id of a node or a station, which is neither empty nor more than one line. */
    public String id(Line line, int position, String noun) {
        String cell = line.cell(position);
        if (cell.chars().anyMatch(Character::isISOControl)) {
            throw grid.error(line, position, quote(cell) + " holds a line break or another control character");
        }
        // Among numbers, NA is a missing id; among words, it may be a name.
        if (cell.isEmpty()
                || (Numerals.isNoValue(cell)
                        && (Numerals.isNumber(top(position))
                                || Numerals.isNumber(body.get(body.size() - 1).cell(position))))) {
            throw grid.error(
                    line, position, "the " + noun + " is missing" + (cell.isEmpty() ? "" : ": found " + quote(cell)));
        }
        return NodeNames.plain(cell);
    }

    /** Notes the columns that are not among these, unless they are merely a sheet's margin. */
    public void skipAllBut(List<Integer> used) {
        int first = hasIndex() && !used.contains(0) ? 1 : 0;
        if (first == 1) {
            grid.skipped.add("the index column");
        }
        List<Integer> unused = where(position -> position >= first
                && !used.contains(position)
                && (!heading(position).isEmpty() || !cells(position).allMatch(String::isEmpty)));
        if (!unused.isEmpty()) {
            grid.skipped.add((unused.size() == 1 ? "column " : "columns ") + labels(unused));
        }
    }

    /** A cell too many is often a decimal comma between commas, which shifts every cell after it. */
    public void checkWidths() {
        for (Line line : body) {
            if (line.width() > headings.size() && !headings.isEmpty() && grid.delimiter == Delimiter.COMMA) {
                throw grid.unlikeHeader(line, line.width(), headings.size());
            }
        }
    }
}
