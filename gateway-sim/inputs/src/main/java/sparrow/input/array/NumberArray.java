package sparrow.input.array;

import java.util.Arrays;
import java.util.function.Consumer;
import sparrow.failure.BadInputException;
import sparrow.input.Numerals;

/** The finite numbers of one file, as a rectangle. */
record NumberArray(String source, double[][] rows, Header header) {
    /** Whether the first row is pandas' header 0, 1, 2, …, which only the problem's other sizes can confirm. */
    enum Header {
        NO,
        POSSIBLE,
        LIKELY
    }

    /** Checks what a format that stores its own shape has read. */
    static NumberArray of(String source, double[][] rows) {
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows[i].length; j++) {
                if (!Double.isFinite(rows[i][j])) {
                    throw new BadInputException(source + ", row " + (i + 1) + ", column " + (j + 1) + ": "
                            + Numerals.fault(String.valueOf(rows[i][j])));
                }
            }
        }
        return new NumberArray(source, rows, Header.NO);
    }

    String shape() {
        return rows.length + " x " + rows[0].length;
    }

    NumberArray withoutFirstRow(Consumer<String> notes) {
        notes.accept(source + ": skipped the first row, a header that numbers the columns from 0");
        return new NumberArray(source, Arrays.copyOfRange(rows, 1, rows.length), Header.NO);
    }

    double[] vector() {
        if (rows.length == 1) {
            return rows[0];
        }
        if (rows[0].length > 1) {
            throw new BadInputException(source + ": expected one row or one column of numbers, but found " + shape());
        }
        return Arrays.stream(rows).mapToDouble(row -> row[0]).toArray();
    }
}
