package sparrow.instance;

import static sparrow.instance.Rotations.COS;
import static sparrow.instance.Rotations.SIN;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sparrow.central.Operator;
import sparrow.instance.GivensSlice.Stretch;
import sparrow.ranks.Sliced.Gram;

/**
 * Writes out a few columns of [Σ·Gᵀ N]. U is orthogonal, so they have the same products with each other as A's.
 *
 * <p>Only the rows that they touch are kept. A column reaches a little over the ends of its stretch, so the stretches
 * on both sides of a border have the rows near it, and add up what they have for them.
 */
final class GivensColumns {
    private final GivensOperator whole;
    private final List<Stretch> stretches;

    /** The most rows between a column's place and any of its nonzeros. */
    private final int reach;

    /** For the places within reach of each stretch, one more than the number of the row, or 0 while there is none. */
    private final int[][] numbers;

    private final Entries entries = new Entries();
    private int rows;

    GivensColumns(GivensOperator whole, int reach) {
        this.whole = whole;
        this.reach = reach;
        stretches = whole.slice().stretches;
        numbers =
                stretches.stream().map(own -> new int[own.length() + 2 * reach]).toArray(int[][]::new);
    }

    Gram gramOf(int[] chosen) {
        int[][] atStart = new int[stretches.size()][];
        int[][] atEnd = new int[stretches.size()][];
        Arrays.setAll(atStart, k -> border(k, 0));
        Arrays.setAll(atEnd, k -> border(k, stretches.get(k).length()));
        for (int column = 0; column < chosen.length; column++) {
            addColumn(column, chosen[column]);
        }
        // A matrix cannot be empty, so a rank with none of the columns has one of zeros.
        Operator matrix = entries.toOperator(Math.max(1, rows), Math.max(1, chosen.length));
        double[] image = new double[matrix.rows()];
        GivensSlice slice = whole.slice();
        return new Gram(
                (in, out) -> {
                    matrix.multiply(in.length == 0 ? new double[1] : in, image);
                    double[][] before = slice.passOn(k -> entriesOf(image, atEnd[k]));
                    double[][] after = slice.passBack(k -> entriesOf(image, atStart[k]));
                    for (int k = 0; k < before.length; k++) {
                        for (int i = 0; i < before[k].length; i++) {
                            image[atStart[k][i]] += before[k][i];
                            image[atEnd[k][i]] += after[k][i];
                        }
                    }
                    matrix.multiplyTransposed(image, out.length == 0 ? new double[1] : out);
                },
                matrix.operationsPerProduct());
    }

    private void addColumn(int column, int j) {
        int rank = whole.sigma().length;
        int k = j % rank < stretches.get(0).length() ? 0 : 1;
        int place = j % rank - stretches.get(k).offset();
        if (j >= rank) {
            double length = whole.extraLengths()[j - rank];
            entries.add(row(k, place), column, COS * length);
            entries.add(row(k, place + whole.shift(j / rank - 1)), column, SIN * length);
            return;
        }
        long start = stretches.get(k).start();
        double[] window = whole.rotations().row(start + place);
        for (int w = 0; w < window.length; w++) {
            int i = place - whole.rotations().stages() + w;
            if (window[w] != 0) {
                entries.add(row(k, i), column, whole.sigmaAt().applyAsDouble(start + i) * window[w]);
            }
        }
    }

    /** The row for a place, counted from the start of stretch k. */
    private int row(int k, int place) {
        if (numbers[k][reach + place] == 0) {
            numbers[k][reach + place] = ++rows;
        }
        return numbers[k][reach + place] - 1;
    }

    private int[] border(int k, int place) {
        return IntStream.range(place - reach, place + reach).map(i -> row(k, i)).toArray();
    }

    private static double[] entriesOf(double[] vector, int[] chosen) {
        return Arrays.stream(chosen).mapToDouble(i -> vector[i]).toArray();
    }
}
