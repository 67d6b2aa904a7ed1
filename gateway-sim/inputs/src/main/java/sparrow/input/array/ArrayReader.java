package sparrow.input.array;

import static sparrow.input.ErrorMessages.quote;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.input.InputFile;
import sparrow.input.TableHints;
import sparrow.input.TableHints.Role;
import sparrow.input.TextFile;
import sparrow.input.array.NumberArray.Header;

/** Reads matrices and vectors, in whichever format a file's first bytes show. */
public final class ArrayReader {
    private static final Pattern MAT_VARIABLE = Pattern.compile("(?is)(.*\\.mat)(?::|$)([^/\\\\]*)");

    private final TableHints hints;
    private final Consumer<String> notes;

    /** A matrix by rows, and one measurement for each row. */
    public record Equations(double[][] rows, double[] measurements) {}

    /** Makes a reader that tells {@code notes} what it skips. */
    public ArrayReader(TableHints hints, Consumer<String> notes) {
        this.hints = hints;
        this.notes = notes;
    }

    /** Reads A and b together, since the size of each can settle whether the other has a header. */
    public Equations equations(String matrixSource, String measurementsSource) {
        NumberArray a = read(matrixSource, false);
        NumberArray b = read(measurementsSource, true);
        int surplusRows = a.rows().length - b.vector().length;
        boolean eachMayBeHeaded = a.header() != Header.NO && b.header() != Header.NO;
        boolean bothHeaded = surplusRows == 0 && eachMayBeHeaded && (mayDropFirstRow(a) || mayDropFirstRow(b));
        if (bothHeaded && hints.firstRow() == Role.AUTO) {
            throw new BadInputException(matrixSource + " and " + measurementsSource
                    + ": each begins with a row that counts from 0, which may be a header or data; "
                    + "settle it with --first-row labels or --first-row data");
        }
        if (bothHeaded || (surplusRows == 1 && mayDropFirstRow(a))) {
            a = a.withoutFirstRow(notes);
        }
        if (bothHeaded || (surplusRows == -1 && mayDropFirstRow(b))) {
            b = b.withoutFirstRow(notes);
        }
        double[] measurements = b.vector();
        if (measurements.length != a.rows().length) {
            throw new BadInputException(
                    measurementsSource + ": has " + ErrorMessages.count(measurements.length, "value")
                            + ", but " + matrixSource + " has " + ErrorMessages.count(a.rows().length, "row")
                            + (measurements.length == a.rows()[0].length
                                    ? " (it is " + a.shape() + "; is it transposed?)"
                                    : ""));
        }
        return new Equations(a.rows(), measurements);
    }

    /**
     * Where A is a {@code .mtx} file of coordinates, too large to be worth writing out, gives its entries to the sink
     * and returns b. Otherwise the two are left for {@link #equations}.
     */
    public Optional<double[]> sparseEquations(String matrixSource, String measurementsSource, SparseSink sink) {
        if (!matrixSource.toLowerCase(Locale.ROOT).endsWith(".mtx") || !Files.isRegularFile(path(matrixSource))) {
            return Optional.empty();
        }
        String text = TextFile.read(path(matrixSource), note -> {});
        MatrixMarket file = MatrixMarket.recognises(text) ? new MatrixMarket(matrixSource, text) : null;
        if (file == null || !file.isLargeAndSparse()) {
            return Optional.empty();
        }
        file.readInto(sink);
        return Optional.of(vector(measurementsSource, (int) file.rows, matrixSource, "row"));
    }

    /** Reads a row or a column that has one value for each of the problem's unknowns. */
    public double[] vector(String source, int unknowns) {
        return vector(source, unknowns, "the problem", "unknown");
    }

    private double[] vector(String source, int length, String owner, String noun) {
        NumberArray array = read(source, true);
        double[] values = array.vector();
        if (values.length == length + 1 && mayDropFirstRow(array)) {
            return array.withoutFirstRow(notes).vector();
        }
        if (values.length != length) {
            throw new BadInputException(source + ": has " + ErrorMessages.count(values.length, "value") + ", but "
                    + owner + " has " + ErrorMessages.count(length, noun));
        }
        return values;
    }

    private boolean mayDropFirstRow(NumberArray array) {
        return switch (hints.firstRow()) {
            case AUTO -> array.header() == Header.LIKELY;
            case LABELS -> array.header() != Header.NO;
            case DATA -> false;
        };
    }

    NumberArray read(String source, boolean vector) {
        Matcher inMatFile = MAT_VARIABLE.matcher(source);
        boolean namedMat = inMatFile.matches();
        InputFile file = InputFile.read(path(namedMat ? inMatFile.group(1) : source));
        String variable = namedMat ? inMatFile.group(2) : "";
        if (MatFile.recognises(file)) {
            return MatFile.read(file, variable);
        }
        // MATLAB's save -ascii writes a plain table under the same ending.
        if (namedMat && (!variable.isEmpty() || file.startsWith("# Created by Octave") || file.startsWith("\0"))) {
            throw file.error("is not a MAT-file of v6 or v7; " + MatFile.SAVE_AGAIN);
        }
        if (file.startsWith(NpyFile.MAGIC)) {
            return NpyFile.read(file);
        }
        String text = TextFile.decode(file, notes);
        if (MatrixMarket.recognises(text)) {
            return new MatrixMarket(source, text).dense();
        }
        if (source.toLowerCase(Locale.ROOT).endsWith(".mtx")) {
            // Read as a table, its sizes and indices would pass for data.
            throw file.error("does not begin with " + MatrixMarket.EXAMPLE_BANNER);
        }
        return NumberTable.read(source, text, vector, hints, notes);
    }

    private static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new BadInputException(quote(name) + ": is not a file name", e);
        }
    }
}
