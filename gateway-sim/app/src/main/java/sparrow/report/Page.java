package sparrow.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.result.Json;
import sparrow.result.OutputFolder;

/**
 * {@code report.html}: the template with its style, its scripts and the data inside, so that it needs no other file.
 * Plots come as SVG; the scripts draw only the maps and the timeline, and lay out the tables.
 *
 * @param kind what the page is of
 * @param sentences the conclusion; the first is the headline, and the second stands under it
 */
record Page(String kind, List<String> sentences, List<String> warnings, Map<String, @Nullable Object> data)
        implements OutputFolder.Content {
    /** Each may use those before it. */
    private static final List<String> SCRIPTS = List.of(
            "format.js",
            "elements.js",
            "table.js",
            "inspect.js",
            "plot.js",
            "map.js",
            "layout.js",
            "network.js",
            "field.js",
            "energy.js",
            "timeline.js",
            "story.js",
            "run.js",
            "compare.js",
            "main.js");

    /** Only the template is searched for slots, so that users' text cannot open one. */
    @Override
    public void writeTo(Writer out) throws IOException {
        String template = resource("page.html");
        int written = 0;
        for (int open = template.indexOf("{{"); open >= 0; open = template.indexOf("{{", written)) {
            int close = template.indexOf("}}", open);
            out.write(template, written, open - written);
            fill(template.substring(open + 2, close), out);
            written = close + 2;
        }
        out.write(template, written, template.length() - written);
    }

    private void fill(String slot, Writer out) throws IOException {
        switch (slot) {
            case "kind" -> out.write(escaped(kind));
            case "headline" -> out.write(escaped(sentences.get(0)));
            case "lead" -> out.write(escaped(sentences.size() > 1 ? sentences.get(1) : ""));
            case "warnings" -> out.write(items(warnings.stream()));
            case "findings" -> out.write(items(sentences.stream().skip(2)));
            case "data" -> out.write(Json.inPage(data));
            case "style" -> out.write(resource("page.css"));
            case "script" -> {
                for (String script : SCRIPTS) {
                    out.append(resource(script)).append('\n');
                }
            }
            default -> throw new IllegalStateException("page.html has an unknown slot, " + slot);
        }
    }

    private static String items(Stream<String> texts) {
        return texts.map(text -> "<li>" + escaped(text) + "</li>").collect(Collectors.joining());
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("the build lacks " + name);
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
