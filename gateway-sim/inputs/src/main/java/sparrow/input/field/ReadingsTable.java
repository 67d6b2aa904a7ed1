package sparrow.input.field;

import static sparrow.input.ErrorMessages.quote;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import sparrow.failure.BadInputException;
import sparrow.input.TableHints;
import sparrow.input.field.ReadingsLayout.Cell;
import sparrow.input.table.Grid;
import sparrow.input.time.TimeLabels;

/** Stations' readings by time, whatever the layout of their table. Times are counted from 1. */
public final class ReadingsTable {
    private final Grid grid;
    private final List<String> stationIds;
    private final ReadingsLayout layout;
    private final GapMarkers markers;

    ReadingsTable(Grid grid, List<String> stationIds, ReadingsLayout layout, List<String> missing) {
        this.grid = grid;
        this.stationIds = stationIds;
        this.layout = layout;
        markers = new GapMarkers(
                grid, () -> IntStream.range(0, times()).boxed().flatMap(time -> layout.cells(time).stream()), missing);
        grid.skipped.tell();
    }

    /** Reads a table that needs no word from the user; {@code notes} is told of stations that either side lacks. */
    public static ReadingsTable read(Path file, List<String> stationIds, TableHints hints, Consumer<String> notes) {
        return new ReadingsFile(Grid.read(file, hints, notes), ColumnChoice.NONE).of(stationIds, List.of());
    }

    public int times() {
        return layout.times().size();
    }

    /** A time as the table writes it, which is empty where it has none. */
    public String time(int time) {
        return layout.times().get(time - 1);
    }

    public TimeLabels timeline() {
        return new TimeLabels(layout.times());
    }

    /** The readings of a time, in the stations' order. NaN marks a gap, and not all are gaps. */
    public double[] at(int time) {
        double[] readings = gapsOrReadings(time);
        if (Arrays.stream(readings).allMatch(Double::isNaN)) {
            throw grid.error(layout.cells(time - 1).get(0).line(), "no station has a reading in data row " + time);
        }
        return readings;
    }

    /** The same where all may be gaps. */
    public double[] gapsOrReadings(int time) {
        layout.check(time - 1);
        double[] readings = new double[stationIds.size()];
        int[] lines = new int[readings.length];
        Arrays.fill(readings, Double.NaN);
        for (Cell cell : layout.cells(time - 1)) {
            double reading = markers.read(cell);
            int station = cell.station();
            if (Double.isNaN(reading)) {
                continue;
            }
            if (lines[station] > 0 && readings[station] != reading) {
                throw timeline().isInRepeatedHour(time - 1)
                        ? grid.error(cell.line(), repeatedHour(time))
                        : repeated(cell, lines[station], !time(time).isEmpty());
            }
            readings[station] = reading;
            lines[station] = cell.line().number();
        }
        return readings;
    }

    /**
     * Finds a time that two of these data rows share. The end of summer time is refused, unless the user counted the
     * rows.
     */
    public void checkDistinct(List<Integer> rows, boolean counted, Consumer<String> notes) {
        Set<String> seen = new HashSet<>();
        List<Integer> repeats = rows.stream()
                .filter(row -> !time(row).isEmpty() && !seen.add(time(row)))
                .toList();
        if (repeats.isEmpty()) {
            return;
        }
        int first = repeats.get(0);
        boolean clocksWentBack = timeline().isInRepeatedHour(first - 1);
        if (clocksWentBack && !counted) {
            throw grid.error(layout.cells(first - 1).get(0).line(), repeatedHour(first));
        }
        notes.accept(grid.source + ": "
                + (clocksWentBack
                        ? repeatedHour(first)
                        : "the time " + quote(time(first)) + " comes again in data row " + first
                                + ", and each row is solved by itself"));
    }

    private String repeatedHour(int time) {
        return "the time " + quote(time(time))
                + " comes twice, as it does when clocks go back at the end of summer time; write the times in UTC,"
                + " or with their offsets, as in +02:00 and +01:00";
    }

    /** Says how the markers of a gap were read, in the times that were asked for. */
    public void tellOfMarkers(Consumer<String> notes) {
        markers.tell(notes);
    }

    private BadInputException repeated(Cell cell, int earlierLine, boolean hasTimes) {
        String where = (hasTimes ? "for that time " : "") + "on line " + earlierLine;
        String advice = hasTimes
                ? "choose a quantity with --value, or the time's columns with --columns time=A+B"
                : "name the times with --columns time=A";
        String station = quote(stationIds.get(cell.station()));
        return grid.error(
                cell.line(), cell.column(), "station " + station + " has another reading " + where + "; " + advice);
    }

    public String source() {
        return grid.source;
    }

    /** A refusal that names the file. */
    public BadInputException error(String cause) {
        return grid.error(cause);
    }
}
