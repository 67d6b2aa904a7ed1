package sparrow.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A drawing one column wide, in points from the top left. It holds only shapes and text, which any editor opens, and
 * descriptions of the values, which a report reads.
 */
final class Svg {
    /** Three and a half inches. */
    static final double WIDTH = 252;

    static final double MARGIN = 4;
    static final double FONT = 8;
    static final double LINE_HEIGHT = 10;

    static final String INK = "stroke=\"#000\" stroke-width=\"0.6\"";
    static final String GRID = "stroke=\"#ddd\" stroke-width=\"0.4\"";

    private static final Pattern UNWRITABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]");

    private final StringBuilder body = new StringBuilder();

    /** Which part of a text lies at its x. */
    enum Anchor {
        START,
        MIDDLE,
        END
    }

    /** Puts what is drawn in a group of that class, with those attributes. */
    void group(String name, String attributes, Runnable drawing) {
        body.append("<g class=\"" + name + "\"" + attributes + ">\n");
        drawing.run();
        body.append("</g>\n");
    }

    /** A series as a table with tabs: its label and the axes' over a row from {@link #values} for each point. */
    void describe(String label, String across, String up, List<String> rows) {
        body.append("<desc>" + escaped(label) + "\t" + escaped(across) + "\t" + escaped(up) + "\n"
                + String.join("\n", rows) + "</desc>\n");
    }

    /** Where the point is drawn, its values, and its note. */
    static String values(double[] place, Point point) {
        return number(place[0]) + "\t" + number(place[1]) + "\t" + digits(point.x()) + "\t" + digits(point.y())
                + (point.halfInterval() > 0 ? " ± " + digits(point.halfInterval()) : "")
                + (point.note().isEmpty() ? "" : "\t" + escaped(point.note()));
    }

    /** Four digits, or all those of a count. */
    private static String digits(double value) {
        if (!Double.isFinite(value)) {
            return "–";
        }
        double size = Math.abs(value);
        if (size == 0 || (size >= 1e3 && size < 1e9)) {
            return Long.toString(Math.round(value));
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros();
        return size >= 1e-4 && size < 1e9
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }

    void line(double x1, double y1, double x2, double y2, String attributes) {
        path(List.of(new double[] {x1, y1}, new double[] {x2, y2}), attributes);
    }

    void path(List<double[]> points, String attributes) {
        shape("polyline", points, "fill=\"none\" " + attributes);
    }

    void shape(String element, List<double[]> points, String attributes) {
        List<String> pairs =
                points.stream().map(at -> number(at[0]) + "," + number(at[1])).toList();
        body.append("<" + element + " points=\"" + String.join(" ", pairs) + "\" " + attributes + "/>\n");
    }

    void circle(double x, double y, double radius, String attributes) {
        body.append("<circle cx=\"" + number(x) + "\" cy=\"" + number(y) + "\" r=\"" + number(radius) + "\" "
                + attributes + "/>\n");
    }

    void text(double x, double baseline, Anchor anchor, String text) {
        markup(x, baseline, anchor, "", escaped(text));
    }

    /** A number, with a raised exponent if that is not empty. */
    void power(double x, double baseline, Anchor anchor, String base, String exponent) {
        String raised =
                exponent.isEmpty() ? "" : "<tspan dy=\"-3\" font-size=\"6.5\">" + escaped(exponent) + "</tspan>";
        markup(x, baseline, anchor, "", escaped(base) + raised);
    }

    void upright(double baseline, double middle, String text) {
        String turn = " transform=\"rotate(-90 " + number(baseline) + " " + number(middle) + ")\"";
        markup(baseline, middle, Anchor.MIDDLE, turn, escaped(text));
    }

    /** Writes text across the drawing from that top edge, and returns its bottom edge. */
    double paragraph(double top, String text, boolean bold) {
        double bottom = top;
        for (String line : wrapped(text, (WIDTH - 2 * MARGIN) / (bold ? 1.1 : 1))) {
            markup(MARGIN, bottom + FONT, Anchor.START, bold ? " font-weight=\"bold\"" : "", escaped(line));
            bottom += LINE_HEIGHT;
        }
        return bottom;
    }

    private void markup(double x, double y, Anchor anchor, String attributes, String content) {
        body.append("<text x=\"" + number(x) + "\" y=\"" + number(y) + "\" text-anchor=\""
                + anchor.name().toLowerCase(Locale.ROOT) + "\"" + attributes + ">" + content + "</text>\n");
    }

    String document(String title, double height) {
        String width = number(WIDTH);
        String tall = number(Math.ceil(height + MARGIN));
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + width
                + "pt\" height=\"" + tall + "pt\" viewBox=\"0 0 " + width + " " + tall
                + "\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"" + number(FONT) + "\">\n<title>"
                + escaped(title) + "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n" + body
                + "</svg>\n";
    }

    /** A little more than the text takes in Helvetica, since the reader's font is not known. */
    static double width(String text) {
        return FONT * text.codePoints().mapToDouble(Svg::ems).sum();
    }

    private static double ems(int letter) {
        if (" ,.:;()fijlrt-/'".indexOf(letter) >= 0) {
            return 0.35;
        }
        return letter >= 0x2e80 || "mwMW%@".indexOf(letter) >= 0 ? 1 : Character.isUpperCase(letter) ? 0.76 : 0.6;
    }

    /** Breaks at spaces, and within a word only if it is longer than a line. */
    static List<String> wrapped(String text, double room) {
        List<String> lines = new ArrayList<>();
        String rest = text.strip();
        while (!rest.isEmpty()) {
            int end = rest.offsetByCodePoints(0, 1);
            while (end < rest.length() && width(rest.substring(0, rest.offsetByCodePoints(end, 1))) <= room) {
                end = rest.offsetByCodePoints(end, 1);
            }
            int space = rest.lastIndexOf(' ', end);
            end = end < rest.length() && space > 0 ? space : end;
            lines.add(rest.substring(0, end));
            rest = rest.substring(end).strip();
        }
        return lines;
    }

    /** XML has no way to write most control characters, so they become spaces. */
    private static String escaped(String text) {
        return UNWRITABLE
                .matcher(text)
                .replaceAll(" ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }

    private static String number(double value) {
        return BigDecimal.valueOf(Math.round(100 * value), 2)
                .stripTrailingZeros()
                .toPlainString();
    }
}
