package sparrow.instance;

import static sparrow.instance.Rotations.COS;
import static sparrow.instance.Rotations.SIN;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import sparrow.central.Operator;
import sparrow.instance.GivensSlice.Stretch;
import sparrow.ranks.Ranks;
import sparrow.ranks.Sliced;

/**
 * One rank's slice of A = U·[Σ·Gᵀ N], which is known by its singular values Σ and two products of Givens rotations. U
 * turns each row against its mirror image, which fills the rows that a tall Σ leaves empty. N holds the columns of a
 * wide matrix beyond the m-th, in blocks of m. Each is a scaled mix of the unit vector of its place and of one a little
 * further round the ring.
 */
final class GivensOperator implements Operator, Sliced {
    final GivensSlice slice;
    final Rotations rotations;
    final double[] singularValues;
    final double[] extraLengths;

    private final int rows;
    private final int rank;

    /** The lengths of N's columns are not copied, so that the generator can set them once it knows the residual. */
    GivensOperator(int rows, double[] singularValues, Rotations rotations, double[] extraLengths) {
        this.rows = rows;
        rank = singularValues.length;
        slice = rotations.slice();
        this.singularValues = singularValues;
        this.rotations = rotations;
        this.extraLengths = extraLengths;
    }

    @Override
    public Ranks ranks() {
        return slice.ranks;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return rank + extraLengths.length;
    }

    @Override
    public void multiply(double[] x, double[] out) {
        Arrays.fill(out, rank, rows, 0);
        rotations.applyTransposed((from, to) -> System.arraycopy(x, from, out, from, to - from), out, (from, to) -> {
            for (int i = from; i < to; i++) {
                out[i] *= singularValues[i];
            }
        });
        for (int block = 0; block < slice.blocks; block++) {
            addBlock(block, x, out);
        }
        mirror(out);
    }

    /** Each thread keeps to its own rows. */
    private void addBlock(int block, double[] x, double[] out) {
        int shift = shift(block);
        int first = block * rows;
        double[][] before = slice.passOn(k -> {
            Stretch stretch = slice.stretches.get(k);
            int end = first + stretch.offset() + stretch.length();
            return IntStream.range(end - shift, end)
                    .mapToDouble(j -> extra(x, j))
                    .toArray();
        });
        for (int k = 0; k < before.length; k++) {
            double[] edge = before[k];
            int offset = slice.stretches.get(k).offset();
            Rotations.share(slice.stretches.get(k).length(), (from, to) -> {
                for (int i = from; i < to; i++) {
                    int own = first + offset + i;
                    out[offset + i] += COS * extra(x, own) + SIN * (i < shift ? edge[i] : extra(x, own - shift));
                }
            });
        }
    }

    @Override
    public void multiplyTransposed(double[] y, double[] out) {
        Rotations.Loop unmirror = (from, to) -> {
            for (int i = from; i < to; i++) {
                out[i] = singularValues[i] * unmirrored(y, i);
            }
        };
        rotations.apply(unmirror, out);
        for (int block = 0; block < slice.blocks; block++) {
            multiplyBlockTransposed(block, y, out);
        }
    }

    private void multiplyBlockTransposed(int block, double[] y, double[] out) {
        int shift = shift(block);
        double[][] after = slice.passBack(k -> IntStream.range(0, shift)
                .mapToDouble(i -> unmirrored(y, slice.stretches.get(k).offset() + i))
                .toArray());
        for (int k = 0; k < after.length; k++) {
            double[] edge = after[k];
            int offset = slice.stretches.get(k).offset();
            int length = slice.stretches.get(k).length();
            int first = block * rows + offset;
            Rotations.share(Math.min(length, extraLengths.length - first), (from, to) -> {
                for (int i = from; i < to; i++) {
                    double later = i + shift < length ? unmirrored(y, offset + i + shift) : edge[i + shift - length];
                    out[rank + first + i] = extraLengths[first + i] * (COS * unmirrored(y, offset + i) + SIN * later);
                }
            });
        }
    }

    /** Multiplies by U, in place. */
    void mirror(double[] vector) {
        Rotations.share(rows / 2, (from, to) -> {
            for (int i = from; i < to; i++) {
                double first = vector[i];
                double last = vector[rows - 1 - i];
                vector[i] = COS * first - SIN * last;
                vector[rows - 1 - i] = SIN * first + COS * last;
            }
        });
    }

    /** Entry i of Uᵀy. */
    private double unmirrored(double[] y, int i) {
        int other = rows - 1 - i;
        return i == other ? y[i] : COS * y[i] + (i < other ? SIN : -SIN) * y[other];
    }

    private double extra(double[] x, int k) {
        return k < extraLengths.length ? extraLengths[k] * x[rank + k] : 0;
    }

    /** How far round the ring the second row of that block's columns is from the first. */
    int shift(int block) {
        return (int) ((block + 1) % slice.ring);
    }

    /** Columns of G that are a band's width apart share no row, so a few combs give the diagonal of G·Σ²·Gᵀ. */
    @Override
    public double[] squaredColumnNorms() {
        double[] squares = new double[columns()];
        double[] comb = new double[rank];
        int period = (int) Math.min(slice.rankOfA, Math.max(1, 2 * rotations.stages()));
        for (int tooth = 0; tooth < period; tooth++) {
            Arrays.fill(comb, 0);
            for (Stretch stretch : slice.stretches) {
                int end = stretch.offset() + stretch.under(slice.rankOfA);
                for (int i = stretch.offset() + Math.floorMod(tooth - stretch.start(), period); i < end; i += period) {
                    comb[i] = singularValues[i];
                }
            }
            rotations.apply(Rotations.NOTHING, comb);
            for (int j = 0; j < rank; j++) {
                squares[j] += comb[j] * comb[j];
            }
        }
        for (int k = 0; k < extraLengths.length; k++) {
            squares[rank + k] = extraLengths[k] * extraLengths[k];
        }
        return squares;
    }

    /** A column has few nonzeros, so a few columns are written out. */
    @Override
    public Optional<Gram> gramOf(int[] columns) {
        int reach = Math.max(rotations.stages(), slice.blocks);
        boolean few = ranks().sum(columns.length) * (4 * rotations.stages() + 4) <= ranks().sum(columns());
        return few && 2L * reach <= slice.shortest()
                ? Optional.of(new GivensColumns(this, columns, reach))
                : Optional.empty();
    }

    @Override
    public long operationsPerProduct() {
        return (2L * rotations.stages() + 1) * rank + 2L * rows + 3L * extraLengths.length;
    }
}
