package sparrow.instance;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import sparrow.instance.GivensSlice.Stretch;
import sparrow.instance.Instance.Form;
import sparrow.numeric.Vectors;
import sparrow.problem.Draws;
import sparrow.problem.Recipe;
import sparrow.ranks.Ranks;

/**
 * {@code givens:MxN:K}: Fountoulakis and Gondzio's generator. It chooses the optimum x* and a subgradient g of ‖x*‖₁,
 * and sets b = Ax* + r with Aᵀr = βg, which are the optimality conditions. A wide matrix does so on its first m
 * columns, and shortens each further column until its product with r is under β.
 *
 * <p>All the draws come from one stream, in which each rank skips to its own.
 */
public final class GivensProblem {
    private static final int MOST_STAGES = 1000;

    private final Recipe.Dimensions size;
    private final double ratio;
    private final double logRatio;
    private final double smallest;
    private final boolean linear;
    private final int stages;
    private final double high;
    private final double low;
    private final double beta;
    private final Draws draws;
    private final GivensSlice slice;
    private final int rows;
    private final int columns;

    /** Checks the recipe and the size of this rank's slice, without a word to the other ranks. */
    public GivensProblem(Recipe recipe, Draws draws, Instance.Admission admission, Ranks ranks) {
        this.draws = draws;
        recipe.takes("cond", "smallest", "spacing", "stages", "low", "high", "beta");
        size = recipe.dimensions();
        ratio = Math.sqrt(recipe.number("cond", 1e4, value -> value >= 1 && value <= 1e30, "from 1 to 1e30"));
        logRatio = StrictMath.log(ratio);
        smallest = recipe.magnitude("smallest", 0.1);
        linear = recipe.word("spacing", "log", "linear").equals("linear");
        stages = (int) recipe.number(
                "stages",
                2,
                value -> value >= 0 && value <= MOST_STAGES && value == Math.rint(value),
                "a whole number from 0 to " + MOST_STAGES);
        high = recipe.magnitude("high", 10);
        low = recipe.number("low", high / 100, value -> value > 0 && value <= high, "above 0 and at most high");
        beta = recipe.magnitude("beta", 1);
        if (size.nonzeros() > size.rows()) {
            throw recipe.error("a unique optimum has no more nonzeros than the " + size.rows() + " rows");
        }
        long ownRows = (size.rows() - 1) / ranks.count() + 1;
        long ownColumns = (size.columns() - 1) / ranks.count() + 1;
        admission.check(Form.VECTOR, ownRows, ownColumns, Double.BYTES * (2.0 * ownRows + 3.0 * ownColumns));
        slice = new GivensSlice(size.rows(), size.columns(), ranks);
        if (ranks.count() > 1 && slice.shortest() < Math.max(1, slice.blocks)) {
            throw recipe.error("it is too small, or too wide, to share among " + ranks.count() + " ranks");
        }
        long empty = size.rows() - slice.ring;
        rows = Math.toIntExact(
                slice.under(slice.ring) + slice.share(empty, ranks.index() + 1) - slice.share(empty, ranks.index()));
        columns = slice.blocks * slice.under(slice.ring) + slice.under(size.columns() - slice.blocks * slice.ring);
    }

    /** Over all the ranks. */
    public long unknowns() {
        return size.columns();
    }

    /** All ranks call this with their slices of an x. On rank 0 the sink gets the whole, in order, piece by piece. */
    public void gather(double[] x, Consumer<double[]> sink) {
        slice.gather(x, sink);
    }

    /** All ranks call this, and each gets its slice. The problem is the same however many share it. */
    public Instance generate() {
        double[] sigma = new double[slice.under(slice.rankOfA)];
        for (Stretch stretch : slice.stretches) {
            for (int i = 0; i < stretch.under(slice.rankOfA); i++) {
                sigma[stretch.offset() + i] = singularValue(stretch.start() + i);
            }
        }
        double[] extraLengths = new double[columns - sigma.length];
        var a = new GivensOperator(rows, slice, new Rotations(slice, stages), sigma, this::singularValue, extraLengths);

        // r = β·U·Σ⁻¹·Gᵀ·g.
        double[] optimum = new double[columns];
        double[] subgradient = new double[rows];
        double[] residual = new double[rows];
        Draws forExtras = drawOptimum(optimum, subgradient);
        a.rotations().apply(true, Halo.Source.of(subgradient), null, residual);
        for (int i = 0; i < sigma.length; i++) {
            residual[i] /= sigma[i];
        }
        a.mirror(residual);
        if (slice.blocks > 0) {
            Arrays.setAll(extraLengths, k -> sigma[k % rows]);
            shortenExtras(a, residual, forExtras);
        }
        double[] b = subgradient; // It has served, and may be large.
        a.multiply(optimum, b);
        Vectors.axpy(1, residual, b);
        return new Instance(Form.VECTOR, a, b, beta, null, optimum);
    }

