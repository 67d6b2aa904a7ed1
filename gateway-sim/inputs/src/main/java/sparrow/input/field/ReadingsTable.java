package sparrow.input.field;

import static sparrow.input.ErrorMessages.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.input.Limits;
import sparrow.input.table.Column;
import sparrow.input.table.Grid;
import sparrow.input.table.Line;
import sparrow.input.time.TimeChoice;
import sparrow.input.time.TimeLabels;

/** Stations' readings by time, whatever the layout of their table. Each time is a data row, counted from 1. */
public final class ReadingsTable {
    /** A station's reading, not yet read. */
    record Cell(int station, Line line, Column column) {
        String text() {
            return column.in(line);
        }
    }

    /**
     * Where each time's readings stand, counted from 0.
     *
     * @param times as the table writes them, or empty
     * @param cells of which a station may have several, or none
     * @param check refuses a time whose cells may have slipped into other columns
     */
    record Layout(List<String> times, IntFunction<Stream<Cell>> cells, IntConsumer check) {}

    private final Grid grid;
    private final List<String> stationIds;
    private final Layout layout;
    private final GapMarkers markers;

    ReadingsTable(Grid grid, List<String> stationIds, Layout layout, List<String> missing) {
        this.grid = grid;
        this.stationIds = stationIds;
        this.layout = layout;
        markers = new GapMarkers(grid, IntStream.range(0, times()).boxed().flatMap(layout.cells::apply), missing);
        grid.skipped.tell();
    }

    public int times() {
        return layout.times.size();
    }

    /** A time as the table writes it, which is empty where it has none. */
    public String time(int row) {
        return layout.times.get(row - 1);
    }

    /** The readings that {@code --at} names, by data row. A table of one time needs none named. */
    public Map<Integer, double[]> choose(@Nullable String at) {
        TimeChoice choice = TimeChoice.of(at, layout.times, grid.source);
        Limits.checkMatrix(grid.source, choice.rows().size(), stationIds.size());
        checkDistinct(choice);
        Map<Integer, double[]> readings = new LinkedHashMap<>();
        List<String> empty = new ArrayList<>();
        for (int row : choice.rows()) {
            double[] ofRow = at(row);
            if (!Arrays.stream(ofRow).allMatch(Double::isNaN)) {
                readings.put(row, ofRow);
            } else if (choice.counted()) {
                throw firstLine(row).error("no station has a reading in data row " + row);
            } else {
                empty.add(String.valueOf(row));
            }
        }
        if (readings.isEmpty()) {
            throw grid.error("no station has a reading at " + quote(String.valueOf(at)));
        }
        markers.tell();
        if (!empty.isEmpty()) {
            grid.skipped.tell("passed over data row " + ErrorMessages.some(empty) + ", where no station has a reading");
        }
        return readings;
    }

    /** The readings of a time, in the stations' order. NaN marks a gap. */
    public double[] at(int row) {
        layout.check.accept(row - 1);
        double[] readings = new double[stationIds.size()];
        int[] lines = new int[readings.length];
        Arrays.fill(readings, Double.NaN);
        for (Cell cell : layout.cells.apply(row - 1).toList()) {
            double reading = markers.read(cell);
            if (!Double.isNaN(reading)) {
                if (lines[cell.station] > 0 && readings[cell.station] != reading) {
                    throw repeated(row, cell, lines[cell.station]);
                }
                readings[cell.station] = reading;
                lines[cell.station] = cell.line.number();
            }
        }
        return readings;
    }

    /** Finds a time that two rows share. The end of summer time is refused, unless the user counted the rows. */
    private void checkDistinct(TimeChoice choice) {
        Set<String> seen = new HashSet<>();
        for (int row : choice.rows()) {
            if (!time(row).isEmpty() && !seen.add(time(row))) {
                Optional<String> hour = repeatedHour(row);
                if (hour.isPresent() && !choice.counted()) {
                    throw firstLine(row).error(hour.get());
                }
                grid.skipped.tell(hour.orElse("the time " + quote(time(row)) + " comes again in data row " + row
                        + ", and each row is solved by itself"));
                return;
            }
        }
    }

    private BadInputException repeated(int row, Cell cell, int earlierLine) {
        String cause = "station " + quote(stationIds.get(cell.station)) + " has another reading "
                + (time(row).isEmpty()
                        ? "on line " + earlierLine + "; name the times with --columns time=A"
                        : "for that time on line " + earlierLine
                                + "; choose a quantity with --value, or the time's columns with --columns time=A+B");
        return repeatedHour(row).map(cell.line::error).orElse(cell.column.error(cell.line, cause));
    }

    private Optional<String> repeatedHour(int row) {
        String cause = "the time " + quote(time(row)) + " comes twice, as it does when clocks go back at the end of"
                + " summer time; write the times in UTC, or with their offsets, as in +02:00 and +01:00";
        return new TimeLabels(layout.times).isInRepeatedHour(row - 1) ? Optional.of(cause) : Optional.empty();
    }

    private Line firstLine(int row) {
        return layout.cells.apply(row - 1).toList().get(0).line;
    }
}
