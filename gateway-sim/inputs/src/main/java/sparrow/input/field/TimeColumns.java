package sparrow.input.field;

import static sparrow.input.table.Headings.vocabulary;
import static sparrow.input.table.Records.ABSENT;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparrow.input.ErrorMessages;
import sparrow.input.table.Grid.Line;
import sparrow.input.table.Headings;
import sparrow.input.table.NodeNames;
import sparrow.input.table.Records;
import sparrow.input.time.Timestamp;

/**
 * The columns of a table that give its times.
 *
 * @param positions none; one; a date and a time of day; or the parts of a time
 * @param areParts whether they are a year, a month, a day, an hour and a minute, as far as they go
 */
record TimeColumns(List<Integer> positions, boolean areParts) {
    static final TimeColumns NONE = new TimeColumns(List.of(), false);

    private static final Set<String> HOUR = vocabulary("hour hr hh stunde heure hora");
    private static final List<Set<String>> PARTS = List.of(
            vocabulary("year yr yyyy yy jahr annee ano"),
            vocabulary("month mon mo mm monat mois mes"),
            vocabulary("day dy dd tag jour dia"),
            HOUR,
            vocabulary("minute min mi mn mm"));
    private static final Set<String> NAMES =
            vocabulary("time date datetime timestamp epoch valid step period datum zeit fecha");
    /** These name a time only when they are the whole heading; {@code t} is as often a temperature. */
    private static final Set<String> WHOLE_NAMES = vocabulary("year month week day hour minute ts at");

    /** Looks among the columns that pass the test. */
    static TimeColumns find(Records records, ColumnChoice choice, IntPredicate isFree) {
        if (choice.of("time").isPresent()) {
            return chosen(records, choice.of("time").orElseThrow());
        }
        // Other dates, such as when a station opened, have other headings.
        IntPredicate isDate = isFree.and(position -> Timestamp.isDate(records.top(position)));
        int named = records.first(isDate.and(position -> NAMES.contains(Headings.spelling(records.heading(position)))));
        int date = named == ABSENT ? records.first(isDate) : named;
        List<Integer> parts = parts(records, isFree);
        if (parts.size() > (date == ABSENT ? 1 : named == ABSENT ? 2 : 3)) {
            return new TimeColumns(parts, true);
        }
        if (date == ABSENT) {
            int time = records.first(
                    isFree.and(position -> isHeading(records.heading(position)) || isClock("", records.top(position))));
            return time == ABSENT ? NONE : one(time);
        }
        // A date with no time of day takes one from another column, the next one first.
        IntPredicate isClock = isFree.and(position -> isClock(records.heading(position), records.top(position)));
        int clock = isClock.test(date + 1) ? date + 1 : records.first(isClock);
        return clock == ABSENT || records.top(date).contains(":")
                ? one(date)
                : new TimeColumns(List.of(date, clock), false);
    }

    static TimeColumns one(int position) {
        return new TimeColumns(List.of(position), false);
    }

    static boolean isHeading(String heading) {
        return Headings.mentions(heading, NAMES) || WHOLE_NAMES.contains(Headings.spelling(heading));
    }

    /** One column, or several as in {@code date+hour}. */
    private static TimeColumns chosen(Records records, String names) {
        List<Integer> positions = (records.find(names) != ABSENT ? Stream.of(names) : Stream.of(names.split("\\+", -1)))
                .map(name -> records.require("--columns", name.strip()))
                .toList();
        if (positions.size() > PARTS.size()) {
            throw records.grid.error("--columns gives more columns for the time than year+month+day+hour+minute");
        }
        return new TimeColumns(
                positions,
                positions.size() > 2
                        || (positions.size() == 2 && positions.equals(parts(records, positions::contains))));
    }

    boolean isEmpty() {
        return positions.isEmpty();
    }

    /** The line's time as the table writes it. The parts of a date are put together as in 2014-01-31 08:00. */
    String of(Line line) {
        if (positions.size() == 1) {
            return ErrorMessages.printable(line.cell(positions.get(0)));
        }
        List<String> cells = positions.stream()
                .map(position -> ErrorMessages.printable(NodeNames.plain(line.cell(position))))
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
    private static List<Integer> parts(Records records, IntPredicate isFree) {
        List<Integer> parts = new ArrayList<>();
        for (Set<String> names : PARTS) {
            int part = records.first(isFree.and(position ->
                    !parts.contains(position) && names.contains(Headings.spelling(records.heading(position)))));
            if (part == ABSENT) {
                break;
            }
            parts.add(part);
        }
        return parts;
    }

    private static boolean isClock(String heading, String cell) {
        String name = Headings.spelling(heading);
        return Timestamp.parse(cell).filter(time -> !time.hasDate()).isPresent()
                || (cell.matches("\\d{1,4}") && (HOUR.contains(name) || name.matches("time|hhmm")));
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
