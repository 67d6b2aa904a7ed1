package sparrow.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparrow.plot.Svg;
import sparrow.result.Fields;
import sparrow.result.Json;
import sparrow.result.OutputFolder.Content;

/**
 * {@code report.html}: the template with its style, its scripts and the data inside, so that it needs no other file.
 * Plots come as SVG; the scripts draw only the maps and the timeline, and lay out the tables.
 */
final class Page {
    /** Each may use those before it. */
    private static final String SCRIPTS =
            "format elements table inspect plot map layout network field energy timeline story run compare main";

    private static final int MOST_ITEMS = 200;

    private Page() {}

    /**
     * Fills the template. Only that is searched for slots, so that users' text cannot open one.
     *
     * @param kind what the page is of
     * @param sentences the conclusion; the first is the headline, and the second stands under it
     */
    static Content of(String kind, List<String> sentences, List<String> warnings, Fields data) {
        Map<String, String> slots = Map.of(
                "kind", kind,
                "headline", Svg.escaped(sentences.get(0)),
                "lead", Svg.escaped(sentences.size() > 1 ? sentences.get(1) : ""),
                "warnings", items(warnings),
                "findings", items(sentences.stream().skip(2).toList()),
                "data", Json.inPage(data));
        return out -> {
            for (String piece : resource("page.html").split("\\{\\{|}}", -1)) {
                switch (piece) {
                    case "style" -> out.write(resource("page.css"));
                    case "script" -> {
                        for (String name : SCRIPTS.split(" ", -1)) {
                            out.write(resource(name + ".js") + "\n");
                        }
                    }
                    default -> out.write(slots.getOrDefault(piece, piece));
                }
            }
        };
    }

    private static String items(List<String> texts) {
        Stream<String> items = texts.stream().limit(MOST_ITEMS).map(text -> "<li>" + Svg.escaped(text) + "</li>");
        return items.collect(Collectors.joining())
                + (texts.size() > MOST_ITEMS ? "<li>And " + (texts.size() - MOST_ITEMS) + " more.</li>" : "");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
