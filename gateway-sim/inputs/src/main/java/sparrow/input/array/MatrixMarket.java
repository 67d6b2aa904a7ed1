package sparrow.input.array;

import static sparrow.input.ErrorMessages.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;
import sparrow.input.ErrorMessages;
import sparrow.input.Limits;
import sparrow.input.Numerals;

/** Reads NIST's Matrix Market format: coordinate or array; real, integer or pattern; general or (skew-)symmetric. */
final class MatrixMarket {
    private static final String BANNER = "%%MatrixMarket";
    private static final int MOST_WORDS = 6; // One more than the banner, the longest line, has.

    /** Up to this many entries, zeros included, a matrix is always written out. */
    private static final double LARGE = 1 << 22;

    private final String source;
    private final String text;
    private final boolean coordinate;
    private final boolean pattern;
    /** Entry (j, i) is this times entry (i, j); 0 where the file gives both. */
    private final int mirror;

    private final long rows;
    private final long columns;
    private final long entries;
    private int offset;
    private int lineNumber;

    private MatrixMarket(String source, String text) {
        this.source = source;
        this.text = text;
        List<String> banner = nextLine();
        while (banner.isEmpty()) {
            banner = nextLine();
        }
        if (banner.size() != 5) {
            throw error("expected a banner such as " + BANNER + " matrix coordinate real general");
        }
        if (banner.get(3).equalsIgnoreCase("complex")) {
            throw error("the matrix " + ErrorMessages.COMPLEX);
        }
        keyword(banner.get(1), "matrix");
        coordinate = keyword(banner.get(2), "coordinate", "array").equals("coordinate");
        pattern = keyword(banner.get(3), "real", "double", "integer", "unsigned-integer", "pattern")
                .equals("pattern");
        mirror = switch (keyword(banner.get(4), "general", "symmetric", "skew-symmetric", "hermitian")) {
            case "general" -> 0;
            case "skew-symmetric" -> -1;
            default -> 1;
        };
        if (pattern && !coordinate) {
            throw error("a pattern needs the coordinate format");
        }
        List<String> size = coordinate ? nextEntry(3, "rows, columns and entries") : nextEntry(2, "rows and columns");
        rows = whole(size.get(0));
        columns = whole(size.get(1));
        entries = coordinate ? whole(size.get(2)) : mirror == 0 ? rows * columns : rows * (rows + mirror) / 2;
    }

    static boolean recognises(String text) {
        int start = 0;
        while (start < text.length() && text.charAt(start) <= ' ') {
            start++;
        }
        return text.regionMatches(true, start, BANNER, 0, BANNER.length());
    }

    static NumberArray read(String source, String text) {
        var file = new MatrixMarket(source, text);
        Limits.checkMatrix(source, file.rows, file.columns);
        file.checkSize();
        double[][] matrix = new double[(int) file.rows][(int) file.columns];
        // Repeated entries add up, as in MATLAB and SciPy. A first one is set, so that −0 keeps its sign.
        file.readEntries((i, j, value) -> matrix[i][j] = matrix[i][j] == 0 ? value : matrix[i][j] + value);
        return NumberArray.of(source, matrix);
    }

    /** Reads a large matrix of coordinates into the sink and returns its number of rows, or returns 0 for any other. */
    static int readLargeSparse(String source, String text, SparseSink sink) {
        var file = new MatrixMarket(source, text);
        if (!file.coordinate || (double) file.rows * file.columns <= LARGE) {
            return 0;
        }
        file.checkSize();
        sink.begin(file.rows, file.columns, file.mirror == 0 ? file.entries : 2 * file.entries);
        file.readEntries(sink::add);
        return (int) file.rows;
    }

    /** The entries are counted first, so that a short file cannot claim a large matrix's memory. */
    private void checkSize() {
        if (mirror != 0 && rows != columns) {
            throw error("a symmetric matrix must be square, not " + rows + " x " + columns);
        }
        long found = 0;
        for (int at = offset; at < text.length(); at++) {
            if (text.charAt(at) > ' ') {
                found += text.charAt(at) == '%' ? 0 : 1;
                at = endOfLine(at);
            }
        }
        if (found != entries) {
            throw error("the size calls for " + entries + " entries, but " + found + " follow");
        }
    }

    private interface EntryTaker {
        void take(int i, int j, double value);
    }

    private void readEntries(EntryTaker taker) {
        EntryTaker mirrored = (i, j, value) -> {
            taker.take(i, j, value);
            if (mirror != 0 && i != j) {
                taker.take(j, i, mirror > 0 ? value : 0 - value);
            }
        };
        if (coordinate) {
            readCoordinates(mirrored);
            return;
        }
        for (int j = 0; j < columns; j++) {
            for (int i = mirror == 0 ? 0 : mirror > 0 ? j : j + 1; i < rows; i++) {
                mirrored.take(i, j, value(nextEntry(1, "one value").get(0)));
            }
        }
    }

    private void readCoordinates(EntryTaker taker) {
        int triangle = 0;
        for (long k = 0; k < entries; k++) {
            List<String> entry = pattern ? nextEntry(2, "a row and a column") : nextEntry(3, "row, column and value");
            int i = index(entry.get(0), "row", rows);
            int j = index(entry.get(1), "column", columns);
            double value = pattern ? 1 : value(entry.get(2));
            int side = Integer.signum(i - j);
            if (mirror != 0 && side * triangle < 0) {
                throw error("a symmetric file gives one triangle, but this has both; call it general in the banner");
            }
            if (mirror < 0 && side == 0 && value != 0) {
                throw error("a skew-symmetric matrix has zeros on its diagonal");
            }
            triangle = side == 0 ? triangle : side;
            taker.take(i, j, value);
        }
    }

    private List<String> nextEntry(int words, String expected) {
        while (offset < text.length()) {
            List<String> line = nextLine();
            if (!line.isEmpty() && !line.get(0).startsWith("%")) {
                if (line.size() != words) {
                    throw error("expected " + expected + ", but found " + quote(String.join(" ", line)));
                }
                return line;
            }
        }
        throw error("the file ends where " + expected + " should follow");
    }

    private List<String> nextLine() {
        List<String> words = new ArrayList<>(3);
        int end = endOfLine(offset);
        int wordStart = offset;
        for (int at = offset; at <= end && words.size() < MOST_WORDS; at++) {
            if (at == end || text.charAt(at) <= ' ') {
                if (at > wordStart) {
                    words.add(text.substring(wordStart, at));
                }
                wordStart = at + 1;
            }
        }
        offset = end + 1;
        lineNumber++;
        return words;
    }

    private int endOfLine(int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end;
    }

    private String keyword(String given, String... known) {
        String word = given.toLowerCase(Locale.ROOT);
        if (!List.of(known).contains(word)) {
            throw error("unknown word " + quote(given) + "; " + Spelling.suggest(word, List.of(known)));
        }
        return word;
    }

    private int index(String word, String axis, long size) {
        long index = whole(word);
        if (index < 1 || index > size) {
            throw error(axis + " " + index + " is outside 1 to " + size);
        }
        return (int) index - 1;
    }

    private long whole(String word) {
        double value = Numerals.parse(word);
        if (!(value >= 0 && value == Math.rint(value))) {
            throw error(quote(word) + " is not a whole number, 0 or more");
        }
        return (long) value;
    }

    private double value(String word) {
        double value = Numerals.parse(word);
        if (!Double.isFinite(value)) {
            throw error(Numerals.fault(word));
        }
        return value;
    }

    private BadInputException error(String cause) {
        return new BadInputException(source + ", line " + lineNumber + ": " + cause);
    }
}
