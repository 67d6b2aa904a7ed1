package sparrow.input.time;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a table's dates have a year of two digits. One date cannot tell, since 14/01/31 is also a day of 2031. */
enum ShortYears {
    NONE,
    FIRST,
    LAST;

    /** Makes the years run from 1969 to 2068, as in POSIX. */
    static final int USUAL = 2019;

    private static final Pattern DATE = Pattern.compile("(?<first>\\d\\d?)(?<middle>(?<mark>[-/.])"
            + "(?:\\d\\d?|(?<name>\\p{Alpha}{3}))\\k<mark>)(?<last>\\d\\d)(?<clock>[ T].*)?");

    /** The year is the end that changes less. Where that leaves doubt, it is first only between dashes. */
    static ShortYears of(List<String> labels) {
        if (!labels.stream().allMatch(DATE.asMatchPredicate()) || labels.isEmpty()) {
            return NONE;
        }
        List<Matcher> dates =
                labels.stream().map(DATE::matcher).filter(Matcher::matches).toList();
        if (dates.stream()
                .anyMatch(date ->
                        date.group("name") != null || date.group("first").length() == 1)) {
            return LAST;
        }
        int lead = Long.compare(distinct(dates, "last"), distinct(dates, "first"));
        boolean noDay = dates.stream().anyMatch(date -> Integer.parseInt(date.group("first")) > 31);
        if (noDay || lead == 0) {
            return noDay || dates.get(0).group("mark").equals("-") ? FIRST : LAST;
        }
        boolean lastIsNoDay = dates.stream().anyMatch(date -> Integer.parseInt(date.group("last")) > 31);
        return lead > 0 && !lastIsNoDay ? FIRST : LAST;
    }

    /** The date with its year in full, within 50 years of the one given. Any other text stays as it is. */
    String inFull(String text, int nearYear) {
        Matcher date = DATE.matcher(text);
        if (this == NONE || !date.matches()) {
            return text;
        }
        String end = this == FIRST ? "first" : "last";
        int earliest = nearYear - 50;
        int year = earliest + Math.floorMod(Integer.parseInt(date.group(end)) - earliest, 100);
        return text.substring(0, date.start(end)) + year + text.substring(date.end(end));
    }

    private static long distinct(List<Matcher> dates, String end) {
        return dates.stream().map(date -> date.group(end)).distinct().count();
    }
}
