package sparrow.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sparrow.plot.LinePlot;
import sparrow.result.Json;

/**
 * A plot. What would crowd one column goes on in a further sheet.
 *
 * @param card where the page shows it
 * @param choice the button that leads to it there
 * @param stem its file's name, without the sheet's number
 * @param sheets each one's SVG
 */
record Chart(String card, String choice, String stem, List<Supplier<String>> sheets) {
    /** This keeps a page small. */
    private static final int MOST_CHARACTERS = 2_200_000;

    Chart(String card, String choice, String stem, LinePlot plot) {
        this(card, choice, stem, List.of(plot::svg));
    }

    /** The figures take turns, and no sheet takes over half of the room that is left, so that each figure gets some. */
    static ScriptTable drawn(List<Chart> figures) {
        ScriptTable table = new ScriptTable();
        List<List<String>> drawn = new ArrayList<>();
        for (Chart figure : figures) {
            drawn.add(new ArrayList<>());
            table.add("card", figure.card).add("choice", figure.choice).add("stem", figure.stem);
            table.add("total", figure.sheets.size()).add("sheets", drawn.get(drawn.size() - 1));
        }
        Queue<Integer> turns =
                new ArrayDeque<>(IntStream.range(0, figures.size()).boxed().toList());
        int room = MOST_CHARACTERS;
        for (Integer k = turns.poll(); k != null; k = turns.poll()) {
            List<Supplier<String>> sheets = figures.get(k).sheets;
            List<String> shown = drawn.get(k);
            String svg = shown.size() < sheets.size() ? sheets.get(shown.size()).get() : "";
            int characters = Json.inPage(svg).length();
            if (!svg.isEmpty() && characters <= room / 2) {
                room -= characters;
                shown.add(svg);
                turns.add(k);
            }
        }
        return table;
    }

    static String stem(Measure up, String across) {
        return up.column() + "_by_" + across;
    }
}