    /** They come in random order, with both ends of the range among them. */
    private double singularValue(long place) {
        double share = draws.after(place).uniform();
        double factor = linear ? 1 + (ratio - 1) * share : StrictMath.exp(logRatio * share);
        return smallest * (place == 0 ? 1 : place == slice.rankOfA / 2 ? ratio : factor);
    }

    private void shortenExtras(GivensOperator a, double[] residual, Draws forExtras) {
        double[] products = new double[columns];
        a.multiplyTransposed(residual, products);
        for (int turn = 1; turn <= slice.blocks; turn++) {
            for (Stretch stretch : slice.stretches) {
                Stretch run = slice.columnRun(turn, stretch);
                Draws own = forExtras.after(run.start() - slice.ring);
                for (int j = run.offset(); j < run.offset() + run.length(); j++) {
                    a.extraLengths()[j - rows] *= Math.min(1, beta * own.uniform() / Math.abs(products[j]));
                }
            }
        }
    }

    /** Writes x* and βg, and returns the stream of the draws that follow. */
    private Draws drawOptimum(double[] optimum, double[] subgradient) {
        long[] chosenBefore = chooseSupport(optimum);
        long scanned = 0;
        for (Stretch stretch : slice.stretches) {
            for (int i = 0; i < stretch.under(slice.rankOfA); i++) {
                scanned = optimum[stretch.offset() + i] == 0 ? scanned : stretch.start() + i + 1;
            }
        }
        Draws forValues = draws.after(slice.rankOfA + (long) slice.ranks.max((double) scanned));
        Draws forZeros = forValues.after(2 * size.nonzeros());
        for (int k = 0; k < chosenBefore.length; k++) {
            Stretch stretch = slice.stretches.get(k);
            Draws values = forValues.after(2 * chosenBefore[k]);
            Draws zeros = forZeros.after(stretch.start() - chosenBefore[k]);
            for (int j = stretch.offset(); j < stretch.offset() + stretch.under(slice.rankOfA); j++) {
                if (optimum[j] != 0) {
                    optimum[j] = Math.copySign(low + (high - low) * values.uniform(), values.uniform() - 0.5);
                }
                subgradient[j] = beta * (optimum[j] == 0 ? 2 * zeros.uniform() - 1 : Math.signum(optimum[j]));
            }
        }
        return forZeros.after(slice.rankOfA - size.nonzeros());
    }

    /**
     * Marks the support that {@link Draws#distinct} would choose, and returns how much comes before each stretch.
     * A place's chance depends on how many were chosen before it. So that no rank need scan the others' places, each
     * guesses that number, and corrects it until all agree. An error in the guess shrinks quickly along the ring.
     */
    private long[] chooseSupport(double[] marks) {
        List<Stretch> stretches = slice.stretches;
        long[] before = stretches.stream()
                .mapToLong(stretch -> (long) (size.nonzeros() * Math.min(1, (double) stretch.start() / slice.rankOfA)))
                .toArray();
        while (true) {
            long[] chosen = new long[before.length];
            for (int k = 0; k < before.length; k++) {
                Stretch stretch = stretches.get(k);
                Draws own = draws.after(slice.rankOfA + stretch.start());
                long wanted = size.nonzeros() - before[k];
                for (int i = 0; i < stretch.under(slice.rankOfA); i++) {
                    boolean taken = own.uniform() * (slice.rankOfA - stretch.start() - i) < wanted - chosen[k];
                    marks[stretch.offset() + i] = taken ? 1 : 0;
                    chosen[k] += taken ? 1 : 0;
                }
            }
            long[] counted = slice.countsBefore(chosen);
            if (slice.ranks.all(Arrays.equals(counted, before))) {
                return before;
            }
            before = counted;
        }
    }
}
