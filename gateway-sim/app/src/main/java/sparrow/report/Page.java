package sparrow.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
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
    private static final String SCRIPTS =
            "format elements table inspect plot map layout network field energy timeline story run compare main";

    private static final Pattern SLOT_BRACES = Pattern.compile("\\{\\{|}}");
    private static final int MOST_ITEMS = 200;

    /** Only the template is searched for slots, so that users' text cannot open one. */
    @Override
    public void writeTo(Writer out) throws IOException {
        String[] pieces = SLOT_BRACES.split(resource("page.html"), -1);
        for (int k = 0; k < pieces.length; k++) {
            out.write(k % 2 == 0 ? pieces[k] : filling(pieces[k]));
        }
    }

    private String filling(String slot) {
        return switch (slot) {
            case "kind" -> escaped(kind);
            case "headline" -> escaped(sentences.get(0));
            case "lead" -> escaped(sentences.size() > 1 ? sentences.get(1) : "");
            case "warnings" -> items(warnings);
            case "findings" -> items(sentences.stream().skip(2).toList());
            case "data" -> Json.inPage(data);
            case "style" -> resource("page.css");
            case "script" ->
                Stream.of(SCRIPTS.split(" "))
                        .map(name -> resource(name + ".js") + "\n")
                        .collect(Collectors.joining());
            default -> throw new IllegalStateException("page.html has an unknown slot, " + slot);
        };
    }

    private static String items(List<String> texts) {
        return texts.stream()
                        .limit(MOST_ITEMS)
                        .map(text -> "<li>" + escaped(text) + "</li>")
                        .collect(Collectors.joining())
                + (texts.size() > MOST_ITEMS ? "<li>And " + (texts.size() - MOST_ITEMS) + " more.</li>" : "");
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
