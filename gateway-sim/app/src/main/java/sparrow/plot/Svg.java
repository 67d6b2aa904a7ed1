package sparrow.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A drawing one column wide, in points from the top left. It holds only shapes and text, which any editor opens, and
 * descriptions of the values, which a report reads. A style is some of an element's attributes.
 */
public final class Svg {
    /** Three and a half inches. */
    static final int WIDTH = 252;

    static final double MARGIN = 4;
    static final double RIGHT = WIDTH - MARGIN;
    static final double ROOM = RIGHT - MARGIN;
    static final int FONT = 8;
    static final double LINE_HEIGHT = 10;

    static final String INK = "stroke=\"#000\" stroke-width=\"0.6\"";
    static final String GRID = "stroke=\"#ddd\" stroke-width=\"0.4\"";
    static final String START = "text-anchor=\"start\"";
    static final String MIDDLE = "text-anchor=\"middle\"";
    static final String END = "text-anchor=\"end\"";

    private static final Pattern UNWRITABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]");

    private final StringBuilder body = new StringBuilder();

    Svg() {}

    /** What is drawn until {@link #endGroup} has that style. */
    void beginGroup(String style) {
        body.append("<g " + style + ">\n");
    }

    void endGroup() {
        body.append("</g>\n");
    }

    /** A series as a table with tabs: its label and the axes' over a row from {@link #values} for each point. */
    void describe(String label, String across, String up, List<String> rows) {
        body.append("<desc>" + escaped(label) + "\t" + escaped(across) + "\t" + escaped(up) + "\n"
                + String.join("\n", rows) + "</desc>\n");
    }

    /** Where the point is drawn, its values, and its note. */
    static String values(double x, double y, Point point) {
        return number(x) + "\t" + number(y) + "\t" + digits(point.x()) + "\t" + digits(point.y())
                + (point.halfInterval() > 0 ? " ± " + digits(point.halfInterval()) : "")
                + (point.note().isEmpty() ? "" : "\t" + escaped(point.note()));
    }

    /** Four digits, or all those of a count. */
    private static String digits(double value) {
        double size = Math.abs(value);
        if (!Double.isFinite(value)) {
            return "–";
        } else if (size == 0 || (size >= 1e3 && size < 1e9)) {
            return Long.toString(Math.round(value));
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros();
        String digits = size >= 1e-4 && size < 1e9 ? rounded.toPlainString() : rounded.toString();
        return digits.replace('E', 'e');
    }

    /** Through places that are given as x and y in turn. */
    void line(String style, double... places) {
        shape("polyline", "fill=\"none\" " + style, places);
    }

    void shape(String element, String style, double... places) {
        body.append("<" + element + " points=\"");
        for (int k = 0; k < places.length; k += 2) {
            body.append((k == 0 ? "" : " ") + number(places[k]) + "," + number(places[k + 1]));
        }
        body.append("\" " + style + "/>\n");
    }

    void circle(double x, double y, double radius, String style) {
        body.append("<circle cx=\"" + number(x) + "\" cy=\"" + number(y) + "\" r=\"" + radius + "\" " + style + "/>\n");
    }

    /** With a raised exponent, if that is not empty. */
    void text(double x, double baseline, String style, String text, String exponent) {
        body.append("<text x=\"" + number(x) + "\" y=\"" + number(baseline) + "\" " + style + ">" + escaped(text)
                + (exponent.isEmpty() ? "" : "<tspan dy=\"-3\" font-size=\"6.5\">" + exponent + "</tspan>")
                + "</text>\n");
    }

    void upright(double baseline, double middle, String text) {
        String turn = " transform=\"rotate(-90 " + number(baseline) + " " + number(middle) + ")\"";
        text(baseline, middle, MIDDLE + turn, text, "");
    }

    /** Like the next, across the drawing and in bold. */
    double heading(double top, String text) {
        return lines(MARGIN, top, START + " font-weight=\"bold\"", text, ROOM / 1.1);
    }

    /** Breaks text at spaces, and within a word only if that is wider than the room. Returns its bottom edge. */
    double lines(double x, double top, String style, String text, double room) {
        String rest = text.strip();
        double bottom = top;
        for (; !rest.isEmpty(); bottom += LINE_HEIGHT) {
            int end = width(rest) <= room ? rest.length() : rest.offsetByCodePoints(0, 1);
            while (end < rest.length() && width(rest.substring(0, rest.offsetByCodePoints(end, 1))) <= room) {
                end = rest.offsetByCodePoints(end, 1);
            }
            int space = rest.lastIndexOf(' ', end);
            end = end < rest.length() && space > 0 ? space : end;
            text(x, bottom + FONT, style, rest.substring(0, end), "");
            rest = rest.substring(end).strip();
        }
        return bottom;
    }

    /** The whole file, with a note under that edge. */
    String document(String title, double edge, String note) {
        long height = (long) Math.ceil(lines(MARGIN, edge + 1, START, note, ROOM) + MARGIN);
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + WIDTH
                + "pt\" height=\"" + height + "pt\" viewBox=\"0 0 " + WIDTH + " " + height
                + "\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"" + FONT + "\">\n<title>"
                + escaped(title)
                + "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n" + body + "</svg>\n";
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

    /** As text in XML or HTML. There is no way to write most control characters, so they become spaces. */
    public static String escaped(String text) {
        String writable = UNWRITABLE.matcher(text).replaceAll(" ");
        return writable.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static String number(double value) {
        BigDecimal hundredths = BigDecimal.valueOf(Math.round(100 * value), 2);
        return hundredths.stripTrailingZeros().toPlainString();
    }
}
