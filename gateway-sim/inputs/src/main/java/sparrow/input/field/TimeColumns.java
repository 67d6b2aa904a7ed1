package sparrow.input.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparrow.input.ErrorMessages;
import sparrow.input.table.Column;
import sparrow.input.table.Headings;
import sparrow.input.table.Line;
import sparrow.input.table.NodeNames;
import sparrow.input.table.Table;
import sparrow.input.time.Timestamp;

/**
 * The columns of a table that give its times.
 *
 * @param columns none; one; a date and a time of day; or the parts of a time
 * @param areParts whether they are a year, a month, a day, an hour and a minute, as far as they go
 */
record TimeColumns(List<Column> columns, boolean areParts) {
    private static final List<Term> PARTS = List.of(Term.YEAR, Term.MONTH, Term.DAY, Term.HOUR, Term.MINUTE);

    /** Those of the columns that exist. */
    private static TimeColumns of(Column... columns) {
        return new TimeColumns(Stream.of(columns).filter(Column::exists).toList(), false);
    }

    /** Looks among the free columns that pass the test. */
    static TimeColumns find(Table table, ColumnChoice choice, Predicate<Column> test) {
        String chosen = choice.byRole().get("time");
        if (chosen != null) {
            return chosen(table, chosen);
        }
        // Other dates, such as when a station opened, have other headings.
        Predicate<Column> isDate = test.and(column -> Timestamp.isDate(column.top()));
        Column named = table.first(isDate.and(Term.TIME::heads));
        Column date = named.or(table.first(isDate));
        List<Column> parts = parts(table.where(test));
        if (parts.size() > (named.exists() ? 3 : date.exists() ? 2 : 1)) {
            return new TimeColumns(parts, true);
        }
        if (!date.exists()) {
            return of(table.first(test.and(column -> isHeading(column.heading()) || isClock(column.top()))));
        }
        // A date with no time of day takes one from another column, the next one first.
        Predicate<Column> isClock = test.and(column -> isClock(column.top())
                || (column.top().matches("\\d{1,4}") && (Term.HOUR.heads(column) || Term.CLOCK.heads(column))));
        Column clock = table.first(isClock.and(date.next()::equals)).or(table.first(isClock));
        return date.top().contains(":") ? of(date) : of(date, clock);
    }

    static boolean isHeading(String heading) {
        return Term.TIME.isIn(heading) || Term.TIME_ALONE.has(Headings.spelling(heading));
    }

    /** One column, or several as in {@code date+hour}. */
    private static TimeColumns chosen(Table table, String names) {
        List<Column> columns = (table.find(names).exists() ? Stream.of(names) : Stream.of(names.split("\\+", -1)))
                .map(name -> table.require("--columns", name.strip()))
                .toList();
        if (columns.size() > PARTS.size()) {
            throw table.grid.error("--columns gives more columns for the time than year+month+day+hour+minute");
        }
        return new TimeColumns(columns, columns.size() > 2 || columns.equals(parts(columns)));
    }

    TimeColumns orElse(Column other) {
        return isEmpty() ? of(other) : this;
    }

    TimeColumns take() {
        columns.forEach(Column::take);
        return this;
    }

    boolean isEmpty() {
        return columns.isEmpty();
    }

    /** The line's time as the table writes it. The parts of a date are put together as in 2014-01-31 08:00. */
    String in(Line line) {
        if (columns.size() == 1) {
            return ErrorMessages.printable(columns.get(0).in(line));
        }
        List<String> cells = columns.stream()
                .map(column -> ErrorMessages.printable(NodeNames.plain(column.in(line))))
                .toList();
        if (cells.stream().allMatch(String::isEmpty)) {
            return "";
        }
        if (!areParts) {
            return (cells.get(0) + " " + clock(cells.get(1))).strip();
        }
        String date = cells.stream().limit(3).map(TimeColumns::twoDigits).collect(Collectors.joining("-"));
        return switch (cells.size()) {
            case 4 -> date + " " + clock(cells.get(3));
            case 5 -> date + " " + twoDigits(cells.get(3)) + ":" + twoDigits(cells.get(4));
            default -> date;
        };
    }

    /** A column for each part in turn, until one is lacking. */
    private static List<Column> parts(List<Column> among) {
        List<Column> parts = new ArrayList<>();
        for (int k = 0; k < PARTS.size() && parts.size() == k; k++) {
            Predicate<Column> isPart = PARTS.get(k)::heads;
            among.stream()
                    .filter(isPart.and(each -> !parts.contains(each)))
                    .findFirst()
                    .ifPresent(parts::add);
        }
        return parts;
    }

    private static boolean isClock(String cell) {
        return Timestamp.parse(cell).filter(time -> !time.hasDate()).isPresent();
    }

    /** 8 and 0800 are both 08:00. */
    private static String clock(String cell) {
        if (!cell.matches("\\d{1,4}")) {
            return cell;
        }
        int hhmm = Integer.parseInt(cell) * (cell.length() <= 2 ? 100 : 1);
        return String.format(Locale.ROOT, "%02d:%02d", hhmm / 100, hhmm % 100);
    }

    /** A month may be given by its name. */
    private static String twoDigits(String cell) {
        String digits = Timestamp.month(cell) > 0 ? String.valueOf(Timestamp.month(cell)) : cell;
        return digits.length() == 1 ? "0" + digits : digits;
    }
}
