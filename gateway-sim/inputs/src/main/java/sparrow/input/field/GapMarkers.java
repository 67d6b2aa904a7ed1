package sparrow.input.field;

import static sparrow.input.ErrorMessages.quote;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.input.Numerals;
import sparrow.input.field.ReadingsTable.Cell;
import sparrow.input.table.Grid;
import sparrow.input.table.NumberStyle;

/** Tells readings from what loggers and weather services write where they have none. */
final class GapMarkers {
    /** These always get a warning, whichever way they are read. */
    private static final Set<Double> USUAL = numbers("-999 -999.9 -9999 -9999.9 9999.9 -99999 -32768");

    /** These are as often readings, such as a pressure of 999.9 hPa, so among the data they pass in silence. */
    private static final Set<Double> RARER = numbers("99.99 -99 -99.9 -99.99 999 999.9 999.99 -999.99 -6999 -7999 9999"
            + " 9999.99 -9999.99 99999 99999.9 999999 -999999 32767 -32767 65535 1e20 9.96921e36 9.969209968386869e36");

    private static final Pattern WORDS = Pattern.compile("(?i)m|mm|mq|missing|none|nd|n\\.a\\.|[-–—?*/.]++");

    /** Readings that lack a number, and what each is. To drop them as gaps would bias the map. */
    private static final Map<String, String> CENSORED = Map.of(
            "(?i)[<≤].*|bdl|lo[dq]",
            "is a reading below the limit of detection; write a number in its place, such as half the limit",
            "[>≥].*",
            "is a reading above the sensor's range; write a number in its place, such as the limit",
            "(?i)t|tr\\.?|trace",
            "is a trace of rain or snow, too little to measure; write 0 in its place");

    private final Grid grid;
    private final Stream<Cell> allCells;
    private final List<String> stated;
    private final List<Double> statedNumbers;
    private final Map<String, Sighting> sightings = new LinkedHashMap<>();
    private double @Nullable [] data;

    /** One marker, where it was first met, and how often. */
    private record Sighting(int firstLine, boolean isGap, int count) {}

    /** Where the user names the markers, no other number is one; {@code none} names no marker. */
    GapMarkers(Grid grid, Stream<Cell> allCells, List<String> missing) {
        this.grid = grid;
        this.allCells = allCells;
        stated = missing.stream()
                .flatMap(each -> Numerals.hasDecimalComma(each) ? Stream.of(each) : Stream.of(each.split(",")))
                .map(each -> each.strip().toLowerCase(Locale.ROOT))
                .toList();
        statedNumbers = stated.stream()
                .map(each -> Numerals.parseWithEitherMark(each.replace('−', '-')) + 0.0)
                .filter(Double::isFinite)
                .toList();
    }

    /** The cell's reading, or NaN for a gap. */
    double read(Cell cell) {
        double value = number(cell);
        if (!Double.isFinite(value)) {
            checkIsGap(cell);
            return Double.NaN;
        }
        if (statedNumbers.contains(value + 0.0)) {
            return Double.NaN;
        }
        if (!isMarker(value) || stated.contains("none")) {
            return value;
        }
        boolean far = isFar(value, data());
        boolean isGap = far && stated.isEmpty();
        if (far || (USUAL.contains(value) && stated.isEmpty())) {
            note(cell, isGap);
        }
        return isGap ? Double.NaN : value;
    }

    /** Says how the markers met so far were read. */
    void tell() {
        sightings.forEach((text, seen) -> grid.skipped.aside("took " + quote(text) + " as a "
                + (seen.isGap ? "gap" : "reading") + (seen.count == 1 ? " on" : " " + seen.count + " times, first on")
                + " line " + seen.firstLine + " (--missing " + text + (seen.isGap ? " confirms it" : " makes it a gap")
                + (Numerals.isNumber(text) ? ", and --missing none a reading)" : ")")));
        grid.skipped.tell();
    }

    private void checkIsGap(Cell cell) {
        String text = cell.text();
        if (Numerals.isGap(text) || stated.contains(text.toLowerCase(Locale.ROOT))) {
            return;
        }
        CENSORED.forEach((form, cause) -> {
            if (text.matches(form)) {
                throw cell.column().badCell(cell.line(), cause);
            }
        });
        if (!isWordForGap(text)) {
            String advice = Numerals.isNumber(text) ? "" : "; if it marks a gap, give it to --missing";
            throw cell.column().error(cell.line(), NumberStyle.fault(text) + advice);
        }
        note(cell, true);
    }

    /** A per cent sign is a unit, as for humidity. */
    private double number(Cell cell) {
        double value = grid.style.read(cell.text());
        return Double.isNaN(value) ? Numerals.percentage(cell.text()) : value;
    }

    static boolean isWordForGap(String cell) {
        return Numerals.isGap(cell) || WORDS.matcher(cell).matches();
    }

    /** The index of the first usual marker that stands far from the other numbers, or a negative number. */
    static int firstIn(double[] numbers) {
        double[] others =
                Arrays.stream(numbers).filter(x -> !isMarker(x)).sorted().toArray();
        IntPredicate isStray = k -> others.length > 1 && USUAL.contains(numbers[k]) && isFar(numbers[k], others);
        return IntStream.range(0, numbers.length).filter(isStray).findFirst().orElse(-1);
    }

    /** Rasters mark a gap with the largest float, to however many digits. */
    private static boolean isMarker(double value) {
        double size = Math.abs(value);
        return size >= 99
                && (USUAL.contains(value) || RARER.contains(value) || Math.abs(size / Float.MAX_VALUE - 1) < 1e-3);
    }

    /** The table's other readings, sorted. They are gathered only once a marker is met. */
    private double[] data() {
        if (data == null) {
            data = allCells.mapToDouble(this::number)
                    .filter(value -> Double.isFinite(value) && !isMarker(value) && !statedNumbers.contains(value))
                    .sorted()
                    .toArray();
        }
        return data;
    }

    /**
     * Whether the step to a marker from the nearest of the data is longer than the way from there to their median, and
     * than half the marker's size. A negative marker is also far from data that are not negative. The few readings that
     * may lie beyond a marker are faults themselves, and do not count.
     */
    private static boolean isFar(double marker, double[] sorted) {
        if (sorted.length == 0) {
            return USUAL.contains(marker);
        }
        int below = -1 - Arrays.binarySearch(sorted, marker);
        int above = sorted.length - below;
        double nearest = sorted[below < above ? below : below - 1];
        double longest = Math.max(Math.abs(nearest - sorted[sorted.length / 2]), Math.abs(marker) / 2);
        return Math.min(below, above) <= sorted.length / 10
                && ((marker < 0 && nearest >= 0) || Math.abs(marker - nearest) > longest);
    }

    private void note(Cell cell, boolean isGap) {
        String text = cell.text();
        Sighting seen = sightings.getOrDefault(text, new Sighting(cell.line().number(), isGap, 0));
        sightings.put(text, new Sighting(seen.firstLine, isGap, seen.count + 1));
    }

    private static Set<Double> numbers(String spaced) {
        return Stream.of(spaced.split(" ")).map(Double::valueOf).collect(Collectors.toSet());
    }
}
