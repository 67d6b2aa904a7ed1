package sparrow.input;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Streams a sheet of a {@link Workbook} into tab-separated text, with a line for each of its rows. */
final class Sheet implements Workbook.Elements {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+]|[\\\\_*].|general");
    private static final long MILLIS_A_DAY = 86_400_000;
    private static final int MOST_COLUMNS = 16_384;

    private final InputFile file;
    private final Workbook book;
    /** The styles' formats, less the text that they show as it is. */
    private final List<String> codes;

    private final StringBuilder text = new StringBuilder();
    private int rowNumber;
    private int lines;
    private int width;
    private boolean hasNumber;

    Sheet(InputFile file, Workbook book) {
        this.file = file;
        this.book = book;
        codes = book.formats.stream()
                .map(format -> LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll(""))
                .toList();
    }

    String text() {
        return text.toString();
    }

    /** A sheet with one column and no number is a cover. */
    boolean isTable() {
        return hasNumber || (width > 1 && lines > 1);
    }

    /** A row or a cell that does not give its place follows the one before. */
    @Override
    public void take(String name, XMLStreamReader xml) throws XMLStreamException {
        if (!name.equals("row")) {
            return;
        }
        String number = Workbook.attribute(xml, "r");
        rowNumber = number.isEmpty() ? rowNumber + 1 : Integer.parseInt(number);
        List<String> cells = new ArrayList<>();
        while (Workbook.nextWithin("row", xml)) {
            if (xml.getLocalName().equals("c")) {
                String address = Workbook.attribute(xml, "r");
                int column = address.chars().filter(Character::isLetter).reduce(0, (sum, c) -> 26 * sum + c - 'A' + 1);
                while (cells.size() < Math.min(column, MOST_COLUMNS) - 1) {
                    cells.add("");
                }
                cells.add(cell(xml, address.isEmpty() ? "row " + rowNumber : address, cells.isEmpty()));
            }
        }
        if (!cells.stream().allMatch(String::isEmpty)) {
            append(cells);
        }
    }

    private void append(List<String> cells) {
        Limits.checkMatrix(file.name(), rowNumber, 1);
        text.append("\n".repeat(rowNumber - 1 - lines));
        // A sheet stores no empty cells at the end of a row, and there they are gaps.
        width = Math.max(width, cells.size());
        for (String cell : cells) {
            Limits.checkUnpacked(file.name(), (long) text.length() + cell.length());
            Limits.checkHeap(file.name(), 3L * (text.length() + cell.length()));
            text.append(cell).append('\t');
        }
        text.append("\t".repeat(width - cells.size())).setCharAt(text.length() - 1, '\n');
        lines = rowNumber;
    }

    private String cell(XMLStreamReader xml, String place, boolean isFirst) throws XMLStreamException {
        String type = Workbook.attribute(xml, "t");
        String style = Workbook.attribute(xml, "s");
        String value = "";
        boolean isFormula = false;
        while (Workbook.nextWithin("c", xml)) {
            switch (xml.getLocalName()) {
                case "v" -> value = xml.getElementText();
                case "is" -> value = Workbook.richText(xml);
                case "f" -> isFormula = true;
                default -> {}
            }
        }
        boolean isNumber = type.isEmpty() || type.equals("n");
        if (value.isBlank() && isFormula && isNumber) {
            throw file.error("the formula in " + ErrorMessages.printable(place) + " has no stored value; open the"
                    + " workbook in a spreadsheet and save it");
        }
        if (isNumber && !value.isBlank()) {
            hasNumber = true;
            int index = style.isEmpty() ? 0 : Integer.parseInt(style);
            return formatted(value.strip(), index < codes.size() ? codes.get(index) : "");
        }
        String words = (type.equals("s") && !value.isEmpty() ? book.strings.get(Integer.parseInt(value)) : value)
                .replaceAll("\\p{Cc}++", " ");
        boolean isComment = isFirst && words.startsWith("#");
        return words.isBlank() ? "" : isComment ? words : '"' + words.replace("\"", "\"\"") + '"';
    }

    /** A date is a count of days, and a percentage a fraction, that only its format tells from a number. */
    private String formatted(String number, String format) {
        if (format.contains("%")) {
            return new BigDecimal(number).scaleByPowerOfTen(2).doubleValue() + "%";
        }
        if (format.chars().noneMatch(code -> "ymdhs".indexOf(code) >= 0)) {
            return number;
        }
        double days = Double.parseDouble(number);
        // Times that were filled down drift by some milliseconds, which count only where the sheet shows them.
        long step = format.contains("s.0") || Math.abs(Math.IEEEremainder(days * MILLIS_A_DAY, 1000)) >= 50 ? 1 : 1000;
        LocalDateTime time = LocalDateTime.parse(book.countsFrom1904 ? "1904-01-01T00:00" : "1899-12-30T00:00")
                .plus(Math.round(days * MILLIS_A_DAY / step) * step, ChronoUnit.MILLIS);
        boolean hasClock = format.contains("h")
                || format.contains("s")
                || !time.toLocalTime().equals(LocalTime.MIDNIGHT);
        String clock = time.toLocalTime().format(DateTimeFormatter.ISO_LOCAL_TIME);
        return days >= 0 && days < 1 ? clock : time.toLocalDate() + (hasClock ? "T" + clock : "");
    }
}
