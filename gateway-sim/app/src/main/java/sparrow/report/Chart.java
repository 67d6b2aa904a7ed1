package sparrow.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;

/**
 * A plot. What would crowd one column goes on in a further sheet.
 *
 * @param card where the page shows it
 * @param choice the button that leads to it there
 * @param stem its file's name, without the sheet's number
 * @param sheets each one's SVG
 */
record Chart(String card, String choice, String stem, List<Supplier<String>> sheets) {
    /** This keeps a page small. As JSON they are a fifth longer. */
    private static final int MOST_CHARACTERS = 1_800_000;

    /** The figures take turns, and no sheet takes over half of the room that is left, so that each figure gets some. */
    static ScriptTable drawn(List<Chart> figures) {
        record Turn(Iterator<Supplier<String>> left, List<String> drawn) {}
        var table = new ScriptTable();
        Queue<Turn> turns = new ArrayDeque<>();
        for (Chart figure : figures) {
            var turn = new Turn(figure.sheets.iterator(), new ArrayList<>());
            turns.add(turn);
            table.add("card", figure.card).add("choice", figure.choice).add("stem", figure.stem);
            table.add("total", figure.sheets.size()).add("sheets", turn.drawn);
        }
        int room = MOST_CHARACTERS;
        for (Turn turn = turns.poll(); turn != null; turn = turns.poll()) {
            String svg = turn.left.hasNext() ? turn.left.next().get() : "";
            if (!svg.isEmpty() && svg.length() <= room / 2) {
                room -= svg.length();
                turn.drawn.add(svg);
                turns.add(turn);
            }
        }
        return table;
    }
}
