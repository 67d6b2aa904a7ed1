package sparrow.input.table;

import static sparrow.input.ErrorMessages.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.failure.Spelling;
import sparrow.input.ErrorMessages;

/** A grid's lines of data under their headings. Its readers take the columns that they need, one after another. */
public final class Table {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|mean|average|avg)( ?[(\\[].*)?:?");
    private static final Pattern INDEX_HEADING = Pattern.compile("(?i)|unnamed: 0|index|idx|row|id|#");

    public final Grid grid;
    public final List<Line> body;
    /** One for each of the file's columns, or none. */
    public final List<String> headings;

    public final int width;
    final Map<Integer, String> taken = new HashMap<>();

    public Table(Grid grid, List<Line> body, List<String> headings) {
        this.grid = grid;
        this.body = body;
        this.headings = headings;
        width = body.stream().mapToInt(Line::width).reduce(headings.size(), Math::max);
    }

    /** The lines, less the totals and means at their end. */
    public static List<Line> withoutTotals(List<Line> lines) {
        int end = lines.size();
        while (end > 1 && TOTAL.matcher(lines.get(end - 1).cell(0)).matches()) {
            end--;
        }
        lines.subList(end, lines.size()).forEach(line -> line.skip("total"));
        return lines.subList(0, end);
    }

    /** Whether these lines' first cells count up as the row numbers of pandas (from 0) or R (from 1) do. */
    public static boolean isNumbered(List<Line> lines) {
        return isNumbered(lines, 0) || isNumbered(lines, 1);
    }

    public static boolean isNumbered(List<Line> lines, int start) {
        return IntStream.range(0, lines.size())
                .allMatch(i -> lines.get(i).cell(0).equals(String.valueOf(start + i)));
    }

    public static boolean isIndexHeading(String heading) {
        return INDEX_HEADING.matcher(heading).matches();
    }

    /** Whether the first column is headed as the rows' numbers may be. */
    public boolean hasIndex() {
        return !headings.isEmpty() && isIndexHeading(headings.get(0));
    }

    public Column column(int position) {
        return new Column(this, position);
    }

    public Column none() {
        return column(-1);
    }

    /** The columns that pass the test, in a list that the caller may change. */
    public List<Column> all(Predicate<Column> test) {
        return IntStream.range(0, width)
                .mapToObj(this::column)
                .filter(test)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Those of them that are not taken. */
    public List<Column> where(Predicate<Column> test) {
        return all(column -> column.isFree() && test.test(column));
    }

    /** The first of those, if any. */
    public Column first(Predicate<Column> test) {
        return where(test).stream().findFirst().orElse(none());
    }

    /** The column, taken or not, that a user names by its heading or its number from 1, if any. */
    public Column find(String name) {
        String spelling = Headings.spelling(name);
        boolean hasWords = !Headings.words(name).isEmpty();
        List<Column> withUnit = all(each -> Headings.withoutUnit(each.heading()).equalsIgnoreCase(name));
        return Stream.of(
                        all(each -> name.equals(each.heading())),
                        all(each -> name.equalsIgnoreCase(each.heading())),
                        all(each -> hasWords && spelling.equals(Headings.spelling(each.heading()))),
                        withUnit.size() == 1 ? withUnit : all(each -> name.equals(String.valueOf(each.position() + 1))))
                .flatMap(List::stream)
                .findFirst()
                .orElse(none());
    }

    /** The same, or a refusal that names the option. */
    public Column require(String option, String name) {
        Column column = find(name);
        if (!column.exists()) {
            String advice = Spelling.closest(name, headings)
                    .map(heading -> "did you mean " + quote(heading) + "?")
                    .orElse("it has " + ErrorMessages.list(headings));
            throw grid.error("has no column " + quote(name) + " for " + option + "; "
                    + (headings.isEmpty() ? "it has no header, so give a number from 1 to " + width : advice));
        }
        return column;
    }

    /** Notes the columns that nobody took, unless they are merely a sheet's margin. */
    public void skipTheRest() {
        if (hasIndex() && column(0).isFree()) {
            column(0).take();
            grid.skipped.add("the index column");
        }
        List<Column> unused = where(each -> !each.heading().isEmpty() || !each.all(String::isEmpty));
        if (!unused.isEmpty()) {
            grid.skipped.add((unused.size() == 1 ? "column " : "columns ") + Column.labels(unused));
        }
    }

    /** Notes something that the user should know of how the table was read. */
    public void aside(String clause) {
        grid.skipped.aside(clause);
    }

    /** A cell too many is often a decimal comma between commas, which shifts every cell after it. */
    public void checkWidths() {
        for (Line line : body) {
            if (line.width() > headings.size() && !headings.isEmpty() && grid.delimiter == Delimiter.COMMA) {
                throw line.unlikeHeader(line.width(), headings.size());
            }
        }
    }
}
