package sparrow.input.array;

import static sparrow.input.ErrorMessages.quote;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;
import sparrow.input.ErrorMessages;
import sparrow.input.InputFile;
import sparrow.input.Limits;
import sparrow.input.Numerals;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/** Reads one variable of a MATLAB file (v6 or v7): dense or sparse, of any real type, compressed or not. */
final class MatFile {
    static final String SAVE_AGAIN = "save it again with save('file.mat', '-v7')";

    private static final int BYTE_ORDER_AT = 126;

    /** By default mfl-core takes memory outside the heap, where {@link Limits} does not count it. */
    private static final class HeapAllocator implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }

    private MatFile() {}

    static boolean recognises(InputFile file) {
        return file.startsWith("MATLAB 5.0 MAT-file") || file.startsWith("MATLAB 7.3 MAT-file");
    }

    /** With an empty name, reads the file's only matrix. */
    static NumberArray read(InputFile file, String name) {
        if (file.startsWith("MATLAB 7.3")) {
            throw file.error("is a MATLAB v7.3 (HDF5) file; " + SAVE_AGAIN);
        }
        try {
            ByteOrder order = file.bytes()[BYTE_ORDER_AT] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
            MatVariable variable = choose(file, MatVariable.list(file.bytes(), order), name);
            String source = file.name() + ":" + ErrorMessages.printable(variable.name);
            check(source, variable);
            return NumberArray.of(source, decode(variable.asFile(source)));
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // mfl-core and ByteBuffer report a malformed file with all manner of unchecked exceptions.
            throw new BadInputException(file.name() + ": the MAT-file is damaged or cut short", e);
        }
    }

    private static MatVariable choose(InputFile file, List<MatVariable> variables, String name) {
        List<MatVariable> matrices =
                variables.stream().filter(MatVariable::isNumeric).toList();
        List<String> names = matrices.stream()
                .map(variable -> ErrorMessages.printable(variable.name))
                .toList();
        if (!name.isEmpty()) {
            return variables.stream()
                    .filter(variable -> variable.name.equals(name))
                    .findFirst()
                    .orElseThrow(
                            () -> file.error("has no variable " + quote(name) + "; " + Spelling.suggest(name, names)));
        }
        if (matrices.isEmpty()) {
            throw file.error("holds no matrix; take it out of any struct, cell or table, and save it by itself");
        }
        if (matrices.size() > 1) {
            throw file.error(
                    "holds " + ErrorMessages.list(names) + "; name one, as in " + file.name() + ":" + names.get(0));
        }
        return matrices.get(0);
    }

    private static void check(String source, MatVariable variable) {
        if (!variable.isNumeric()) {
            throw new BadInputException(source + ": is text, a struct, a cell or an object, not a matrix; "
                    + "save the numbers as a variable of their own");
        }
        if (variable.isComplex()) {
            throw new BadInputException(source + ": " + ErrorMessages.COMPLEX);
        }
        if (variable.sizes.size() > 2) {
            throw new BadInputException(source + ": " + ErrorMessages.tooManyDimensions(variable.sizes.size()));
        }
        Limits.checkMatrix(source, variable.sizes.get(0), variable.sizes.get(1));
    }

    private static double[][] decode(byte[] matFile) throws IOException {
        try (Source source = Sources.wrap(matFile);
                var contents = Mat5.newReader(source)
                        .setBufferAllocator(new HeapAllocator())
                        .disableSubsystemProcessing()
                        .readMat()) {
            Matrix matrix = contents.getMatrix(0);
            double[][] rows = new double[matrix.getNumRows()][matrix.getNumCols()];
            if (matrix instanceof Sparse sparse) {
                sparse.forEach((i, j, real, imaginary) -> rows[i][j] = real);
                return rows;
            }
            boolean unsigned = matrix.getType() == MatlabType.UInt64;
            for (int i = 0; i < rows.length; i++) {
                for (int j = 0; j < rows[i].length; j++) {
                    rows[i][j] = unsigned ? Numerals.unsigned(matrix.getLong(i, j)) : matrix.getDouble(i, j);
                }
            }
            return rows;
        }
    }
}
