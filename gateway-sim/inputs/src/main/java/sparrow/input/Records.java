package sparrow.input;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparrow.failure.Spelling;
import sparrow.input.Grid.Line;

/**
 * A {@link Table}'s lines, without what stands above and below them.
 *
 * @param headings one for each of the file's columns, or none
 */
record Records(List<Line> body, List<String> headings) {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|mean|average|avg)( ?[(\\[].*)?:?");
    private static final Pattern NO_UNIT = Pattern.compile("-*|[(\\[].*");
    private static final Pattern TELLING_UNIT = Pattern.compile("[(\\[]?(%|k?m|°[NSEW]?|deg(rees?)?)[)\\]]?");

    static Records of(Grid grid, List<Column> required) {
        return of(grid, required, cells -> Column.areNamedIn(required, cells));
    }

    /** The same, with the caller's own way to know a header. */
    static Records of(Grid grid, List<Column> required, Predicate<List<String>> namesColumns) {
        int first = FirstRecord.in(grid, required, namesColumns);
        List<Line> body = grid.lines.subList(first, grid.lines.size());
        if (body.isEmpty()) {
            throw grid.error("has no row of " + names(required));
        }
        List<Line> preamble = grid.lines.subList(0, first);
        boolean hasNumbers = required.stream().anyMatch(column -> column.kind == Column.Kind.NUMBER);
        List<String> units = List.of();
        if (first > 0 && body.size() > 1 && grid.last().hasNumber() && isUnits(body.get(0))) {
            units = body.get(0).cells();
            grid.skipped.line("units", body.get(0));
            body = body.subList(1, body.size());
        }
        body = hasNumbers ? withoutTotal(grid, body) : body;
        List<String> headings = new ArrayList<>(headings(grid, preamble, body, required, namesColumns));
        for (int position = 0; position < Math.min(units.size(), headings.size()); position++) {
            Matcher unit = TELLING_UNIT.matcher(units.get(position));
            if (unit.matches() && (grid.delimiter != Delimiter.SPACES || units.size() == headings.size())) {
                headings.set(position, headings.get(position) + " (" + unit.group(1) + ")");
            }
        }
        return new Records(body, headings);
    }

    static List<Line> withoutTotal(Grid grid, List<Line> body) {
        int end = body.size();
        while (end > 1 && TOTAL.matcher(body.get(end - 1).cell(0)).matches()) {
            end--;
        }
        body.subList(end, body.size()).forEach(line -> grid.skipped.line("total", line));
        return body.subList(0, end);
    }

    /** The number of columns. */
    int width() {
        return Math.max(
                headings.size(), body.stream().mapToInt(Line::width).max().orElseThrow());
    }

    /** The column's heading, which is empty where it has none. */
    String heading(int position) {
        return position >= 0 && position < headings.size() ? headings.get(position) : "";
    }

    /** The heading, or else the number from 1, as a user names the column. */
    String label(int position) {
        return heading(position).isEmpty() ? String.valueOf(position + 1) : heading(position);
    }

    /** Of these columns, the labels of those that are not merely a sheet's margin. */
    List<String> labelsInUse(IntStream positions) {
        return labels(positions
                .filter(position -> !heading(position).isEmpty()
                        || body.stream().anyMatch(line -> !line.cell(position).isEmpty()))
                .boxed()
                .toList());
    }

    List<String> labels(List<Integer> positions) {
        return positions.stream().map(this::label).toList();
    }

    /** The column that a user names by its heading or its number from 1. */
    OptionalInt find(String name) {
        List<String> words = Headings.words(name);
        List<Predicate<String>> matches = List.of(
                name::equals,
                name::equalsIgnoreCase,
                heading -> !words.isEmpty() && Headings.spelling(heading).equals(Headings.spelling(name)));
        for (Predicate<String> match : matches) {
            OptionalInt found = IntStream.range(0, headings.size())
                    .filter(position -> match.test(headings.get(position)))
                    .findFirst();
            if (found.isPresent()) {
                return found;
            }
        }
        int[] withUnit = IntStream.range(0, headings.size())
                .filter(position -> Headings.withoutUnit(headings.get(position)).equalsIgnoreCase(name))
                .toArray();
        if (withUnit.length == 1) {
            return OptionalInt.of(withUnit[0]);
        }
        return name.matches("[1-9]\\d{0,8}") && Integer.parseInt(name) <= width()
                ? OptionalInt.of(Integer.parseInt(name) - 1)
                : OptionalInt.empty();
    }

    /** The same, or a refusal that names the option. */
    int require(Grid grid, String option, String name) {
        return find(name)
                .orElseThrow(() -> grid.error("has no column " + ErrorMessages.quote(name) + " for " + option + "; "
                        + (headings.isEmpty()
                                ? "it has no header, so give a number from 1 to " + width()
                                : Spelling.closest(name, headings)
                                        .map(heading -> "did you mean " + ErrorMessages.quote(heading) + "?")
                                        .orElse("it has " + ErrorMessages.list(headings)))));
    }

    /** Whether most of the column's cells that hold anything pass the test. */
    boolean mostly(int position, Predicate<String> test) {
        int lead = 0;
        for (Line line : body) {
            String cell = line.cell(position);
            if (!Numerals.isGap(cell)) {
                lead += test.test(cell) ? 1 : -1;
            }
        }
        return lead > 0;
    }

    static String names(List<Column> columns) {
        return columns.stream().map(Column::name).collect(Collectors.joining(", "));
    }

    /** Such as "-, km, km": no numbers, and no id either. */
    private static boolean isUnits(Line line) {
        return !line.hasNumber() && NO_UNIT.matcher(line.cell(0)).matches();
    }

    private static List<String> headings(
            Grid grid,
            List<Line> preamble,
            List<Line> body,
            List<Column> required,
            Predicate<List<String>> namesColumns) {
        if (preamble.isEmpty()) {
            List<String> commented = grid.commentedHeadings();
            return namesColumns.test(commented) ? commented : List.of();
        }
        Line above = preamble.get(preamble.size() - 1);
        boolean named = namesColumns.test(above.cells());
        Line top = body.get(0);
        if (!named && above.width() != top.width() && above.width() != top.cellEnds().length) {
            grid.skipped.title(preamble);
            return List.of();
        }
        grid.skipped.title(preamble.subList(0, preamble.size() - 1));
        List<String> headings = named
                ? Alignment.rejoined(grid, Alignment.headings(above, body), body)
                : Alignment.headings(above, body);
        if (!named) {
            grid.skipped.line("header", above);
        } else if (hasRowNames(grid, headings, body, required)) {
            headings.add(0, "");
        } else if (grid.delimiter == Delimiter.SPACES
                && body.stream().allMatch(line -> line.width() < headings.size())
                && !namesColumns.test(headings.subList(0, Math.min(headings.size(), required.size())))) {
            throw grid.error(
                    above,
                    "has " + headings.size() + " words for " + ErrorMessages.count(top.width(), "column")
                            + "; write each heading without spaces, or in double quotes");
        }
        return headings;
    }

    /** R, and pandas between spaces, write no heading above the rows' numbers or names. */
    private static boolean hasRowNames(Grid grid, List<String> headings, List<Line> body, List<Column> required) {
        if (!Alignment.isOneShort(headings, body) || !fits(headings, body, required, 1)) {
            return false;
        }
        // Between commas, a cell too many is more likely a decimal comma.
        boolean beginsWithIds = required.get(0).isMentionedIn(headings.get(0)) || IdColumn.isHeading(headings.get(0));
        return !fits(headings, body, required, 0)
                || (grid.delimiter != Delimiter.COMMA
                        && (Grid.isNumbered(body) || (!beginsWithIds && Alignment.beginsWithRowNumbers(body))));
    }

    private static boolean fits(List<String> headings, List<Line> body, List<Column> required, int shift) {
        return IntStream.range(0, headings.size())
                .allMatch(i -> required.stream()
                        .filter(column -> column.isMentionedIn(headings.get(i)))
                        .allMatch(column -> body.stream().allMatch(line -> column.fits(line.cell(i + shift)))));
    }
}
