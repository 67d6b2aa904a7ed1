package sparrow.solver;

import java.util.Arrays;
import java.util.Random;
import sparrow.numeric.Vectors;

/** Kinds of random problem, each with its own way of being awkward. All have a solution. */
enum Family {
    PLAIN,
    /** Some weights are zero, and the rest span four decades. */
    WEIGHTED,
    /** The readings come from fewer nonzeros than there are rows, so the multipliers are not unique. */
    SPARSE,
    /** Sparse but for a little noise in the readings, which adds entries far smaller than the rest. */
    NEARLY_SPARSE,
    /** Zero, repeated and summed rows, zero columns, and missing readings. */
    DEPENDENT,
    /** More rows than columns. */
    TALL,
    /** Small whole numbers throughout, so that many entries tie or sit exactly on a threshold. */
    TIED,
    /** Each row, the readings, v, c and the softness have a scale of their own from 1e-9 to 1e9. */
    SCALED;

    Instance draw(Random random) {
        return draw(random, false);
    }

    Instance draw(Random random, boolean nonnegative) {
        int m = random.nextBoolean() ? 1 : 2 + random.nextInt(11);
        int n = this == TALL ? 1 + random.nextInt(m) : m + random.nextInt(80);
        return draw(random, m, n, nonnegative);
    }

    Instance draw(Random random, int m, int n, boolean nonnegative) {
        Instance instance = new Instance(random, m, n);
        instance.nonnegative = nonnegative;
        if (nonnegative) {
            if (random.nextBoolean()) {
                // Rows of powers or counts, for which a reading of 0 leaves no interior.
                Arrays.stream(instance.rows).forEach(row -> Arrays.setAll(row, i -> Math.max(0, row[i])));
            }
            instance.plant(Instance.gaussian(random, n));
        }
        instance.c = decades(random, 2);
        instance.softness = random.nextBoolean() ? 0 : decades(random, 3);
        Vectors.scale(random.nextInt(4) == 0 ? 0 : decades(random, 1), instance.v, instance.v);
        switch (this) {
            case PLAIN -> {}
            case WEIGHTED -> Arrays.setAll(instance.weights, i -> random.nextInt(8) == 0 ? 0 : decades(random, 2));
            case SPARSE -> instance.plant(sparse(random, n, random.nextInt(1 + m / 2)));
            case NEARLY_SPARSE -> {
                instance.plant(sparse(random, n, 1 + m / 4));
                double noise = 1e-9 * decades(random, 5);
                Vectors.axpy(
                        noise,
                        nonnegative ? instance.product(Instance.gaussian(random, n)) : Instance.gaussian(random, m),
                        instance.readings);
            }
            case DEPENDENT -> entangle(random, instance);
            case TALL -> instance.plant(sparse(random, n, n));
            case TIED -> round(random, instance);
            case SCALED -> rescale(random, instance);
        }
        return instance;
    }

    static double[] sparse(Random random, int n, int nonzeros) {
        double[] x = new double[n];
        for (int k = 0; k < nonzeros; k++) {
            x[random.nextInt(n)] = random.nextGaussian();
        }
        return x;
    }

    private static double decades(Random random, int range) {
        return StrictMath.pow(10, range * (2 * random.nextDouble() - 1));
    }

    private static void entangle(Random random, Instance instance) {
        double[][] rows = instance.rows;
        int n = instance.v.length;
        for (int r = 1; r < rows.length; r++) {
            double[] first = rows[random.nextInt(r)];
            double[] second = rows[random.nextInt(r)];
            switch (random.nextInt(6)) {
                case 0 -> Arrays.fill(rows[r], 0);
                case 1 -> rows[r] = first.clone();
                case 2 -> Arrays.setAll(rows[r], i -> 3 * first[i] - second[i]);
                default -> {}
            }
        }
        for (int k = 0; k < n / 4; k++) {
            int column = random.nextInt(n);
            Arrays.stream(rows).forEach(row -> row[column] = 0);
        }
        instance.plant(Instance.gaussian(random, n));
        for (int r = 0; r < rows.length; r++) {
            instance.readings[r] += instance.softness > 0 ? random.nextGaussian() : 0;
            instance.readings[r] = random.nextInt(8) == 0 ? Double.NaN : instance.readings[r];
        }
    }

    private static void round(Random random, Instance instance) {
        Arrays.stream(instance.rows).forEach(row -> Arrays.setAll(row, i -> Math.rint(row[i])));
        Arrays.setAll(instance.v, i -> Math.rint(instance.v[i]));
        double[] x = sparse(random, instance.v.length, 4);
        Arrays.setAll(x, i -> Math.rint(x[i]));
        instance.plant(x);
        instance.c = 0.5;
    }

    private static void rescale(Random random, Instance instance) {
        double size = decades(random, 9);
        double common = decades(random, 9);
        boolean alike = random.nextBoolean();
        for (int r = 0; r < instance.rows.length; r++) {
            double scale = alike ? common : decades(random, 9);
            Vectors.scale(scale, instance.rows[r], instance.rows[r]);
            instance.readings[r] *= scale * size;
        }
        Vectors.scale(random.nextBoolean() ? 1 : decades(random, 9), instance.v, instance.v);
        instance.c = decades(random, 9);
        instance.softness *= decades(random, 6);
    }
}
