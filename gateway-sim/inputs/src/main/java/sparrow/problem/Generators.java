package sparrow.problem;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import sparrow.input.Limits;
import sparrow.input.Numerals;
import sparrow.numeric.Vectors;

/**
 * The generated problems whose matrix is written out, so that nodes can hold its rows. Those called {@code sparco}
 * have the shape of problems in Sparco (van den Berg, Friedlander and others, 2007) that the 2012 paper uses. They are
 * new draws, not Sparco's or the paper's instances. Their scale multiplies the rows, the unknowns and the spikes.
 */
public final class Generators {
    /** The problem that is solved when the user names none. */
    public static final String EXAMPLE = "gaussian:64x256:8";

    private static final double LEAST_SCALE = 0.02;
    private static final int MOST_SCALE = 1000;

    private final BiConsumer<Long, Long> admission;
    private final Draws draws;

    private Generators(BiConsumer<Long, Long> admission, long seed) {
        this.admission = admission;
        draws = new Draws(seed);
    }

    /** Makes a problem and its truth, with the same bits for a seed on every machine. */
    public static Problem generate(String recipe, long seed) {
        return generate(new Recipe(recipe), seed, (rows, columns) -> {});
    }

    /** The same, where the caller hears of the rows and columns before their memory is taken, and may throw. */
    public static Problem generate(Recipe recipe, long seed, BiConsumer<Long, Long> admission) {
        if (!List.of("gaussian", "sparco").contains(recipe.kind())) {
            throw recipe.error("is for 'sparrow solve'; nodes take gaussian and sparco");
        }
        recipe.takes();
        var maker = new Generators(admission.andThen((m, n) -> Limits.checkMatrix(recipe.toString(), m, n)), seed);
        return recipe.kind().equals("sparco") ? maker.sparco(recipe) : maker.gaussian(recipe.dimensions());
    }

    /** {@code gaussian:MxN:K}: entries N(0, 1/M), and a planted vector with K standard normal entries as the truth. */
    private Problem gaussian(Recipe.Dimensions size) {
        admission.accept(size.rows(), size.columns());
        double[] truth = spikes(draws, (int) size.nonzeros(), (int) size.columns(), draws::normal);
        // Each row has a stream of its own, so the cores can share the work without changing a bit.
        List<Draws> streams = Stream.generate(draws::split).limit(size.rows()).toList();
        double deviation = 1 / Math.sqrt((double) size.rows());
        double[][] rows = streams.parallelStream()
                .map(stream -> normals(stream, (int) size.columns(), deviation))
                .toArray(double[][]::new);
        return measuring(rows, truth);
    }

    private Problem sparco(Recipe recipe) {
        String[] parts = recipe.size().split(":", 2);
        double scale = parts.length == 1 ? 1 : Numerals.parse(parts[1]);
        if (!(scale >= LEAST_SCALE && scale < MOST_SCALE)) {
            throw recipe.error("the scale must be at least " + LEAST_SCALE + " and below " + MOST_SCALE);
        }
        DoubleSupplier sign = () -> draws.uniform() < 0.5 ? -1 : 1;
        return switch (parts[0]) {
            case "3" -> cosinesAndSpikes(scaled(1024, scale), scaled(120, scale));
            case "7" -> spiked(orthonormal(normalRows(600, 2560, scale)), scaled(20, scale), sign);
            case "11" -> spiked(normalRows(256, 1024, scale), scaled(32, scale), draws::normal);
            case "902" -> spiked(jitteredCosines(scaled(200, scale)), 3, draws::normal);
            default -> throw recipe.error("expected sparco:ID or sparco:ID:SCALE, ID being 3, 7, 11 or 902");
        };
    }

    /** Cosines beside the identity. The signal is two strong cosines and some normal spikes. */
    private Problem cosinesAndSpikes(int m, int spikes) {
        double[][] rows = matrix(m, 2 * m);
        for (int t = 0; t < m; t++) {
            fillWithCosines(rows[t], t, m);
            rows[t][m + t] = 1;
        }
        double[] truth = new double[2 * m];
        truth[4] = 4 * Math.sqrt(m / 2.0);
        truth[12] = 2 * Math.sqrt(m / 2.0);
        System.arraycopy(spikes(draws, spikes, m, draws::normal), 0, truth, m, m);
        return measuring(rows, truth);
    }

    /** Cosines, sampled once at a random place in every five. */
    private double[][] jitteredCosines(int m) {
        double[][] rows = matrix(m, 5 * m);
        for (int r = 0; r < m; r++) {
            fillWithCosines(rows[r], 5 * r + (int) (5 * draws.uniform()), 5 * m);
        }
        return rows;
    }

    private double[][] normalRows(int m, int n, double scale) {
        double[][] rows = matrix(scaled(m, scale), scaled(n, scale));
        Arrays.setAll(rows, r -> normals(draws, rows[r].length, 1));
        return rows;
    }

    private static double[][] orthonormal(double[][] rows) {
        for (int r = 0; r < rows.length; r++) {
            for (int earlier = 0; earlier < r; earlier++) {
                Vectors.axpy(-Vectors.dot(rows[r], rows[earlier]), rows[earlier], rows[r]);
            }
            Vectors.scale(1 / Math.sqrt(Vectors.squaredNorm(rows[r])), rows[r], rows[r]);
        }
        return rows;
    }

    /** Row t of the orthonormal inverse DCT of size n. */
    private static void fillWithCosines(double[] row, int t, int n) {
        for (int k = 0; k < n; k++) {
            row[k] = Math.sqrt((k == 0 ? 1.0 : 2.0) / n) * StrictMath.cos(Math.PI * k * (t + 0.5) / n);
        }
    }

    private double[][] matrix(int rows, int columns) {
        admission.accept((long) rows, (long) columns);
        return new double[rows][columns];
    }

    private static int scaled(int size, double scale) {
        return (int) Math.max(1, Math.round(scale * size));
    }

    /** A vector of independent normal entries. */
    public static double[] normals(Draws draws, int length, double deviation) {
        double[] values = new double[length];
        Arrays.setAll(values, j -> deviation * draws.normal());
        return values;
    }

    /** A vector that is zero but for that many entries, in random places. */
    public static double[] spikes(Draws draws, int count, int length, DoubleSupplier height) {
        double[] x = new double[length];
        for (int index : draws.distinct(count, length)) {
            x[index] = height.getAsDouble();
        }
        return x;
    }

    private Problem spiked(double[][] rows, int count, DoubleSupplier height) {
        return measuring(rows, spikes(draws, count, rows[0].length, height));
    }

    /** The problem whose readings are those of that truth, without noise. */
    private static Problem measuring(double[][] rows, double[] truth) {
        double[] b = new double[rows.length];
        Arrays.setAll(b, r -> Problem.dot(rows[r], truth));
        return Problem.of(rows, List.of(b), truth, null);
    }
}
