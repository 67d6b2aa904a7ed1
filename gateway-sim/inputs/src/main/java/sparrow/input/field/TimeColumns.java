package sparrow.input.field;

import static sparrow.input.table.Records.ABSENT;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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
 * The columns of a table that give its times: one, or a date and a time of day, or a year, a month and so on.
 *
 * @param positions none where the table has no times
 * @param form how they go together
 */
record TimeColumns(List<Integer> positions, Form form) {
    enum Form {
        /** One column, or a date and then a time of day. */
        WHOLE,
        /** A year, a month, a day, an hour and a minute, as far as they go. */
        PARTS,
        /** The same with a day of the year for the month and the day. */
        DAY_OF_YEAR
    }

    static final TimeColumns NONE = new TimeColumns(List.of(), Form.WHOLE);

    private static final Set<String> DAY_OF_YEAR = Set.of("doy", "yday", "jday", "dayofyear", "julianday");
    private static final Set<String> HOUR = Set.of("hour", "hr", "hh", "stunde", "heure", "hora");
    private static final List<Set<String>> PARTS = List.of(
            Set.of("year", "yr", "yyyy", "yy", "jahr", "annee", "ano"),
            Set.of("month", "mon", "mo", "mm", "monat", "mois", "mes"),
            Set.of("day", "dy", "dd", "tag", "jour", "dia"),
            HOUR,
            Set.of("minute", "min", "mi", "mn", "mm"));
    private static final Set<String> NAMES = Set.of(
            "time", "date", "datetime", "timestamp", "epoch", "valid", "step", "period", "datum", "zeit", "fecha");

    /** These name a time only when they are the whole heading; {@code t} is as often a temperature. */
    private static final Set<String> WHOLE_NAMES = Set.of("year", "month", "week", "day", "hour", "minute", "ts", "at");

    /**
     * Looks among the columns that pass the test.
     *
     * @param ofStation the columns that tell stations apart, where they stand down the table
     */
    static TimeColumns find(Records records, ColumnChoice choice, List<Integer> ofStation, IntPredicate isFree) {
        if (choice.of("time").isPresent()) {
            return chosen(records, choice.of("time").orElseThrow());
        }
        List<Integer> free = records.where(isFree);
        Line first = records.body.get(0);
        TimeColumns parts = parts(records, free);
        List<Integer> dates = free.stream()
                .filter(position -> Timestamp.isDate(first.cell(position)))
                .toList();
        if (dates.isEmpty() && parts.positions.size() > 1) {
            return parts;
        }
        if (!dates.isEmpty()) {
            List<TimeColumns> ways = new ArrayList<>();
            dates.stream()
                    .sorted(Comparator.comparing(
                            position -> !NAMES.contains(Headings.spelling(records.heading(position)))))
                    .forEach(date -> ways.add(withClock(records, free, date)));
            if (parts.positions.size() > 2) {
                ways.add(parts);
            }
            // Other dates, such as when a station opened, do not tell its readings apart.
            return ways.size() == 1
                    ? ways.get(0)
                    : Collections.max(ways, Comparator.comparingLong(way -> way.distinct(records, ofStation)));
        }
        return free.stream()
                .filter(position -> isHeading(records.heading(position)) || isClock("", first.cell(position)))
                .findFirst()
                .map(TimeColumns::one)
                .orElse(NONE);
    }

    static TimeColumns one(int position) {
        return new TimeColumns(List.of(position), Form.WHOLE);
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
        TimeColumns parts = parts(records, positions);
        if (positions.size() > 1 && parts.positions.equals(positions)) {
            return parts;
        }
        return new TimeColumns(positions, positions.size() > 2 ? Form.PARTS : Form.WHOLE);
    }

    /** A date with no time of day takes one from another column, the next one first. */
    private static TimeColumns withClock(Records records, List<Integer> free, int date) {
        Line first = records.body.get(0);
        boolean lacksClock = !first.cell(date).contains(":");
        return free.stream()
                .filter(position -> lacksClock && isClock(records.heading(position), first.cell(position)))
                .min(Comparator.comparing(position -> position != date + 1))
                .map(clock -> new TimeColumns(List.of(date, clock), Form.WHOLE))
                .orElse(one(date));
    }

    private long distinct(Records records, List<Integer> ofStation) {
        return records.body.stream()
                .map(line -> Stream.concat(ofStation.stream(), positions.stream())
                        .map(line::cell)
                        .collect(Collectors.joining("\n")))
                .distinct()
                .count();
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
                .collect(Collectors.toCollection(ArrayList::new));
        if (cells.stream().allMatch(String::isEmpty)) {
            return "";
        }
        if (form == Form.WHOLE) {
            return (cells.get(0) + " " + clock(cells.get(1))).strip();
        }
        if (form == Form.DAY_OF_YEAR) {
            boolean valid = cells.get(0).matches("\\d{4}") && cells.get(1).matches("\\d{1,3}");
            if (!valid) {
                return String.join(" ", cells);
            }
            LocalDate day =
                    LocalDate.of(Integer.parseInt(cells.get(0)), 1, 1).plusDays(Long.parseLong(cells.get(1)) - 1);
            cells.subList(0, 2).clear();
            cells.addAll(0, List.of(day.toString().split("-", -1)));
        } else if (Timestamp.month(cells.get(1)) > 0) {
            cells.set(1, String.valueOf(Timestamp.month(cells.get(1))));
        }
        String date = cells.stream().limit(3).map(TimeColumns::twoDigits).collect(Collectors.joining("-"));
        return switch (cells.size()) {
            case 4 -> date + " " + clock(cells.get(3));
            case 5 -> date + " " + twoDigits(cells.get(3)) + ":" + twoDigits(cells.get(4));
            default -> date;
        };
    }

    private static TimeColumns parts(Records records, List<Integer> free) {
        List<Integer> parts = headed(records, free, PARTS);
        List<Integer> ordinal = headed(records, free, List.of(PARTS.get(0), DAY_OF_YEAR, HOUR, PARTS.get(4)));
        return parts.size() < 3 && ordinal.size() > 1
                ? new TimeColumns(ordinal, Form.DAY_OF_YEAR)
                : new TimeColumns(parts, Form.PARTS);
    }

    /** A column for each set of names in turn, until one is lacking. */
    private static List<Integer> headed(Records records, List<Integer> free, List<Set<String>> wanted) {
        List<Integer> parts = new ArrayList<>();
        for (Set<String> names : wanted) {
            Optional<Integer> part = free.stream()
                    .filter(position ->
                            !parts.contains(position) && names.contains(Headings.spelling(records.heading(position))))
                    .findFirst();
            if (part.isEmpty()) {
                break;
            }
            parts.add(part.get());
        }
        return parts;
    }

    private static boolean isClock(String heading, String cell) {
        String name = Headings.spelling(heading);
        return Timestamp.parse(cell).filter(time -> !time.hasDate()).isPresent()
                || (cell.matches("\\d{1,4}") && (HOUR.contains(name) || name.equals("time") || name.equals("hhmm")));
    }

    /** 8 and 0800 are both 08:00. */
    private static String clock(String cell) {
        if (!cell.matches("\\d{1,4}")) {
            return cell;
        }
        int hhmm = Integer.parseInt(cell) * (cell.length() <= 2 ? 100 : 1);
        return String.format(Locale.ROOT, "%02d:%02d", hhmm / 100, hhmm % 100);
    }

    private static String twoDigits(String cell) {
        return cell.length() == 1 ? "0" + cell : cell;
    }
}
