package sparrow.input.time;

import java.util.List;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a table's dates have a year of two digits. One date cannot tell, since 14/01/31 is also a day of 2031. */
enum ShortYears {
    NONE,
    FIRST,
    LAST;

    /** Makes the years run from 1969 to 2068, as in POSIX. */
    static final int USUAL = 2019;

    private static final Pattern DATE =
            Pattern.compile("(?<first>\\d\\d?)([-/.])(\\d\\d?|\\p{Alpha}{3})\\2(?<last>\\d\\d)([ T].*)?");

    /** The year is the end that changes less. Where that leaves doubt, it is first only between dashes. */
    static ShortYears of(List<String> labels) {
        if (!labels.stream().allMatch(DATE.asMatchPredicate())) {
            return NONE;
        }
        TreeSet<Integer> firsts = new TreeSet<>();
        TreeSet<Integer> lasts = new TreeSet<>();
        for (String label : labels) {
            if (!label.matches("\\d\\d.\\d.*")) {
                return LAST; // One digit is no year, and a month's name follows the day.
            }
            String[] parts = label.split("\\D", -1);
            firsts.add(Integer.valueOf(parts[0]));
            lasts.add(Integer.valueOf(parts[2]));
        }
        int lead = lasts.size() - firsts.size();
        boolean firstIsLikelier = lead == 0 ? labels.get(0).charAt(2) == '-' : lead > 0 && lasts.last() <= 31;
        return firsts.last() > 31 || firstIsLikelier ? FIRST : LAST;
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
}
