package sparrow.instance;

import static sparrow.instance.Rotations.COS;
import static sparrow.instance.Rotations.SIN;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import sparrow.central.Operator;
import sparrow.instance.GivensSlice.Stretch;
import sparrow.ranks.Blocks;
import sparrow.ranks.Ranks;
import sparrow.ranks.Sliced;

/**
 * One rank's slice of A = U·[Σ·Gᵀ N], which is known by its singular values Σ and two products of Givens rotations. U
 * turns each row against its mirror image, which fills the rows that a tall Σ leaves empty. N holds the columns of a
 * wide matrix beyond the m-th, in blocks of m. Each is a scaled mix of the unit vector of its place and of one a little
 * further round the ring.
 *
 * @param sigma this rank's singular values
 * @param sigmaAt the singular value of any place
 * @param extraLengths those of N's columns, which the generator sets once it knows the residual
 */
record GivensOperator(
        int rows,
        GivensSlice slice,
        Rotations rotations,
        double[] sigma,
        LongToDoubleFunction sigmaAt,
        double[] extraLengths)
        implements Operator, Sliced {

    @Override
    public Ranks ranks() {
        return slice.ranks;
    }

    @Override
    public int columns() {
        return sigma.length + extraLengths.length;
    }

    @Override
    public void multiply(double[] x, double[] out) {
        Arrays.fill(out, sigma.length, rows, 0);
        rotations.apply(true, Halo.Source.of(x), sigma, out);
        for (int block = 0; block < slice.blocks; block++) {
            int shift = shift(block);
            int first = block * rows;
            Halo.Source scaled = (from, to, window, at) -> {
                for (int i = from; i < to; i++) {
                    window[at + i] =
                            first + i < extraLengths.length ? extraLengths[first + i] * x[rows + first + i] : 0;
                }
            };
            new Halo(slice, shift, scaled).eachWindow((part, window) -> {
                for (int i = 0; i < part.length(); i++) {
                    out[part.offset() + i] += COS * window[shift + i] + SIN * window[i];
                }
            });
        }
        mirror(out);
    }

    @Override
    public void multiplyTransposed(double[] y, double[] out) {
        rotations.apply(false, unmirrored(y, true), null, out);
        for (int block = 0; block < slice.blocks; block++) {
            int shift = shift(block);
            int first = block * rows;
            new Halo(slice, shift, unmirrored(y, false)).eachWindow((part, window) -> {
                int own = first + part.offset();
                for (int i = 0; i < Math.min(part.length(), extraLengths.length - own); i++) {
                    out[rows + own + i] =
                            extraLengths[own + i] * (COS * window[shift + i] + SIN * window[2 * shift + i]);
                }
            });
        }
    }

    /** Multiplies by U, in place. */
    void mirror(double[] vector) {
        Blocks.each(rows / 2, (from, to) -> {
            for (int i = from; i < to; i++) {
                double first = vector[i];
                double last = vector[rows - 1 - i];
                vector[i] = COS * first - SIN * last;
                vector[rows - 1 - i] = SIN * first + COS * last;
            }
        });
    }

    /** Uᵀy, or Σ times that. */
    private Halo.Source unmirrored(double[] y, boolean scaled) {
        // Read once, and not for each entry.
        int last = rows - 1;
        double[] factors = sigma;
        return (from, to, window, at) -> {
            for (int i = from; i < to; i++) {
                int other = last - i;
                double entry = i == other ? y[i] : COS * y[i] + (i < other ? SIN : -SIN) * y[other];
                window[at + i] = scaled ? factors[i] * entry : entry;
            }
        };
    }

    /** How far round the ring the second row of that block's columns is from the first. */
    int shift(int block) {
        return (int) ((block + 1) % slice.ring);
    }

    /** Columns of G that are a band's width apart share no row, so a few combs give the diagonal of G·Σ²·Gᵀ. */
    @Override
    public double[] squaredColumnNorms() {
        double[] squares = new double[columns()];
        double[] comb = new double[sigma.length];
        double[] image = new double[sigma.length];
        int period = (int) Math.min(slice.rankOfA, Math.max(1, 2 * rotations.stages()));
        for (int tooth = 0; tooth < period; tooth++) {
            Arrays.fill(comb, 0);
            for (Stretch stretch : slice.stretches) {
                int end = stretch.offset() + stretch.under(slice.rankOfA);
                for (int i = stretch.offset() + Math.floorMod(tooth - stretch.start(), period); i < end; i += period) {
                    comb[i] = sigma[i];
                }
            }
            rotations.apply(false, Halo.Source.of(comb), null, image);
            for (int j = 0; j < image.length; j++) {
                squares[j] += image[j] * image[j];
            }
        }
        for (int k = 0; k < extraLengths.length; k++) {
            squares[sigma.length + k] = extraLengths[k] * extraLengths[k];
        }
        return squares;
    }

    /** A column has few nonzeros, so a few columns are written out. */
    @Override
    public Optional<Gram> gramOf(int[] columns) {
        int reach = Math.max(rotations.stages(), slice.blocks);
        boolean few = ranks().sum(columns.length) * (4 * rotations.stages() + 4) <= ranks().sum(columns());
        return few && 2L * reach <= slice.shortest()
                ? Optional.of(new GivensColumns(this, reach).gramOf(columns))
                : Optional.empty();
    }

    @Override
    public long operationsPerProduct() {
        return (2L * rotations.stages() + 1) * sigma.length + 2L * rows + 3L * extraLengths.length;
    }
}
