package sparrow.input.array;

import sparrow.input.TableHints;

/** Reads a matrix by itself, which the product does only together with its measurements. */
public final class Matrices {
    private Matrices() {}

    public static double[][] read(Object source) {
        return new ArrayReader(TableHints.NONE, note -> {})
                .read(source.toString(), false)
                .rows();
    }
}
