package sparrow.input.field;

import java.util.List;
import sparrow.input.table.Grid;

/** Where in a table each time's readings stand. */
interface ReadingsLayout {
    /** A station's reading, not yet read. */
    record Cell(int station, Grid.Line line, int column) {
        String text() {
            return line.cell(column);
        }
    }

    /** Each time as the table writes it, or empty. */
    List<String> times();

    /** The cells of one of those times, counted from 0. A station may have several, or none. */
    List<Cell> cells(int time);

    /** Refuses a time whose cells may have slipped into other columns. */
    default void check(int time) {}
}
