package sparrow.problem;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import sparrow.input.Limits;

/** The generated problems whose matrix is written out, so that nodes can hold its rows. */
public final class Generators {
    /** The problem that is solved when the user names none. */
    public static final String EXAMPLE = "gaussian:64x256:8";

    private Generators() {}

    /** Makes a problem and its truth, with the same bits for a seed on every machine. */
    public static Problem generate(String recipe, long seed) {
        return generate(new Recipe(recipe), seed, (rows, columns) -> {});
    }

    /** The same, where the caller hears of the rows and columns before their memory is taken, and may throw. */
    public static Problem generate(Recipe recipe, long seed, BiConsumer<Long, Long> admission) {
        BiConsumer<Long, Long> checked =
                admission.andThen((rows, columns) -> Limits.checkMatrix(recipe.toString(), rows, columns));
        return switch (recipe.kind()) {
            case "gaussian" -> gaussian(recipe, seed, checked);
            case "sparco" -> SparcoProblem.generate(recipe, seed, checked);
            default -> throw recipe.error("is for 'sparrow solve'; nodes take gaussian and sparco");
        };
    }

    /** {@code gaussian:MxN:K}: entries N(0, 1/M), and a planted vector with K standard normal entries as the truth. */
    private static Problem gaussian(Recipe recipe, long seed, BiConsumer<Long, Long> admission) {
        recipe.takes();
        Recipe.Dimensions size = recipe.dimensions();
        admission.accept(size.rows(), size.columns());
        var draws = new Draws(seed);
        double[] truth = spikes(draws, (int) size.nonzeros(), (int) size.columns(), draws::normal);
        // Each row has a stream of its own, so the cores can share the work without changing a bit.
        List<Draws> streams = Stream.generate(draws::split).limit(size.rows()).toList();
        double deviation = 1 / Math.sqrt((double) size.rows());
        double[][] rows = streams.parallelStream()
                .map(stream -> normals(stream, (int) size.columns(), deviation))
                .toArray(double[][]::new);
        return measuring(rows, truth);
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

    /** The problem whose readings are those of that truth, without noise. */
    static Problem measuring(double[][] rows, double[] truth) {
        double[] b =
                Arrays.stream(rows).mapToDouble(row -> Problem.dot(row, truth)).toArray();
        return Problem.of(rows, List.of(b), truth, null);
    }
}
