package sparrow.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sparrow.plot.LinePlot;

/**
 * A plot. What would crowd one column goes on in a further sheet.
 *
 * @param card where the page shows it
 * @param choice the button that leads to it there
 * @param stem its file's name, without the sheet's number
 * @param sheets each one's SVG
 */
record Chart(String card, String choice, String stem, List<Supplier<String>> sheets) {
    /** This keeps a page small. Each figure's first sheet is always shown. */
    private static final int MOST_CHARACTERS = 2_500_000;

    Chart(String card, String choice, String stem, LinePlot plot) {
        this(card, choice, stem, List.of(plot::svg));
    }

    /** The figures take turns, so that each has its first sheets if there is no room for all. */
    static Map<String, @Nullable Object> drawn(List<Chart> figures) {
        List<List<String>> sheets =
                figures.stream().<List<String>>map(figure -> new ArrayList<>()).toList();
        int most = figures.stream()
                .mapToInt(figure -> figure.sheets().size())
                .max()
                .orElse(0);
        long characters = 0;
        for (int sheet = 0; sheet < most && characters < MOST_CHARACTERS; sheet++) {
            for (int k = 0; k < figures.size(); k++) {
                if (sheet < figures.get(k).sheets().size()) {
                    String svg = figures.get(k).sheets().get(sheet).get();
                    sheets.get(k).add(svg);
                    characters += svg.length();
                }
            }
        }
        ScriptTable table = new ScriptTable();
        figures.forEach(figure -> table.add("card", figure.card())
                .add("choice", figure.choice())
                .add("stem", figure.stem())
                .add("total", figure.sheets().size()));
        sheets.forEach(some -> table.add("sheets", some));
        return table.toMap();
    }

    /** The file of a sheet, counted from 0. */
    static String file(String stem, int sheet) {
        return stem + (sheet == 0 ? "" : "-" + (sheet + 1)) + ".svg";
    }

    static String stem(Measure up, String across) {
        return up.column() + "_by_" + across;
    }
}
