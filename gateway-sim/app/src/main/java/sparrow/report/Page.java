package sparrow.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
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
        var page = new StringBuilder();
        for (String piece : resource("page.html").split("\\{\\{|}}", -1)) {
            switch (piece) {
                case "kind" -> page.append(kind);
                case "headline" -> page.append(Svg.escaped(sentences.get(0)));
                case "lead" -> page.append(Svg.escaped(sentences.size() > 1 ? sentences.get(1) : ""));
                case "warnings" -> page.append(items(warnings));
                case "findings" -> page.append(items(sentences.stream().skip(2).toList()));
                case "data" -> page.append(Json.inPage(data));
                case "style" -> page.append(resource("page.css"));
                case "script" ->
                    List.of(SCRIPTS.split(" ")).forEach(name -> page.append(resource(name + ".js") + "\n"));
                default -> page.append(piece);
            }
        }
        return out -> out.append(page);
    }

    private static String items(List<String> texts) {
        Stream<String> items = texts.stream().limit(MOST_ITEMS).map(text -> "<li>" + Svg.escaped(text) + "</li>");
        return items.collect(Collectors.joining())
                + (texts.size() > MOST_ITEMS ? "<li>And " + (texts.size() - MOST_ITEMS) + " more.</li>" : "");
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
