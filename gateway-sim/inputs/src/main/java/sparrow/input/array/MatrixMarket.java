package sparrow.input.array;

import static sparrow.input.ErrorMessages.quote;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;
import sparrow.input.ErrorMessages;
import sparrow.input.Limits;
import sparrow.input.Numerals;

/** Reads NIST's Matrix Market format: coordinate or array; real, integer or pattern; general or (skew-)symmetric. */
final class MatrixMarket {
    static final String EXAMPLE_BANNER = "a banner such as %%MatrixMarket matrix coordinate real general";

    private static final Pattern BANNER = Pattern.compile("(?i)[\0- ]*+%%MatrixMarket");
    private static final int MOST_WORDS = 6; // One more than the banner, the longest line, has.

    /** Up to this many entries, zeros included, a matrix is always written out. */
    private static final double LARGE = 1 << 22;

    final long rows;
    private final long columns;
    private final long entries;
    private final String source;
    private final String text;
    private final Iterator<String> lines;
    private final boolean coordinate;
    private final boolean pattern;
    /** Entry (j, i) is this times entry (i, j); 0 where the file gives both. */
    private final int mirror;

    private int lineNumber;

    /** Reads the banner and the size. */
    MatrixMarket(String source, String text) {
        this.source = source;
        this.text = text;
        lines = text.lines().iterator();
        List<String> banner = nextLine();
        if (banner.size() != 5) {
            throw error("expected " + EXAMPLE_BANNER);
        }
        if (banner.get(3).equalsIgnoreCase("complex")) {
            throw error("the matrix " + ErrorMessages.COMPLEX);
        }
        keyword(banner.get(1), "matrix");
        coordinate = keyword(banner.get(2), "coordinate", "array") == 0;
        pattern = keyword(banner.get(3), "real", "double", "integer", "unsigned-integer", "pattern") == 4;
        int symmetry = keyword(banner.get(4), "general", "symmetric", "skew-symmetric", "hermitian");
        mirror = List.of(0, 1, -1, 1).get(symmetry);
        if (pattern && !coordinate) {
            throw error("a pattern needs the coordinate format");
        }
        List<String> size = coordinate ? nextEntry(3, "rows, columns and entries") : nextEntry(2, "rows and columns");
        rows = whole(size.get(0));
        columns = whole(size.get(1));
        entries = coordinate ? whole(size.get(2)) : mirror == 0 ? rows * columns : rows * (rows + mirror) / 2;
    }

    static boolean recognises(String text) {
        return BANNER.matcher(text).lookingAt();
    }

    boolean isLargeAndSparse() {
        return coordinate && (double) rows * columns > LARGE;
    }

    NumberArray dense() {
        Limits.checkMatrix(source, rows, columns);
        List<double[]> matrix = new ArrayList<>();
        readInto(new SparseSink() {
            @Override
            public void begin(long height, long width, long nonzeros) {
                matrix.addAll(List.of(new double[(int) height][(int) width]));
            }

            /** Repeated entries add up, as in MATLAB and SciPy. A first one is set, so that −0 keeps its sign. */
            @Override
            public void add(int i, int j, double value) {
                matrix.get(i)[j] = matrix.get(i)[j] == 0 ? value : matrix.get(i)[j] + value;
            }
        });
        return NumberArray.of(source, matrix.toArray(double[][]::new));
    }

    void readInto(SparseSink sink) {
        if (mirror != 0 && rows != columns) {
            throw error("a symmetric matrix must be square, not " + rows + " x " + columns);
        }
        // The entries are counted first, so that a short file cannot claim a large matrix's memory.
        long found = text.lines()
                        .map(String::trim)
                        .filter(line -> !line.isEmpty() && line.charAt(0) != '%')
                        .count()
                - 1;
        if (found != entries) {
            throw error("the size calls for " + entries + " entries, but " + found + " follow");
        }
        sink.begin(rows, columns, mirror == 0 ? entries : 2 * entries);
        for (int j = 0; !coordinate && j < columns; j++) {
            for (int i = mirror == 0 ? 0 : mirror > 0 ? j : j + 1; i < rows; i++) {
                add(sink, i, j, value(nextEntry(1, "one value").get(0)));
            }
        }
        int triangle = 0;
        for (long k = 0; coordinate && k < entries; k++) {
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
            add(sink, i, j, value);
        }
    }

    private void add(SparseSink sink, int i, int j, double value) {
        sink.add(i, j, value);
        if (mirror != 0 && i != j) {
            sink.add(j, i, mirror > 0 ? value : 0 - value);
        }
    }

    private List<String> nextEntry(int words, String expected) {
        List<String> line = nextLine();
        while (!line.isEmpty() && line.get(0).startsWith("%")) {
            line = nextLine();
        }
        if (line.size() != words) {
            throw error(
                    line.isEmpty()
                            ? "the file ends where " + expected + " should follow"
                            : "expected " + expected + ", but found " + quote(String.join(" ", line)));
        }
        return line;
    }

    /** The words of the next line that has any, or none at the end. */
    private List<String> nextLine() {
        List<String> words = new ArrayList<>(3);
        for (; words.isEmpty() && lines.hasNext(); lineNumber++) {
            var line = new StringTokenizer(lines.next().trim());
            while (line.hasMoreTokens() && words.size() < MOST_WORDS) {
                words.add(line.nextToken());
            }
        }
        return words;
    }

    /** The word's place among those known. */
    private int keyword(String given, String... known) {
        String word = given.toLowerCase(Locale.ROOT);
        if (!List.of(known).contains(word)) {
            throw error("unknown word " + quote(given) + "; " + Spelling.suggest(word, List.of(known)));
        }
        return List.of(known).indexOf(word);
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
