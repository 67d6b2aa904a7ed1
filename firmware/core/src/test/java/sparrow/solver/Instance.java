package sparrow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import sparrow.api.LocalSolver;
import sparrow.api.Objective;

/** A node's problem, and a judge of answers to it that shares no code with the solvers. */
final class Instance {
    final double[][] rows;
    final double[] readings;
    final double[] weights;
    final double[] v;
    double c = 1;
    double softness;
    boolean nonnegative;

    /** Standard normal rows, readings and v, with unit weights. */
    Instance(Random random, int m, int n) {
        rows = new double[m][];
        Arrays.setAll(rows, r -> gaussian(random, n));
        readings = gaussian(random, m);
        v = gaussian(random, n);
        weights = new double[n];
        Arrays.fill(weights, 1);
    }

    static double[] gaussian(Random random, int n) {
        double[] values = new double[n];
        Arrays.setAll(values, i -> random.nextGaussian());
        return values;
    }

    /** Sets the readings to {@link #product}. */
    void plant(double[] x) {
        System.arraycopy(product(x), 0, readings, 0, readings.length);
    }

    /** Ax, or under the bound A|x|. */
    double[] product(double[] x) {
        double[] within = nonnegative ? Arrays.stream(x).map(Math::abs).toArray() : x;
        return Arrays.stream(rows).mapToDouble(row -> product(row, within)).toArray();
    }

    LocalSolver solver(SolverKind kind) {
        LocalSolver solver = kind.create(rows, new Objective(weights, 0, nonnegative));
        solver.setReadings(readings);
        return solver;
    }

    /** Solves, checks the optimality conditions, and returns x. */
    double[] assertSolvedBy(LocalSolver solver, String label) {
        double[] x = new double[v.length];
        assertThat(solver.solve(v, c, softness, x)).as(label).isEqualTo(LocalSolver.Outcome.SOLVED);
        assertThat(violation(solver, x)).as(label).isLessThan(1e-11);
        return x;
    }

    /** The worst violation of an optimality condition, relative to the size of that condition's terms. */
    double violation(LocalSolver solver, double[] x) {
        double worst = 0;
        // An equation whose reading is 0 has no size of its own at x = 0.
        boolean sizeless = Arrays.stream(readings).anyMatch(b -> b == 0);
        double xNorm = Math.sqrt(product(x, x)) + (sizeless ? 1e-4 / c : 0);
        double[] gradient = new double[x.length];
        double[] terms = new double[x.length];
        for (int r = 0; r < rows.length; r++) {
            if (Double.isNaN(readings[r])) {
                continue;
            }
            double lambda = solver.multiplier(r);
            double size = Math.abs(readings[r]) + Math.sqrt(product(rows[r], rows[r])) * xNorm;
            worst = Math.max(worst, ratio(product(rows[r], x) + softness * lambda - readings[r], size));
            for (int i = 0; i < x.length; i++) {
                gradient[i] += lambda * rows[r][i];
                terms[i] += Math.abs(lambda * rows[r][i]);
            }
        }
        double size = 0;
        for (int i = 0; i < x.length; i++) {
            size = Math.max(size, terms[i] + Math.abs(v[i]) + weights[i]);
        }
        for (int i = 0; i < x.length; i++) {
            double z = gradient[i] - v[i] - 2 * c * x[i];
            assertThat(nonnegative && x[i] < 0).isFalse();
            double excess = x[i] == 0
                    ? Math.max(0, (nonnegative ? z : Math.abs(z)) - weights[i])
                    : z - Math.copySign(weights[i], x[i]);
            worst = Math.max(worst, ratio(excess, size));
        }
        return worst;
    }

    /** The minimiser for one row, by bisection on its multiplier. */
    double[] bisect() {
        double[] x = new double[v.length];
        double low = -1e9;
        double high = 1e9;
        for (int halving = 0; halving < 120; halving++) {
            double lambda = (low + high) / 2;
            for (int i = 0; i < x.length; i++) {
                double u = lambda * rows[0][i] - v[i];
                x[i] = Math.signum(u) * Math.max(Math.abs(u) - weights[i], 0) / (2 * c);
            }
            if (product(rows[0], x) + softness * lambda > readings[0]) {
                high = lambda;
            } else {
                low = lambda;
            }
        }
        return x;
    }

    private static double ratio(double error, double size) {
        return error == 0 ? 0 : Math.abs(error) / size;
    }

    private static double product(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
