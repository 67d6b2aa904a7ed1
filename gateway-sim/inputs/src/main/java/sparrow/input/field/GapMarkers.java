package sparrow.input.field;

import static sparrow.input.ErrorMessages.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.input.Numerals;
import sparrow.input.field.ReadingsLayout.Cell;
import sparrow.input.table.Grid;

/** Tells readings from what loggers and weather services write where they have none. */
final class GapMarkers {
    /** These always get a warning, whichever way they are read. */
    private static final Set<Double> USUAL = Set.of(-999.0, -999.9, -9999.0, -9999.9, 9999.9, -99999.0, -32768.0);

    /** These are as often readings, such as a pressure of 999.9 hPa, so among the data they pass in silence. */
    private static final Set<Double> RARER = Stream.of(
                    ("99.99 -99 -99.9 -99.99 999 999.9 999.99 -999.99 -6999 -7999 9999"
                                    + " 9999.99 -9999.99 99999 99999.9 999999 -999999 32767 -32767 65535 1e20"
                                    + " 9.96921e36"
                                    + " 9.969209968386869e36")
                            .split(" "))
            .map(Double::valueOf)
            .collect(Collectors.toUnmodifiableSet());

    private static final Pattern WORDS = Pattern.compile("(?i)m|mm|mq|missing|none|nd|n\\.a\\.|[-–—?*/.]++");

    private static final Pattern BELOW_LIMIT = Pattern.compile("(?i)[<≤].*|bdl|lo[dq]");
    private static final Pattern ABOVE_LIMIT = Pattern.compile("[>≥].*");
    private static final Pattern TRACE = Pattern.compile("(?i)t|tr\\.?|trace");

    private final Grid grid;
    private final Supplier<Stream<Cell>> allCells;
    private final List<String> stated;
    private final List<Double> statedNumbers;
    private final Map<String, Sighting> sightings = new LinkedHashMap<>();
    private double @Nullable [] data;

    /** One marker, where it was first met, and how often. */
    private record Sighting(Cell first, boolean isGap, int count) {}

    /** Where the user names the markers, no other number is one; {@code none} names no marker. */
    GapMarkers(Grid grid, Supplier<Stream<Cell>> allCells, List<String> missing) {
        this.grid = grid;
        this.allCells = allCells;
        stated = missing.stream()
                .flatMap(each -> Numerals.hasDecimalComma(each) ? Stream.of(each) : Stream.of(each.split(",")))
                .map(each -> each.strip().toLowerCase(Locale.ROOT))
                .toList();
        statedNumbers = stated.stream()
                .map(each -> Numerals.parse(each.replace(',', '.').replace('−', '-')) + 0.0)
                .filter(Double::isFinite)
                .toList();
    }

    /** The cell's reading, or NaN for a gap. */
    double read(Cell cell) {
        double value = number(cell);
        if (!Double.isFinite(value)) {
            return readWord(cell);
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
    void tell(Consumer<String> notes) {
        List<String> clauses = new ArrayList<>();
        sightings.forEach((text, seen) -> clauses.add("took " + quote(text) + " as a "
                + (seen.isGap ? "gap" : "reading") + (seen.count == 1 ? " on" : " " + seen.count + " times, first on")
                + " line " + seen.first.line().number()
                + " (--missing " + text + (seen.isGap ? " confirms it" : " makes it a gap")
                + (Numerals.isNumber(text) ? ", and --missing none a reading)" : ")")));
        if (!clauses.isEmpty()) {
            notes.accept(grid.source + ": " + String.join("; ", clauses));
        }
        sightings.clear();
    }

    private double readWord(Cell cell) {
        String text = cell.text();
        if (Numerals.isGap(text) || stated.contains(text.toLowerCase(Locale.ROOT))) {
            return Double.NaN;
        }
        if (WORDS.matcher(text).matches()) {
            note(cell, true);
            return Double.NaN;
        }
        throw grid.error(cell.line(), cell.column(), fault(text));
    }

    /** Some words are readings that lack a number. To drop them as gaps would bias the map. */
    private String fault(String text) {
        String cell = quote(text);
        if (BELOW_LIMIT.matcher(text).matches()) {
            return cell
                    + " is a reading below the limit of detection; write a number in its place, such as half the limit";
        }
        if (ABOVE_LIMIT.matcher(text).matches()) {
            return cell + " is a reading above the sensor's range; write a number in its place, such as the limit";
        }
        if (TRACE.matcher(text).matches()) {
            return cell + " is a trace of rain or snow, too little to measure; write 0 in its place";
        }
        return grid.fault(text) + (Numerals.isNumber(text) ? "" : "; if it marks a gap, give it to --missing");
    }

    /** A per cent sign is a unit, as for humidity. */
    private double number(Cell cell) {
        double value = grid.numberOrNaN(cell.line(), cell.column());
        return Double.isNaN(value) ? Numerals.percentage(cell.text()) : value;
    }

    static boolean isWordForGap(String cell) {
        return Numerals.isGap(cell) || WORDS.matcher(cell).matches();
    }

    /** The index of the first usual marker that stands far from the other numbers, or a negative number. */
    static int firstIn(double[] numbers) {
        double[] others = Arrays.stream(numbers)
                .filter(value -> !isMarker(value))
                .sorted()
                .toArray();
        return IntStream.range(0, numbers.length)
                .filter(k -> others.length > 1 && USUAL.contains(numbers[k]) && isFar(numbers[k], others))
                .findFirst()
                .orElse(-1);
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
            data = allCells.get()
                    .mapToDouble(this::number)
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
        if (Math.min(below, above) > sorted.length / 10) {
            return false;
        }
        double nearest = sorted[below < above ? below : below - 1];
        double median = sorted[sorted.length / 2];
        return (marker < 0 && nearest >= 0)
                || Math.abs(marker - nearest) > Math.max(Math.abs(nearest - median), Math.abs(marker) / 2);
    }

    private void note(Cell cell, boolean isGap) {
        sightings.merge(
                cell.text(),
                new Sighting(cell, isGap, 1),
                (earlier, again) -> new Sighting(earlier.first, isGap, earlier.count + 1));
    }
}
