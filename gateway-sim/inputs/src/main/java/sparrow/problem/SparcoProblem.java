package sparrow.problem;

import java.util.Arrays;
import java.util.function.BiConsumer;
import sparrow.input.Numerals;
import sparrow.numeric.Vectors;

/**
 * {@code sparco:ID} or {@code sparco:ID:SCALE}: problems with the shape of those in Sparco (van den Berg, Friedlander
 * and others, 2007) that the 2012 paper uses. They are new draws, not Sparco's or the paper's instances. The scale
 * multiplies the rows, the unknowns and the spikes.
 */
final class SparcoProblem {
    private static final double LEAST_SCALE = 0.02;
    private static final int MOST_SCALE = 1000;

    private final BiConsumer<Long, Long> admission;
    private final double scale;
    private final Draws draws;

    private SparcoProblem(BiConsumer<Long, Long> admission, double scale, long seed) {
        this.admission = admission;
        this.scale = scale;
        draws = new Draws(seed);
    }

    static Problem generate(Recipe recipe, long seed, BiConsumer<Long, Long> admission) {
        recipe.takes();
        String[] parts = recipe.size().split(":", 2);
        double scale = parts.length == 1 ? 1 : Numerals.parse(parts[1]);
        if (!(scale >= LEAST_SCALE && scale < MOST_SCALE)) {
            throw recipe.error("the scale must be at least " + LEAST_SCALE + " and below " + MOST_SCALE);
        }
        var maker = new SparcoProblem(admission, scale, seed);
        return switch (parts[0]) {
            case "3" -> maker.cosinesAndSpikes();
            case "7" -> maker.signSpikes();
            case "11" -> maker.gaussianSpikes();
            case "902" -> maker.jitteredCosines();
            default -> throw recipe.error("expected sparco:ID or sparco:ID:SCALE, ID being 3, 7, 11 or 902");
        };
    }

    /** 1024×2048: cosines beside the identity. The signal is two strong cosines and 120 normal spikes. */
    private Problem cosinesAndSpikes() {
        int m = scaled(1024);
        double[][] rows = matrix(m, 2 * m);
        for (int t = 0; t < m; t++) {
            fillWithCosines(rows[t], t, m);
            rows[t][m + t] = 1;
        }
        double[] truth = new double[2 * m];
        truth[4] = 4 * Math.sqrt(m / 2.0);
        truth[12] = 2 * Math.sqrt(m / 2.0);
        System.arraycopy(Generators.spikes(draws, scaled(120), m, draws::normal), 0, truth, m, m);
        return Generators.measuring(rows, truth);
    }

    /** 600×2560: Gaussian rows made orthonormal, and 20 spikes of ±1. */
    private Problem signSpikes() {
        double[][] rows = gaussian(scaled(600), scaled(2560));
        for (int r = 0; r < rows.length; r++) {
            for (int earlier = 0; earlier < r; earlier++) {
                Vectors.axpy(-Vectors.dot(rows[r], rows[earlier]), rows[earlier], rows[r]);
            }
            Vectors.scale(1 / Math.sqrt(Vectors.squaredNorm(rows[r])), rows[r], rows[r]);
        }
        return Generators.measuring(
                rows, Generators.spikes(draws, scaled(20), rows[0].length, () -> draws.uniform() < 0.5 ? -1 : 1));
    }

    /** 256×1024: standard normal entries, and 32 normal spikes. */
    private Problem gaussianSpikes() {
        double[][] rows = gaussian(scaled(256), scaled(1024));
        return Generators.measuring(rows, Generators.spikes(draws, scaled(32), rows[0].length, draws::normal));
    }

    /** 200×1000: three cosines at any scale, sampled once at a random place in every five. */
    private Problem jitteredCosines() {
        int m = scaled(200);
        double[][] rows = matrix(m, 5 * m);
        for (int r = 0; r < m; r++) {
            fillWithCosines(rows[r], 5 * r + (int) (5 * draws.uniform()), 5 * m);
        }
        return Generators.measuring(rows, Generators.spikes(draws, 3, 5 * m, draws::normal));
    }

    private int scaled(int size) {
        return (int) Math.max(1, Math.round(scale * size));
    }

    private double[][] matrix(int rows, int columns) {
        admission.accept((long) rows, (long) columns);
        return new double[rows][columns];
    }

    private double[][] gaussian(int rowCount, int columns) {
        double[][] rows = matrix(rowCount, columns);
        for (double[] row : rows) {
            Arrays.setAll(row, j -> draws.normal());
        }
        return rows;
    }

    /** Row t of the orthonormal inverse DCT of size n. */
    private static void fillWithCosines(double[] row, int t, int n) {
        for (int k = 0; k < n; k++) {
            row[k] = Math.sqrt((k == 0 ? 1.0 : 2.0) / n) * StrictMath.cos(Math.PI * k * (t + 0.5) / n);
        }
    }
}
