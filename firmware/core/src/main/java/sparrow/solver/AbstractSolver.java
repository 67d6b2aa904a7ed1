package sparrow.solver;

import java.util.Arrays;
import sparrow.api.LocalSolver;
import sparrow.api.Objective;
import sparrow.numeric.Vectors;

/**
 * What every solver shares: readings, multipliers, the count of work, and the case of a node with no equation.
 *
 * <p>Subclasses solve for y = 2c·x, which takes c out of the objective. With u = Aᵀλ − v, the optimum satisfies
 *
 * <pre>y = soft(u, w),    Ay + σλ = 2c·b,    σ = 2c·softness.</pre>
 *
 * <p>Under the bound x ≥ 0, y = max(u − w, 0). The rows alone may then have no solution.
 */
abstract class AbstractSolver implements LocalSolver {
    /** Multipliers that shrink by more than this leave too much of their rounding in the answer. */
    static final double SHRINKAGE_LIMIT = 100;

    /** Softness, beside a row's squared length, under which rows that have no solution within the bound are fitted. */
    private static final double FITTING_SOFTNESS = 1e-8;

    /** Rows have no solution within the bound if any would be this many times as long as their fit. */
    private static final double ABSURD_LENGTH = 100;

    final int n;
    final Objective objective;
    final double[] weights;
    final Dual dual;
    double largestWeight;

    private final Equations equations;
    private double lastSoftness;

    /** Whether these readings have been shown to have no solution within the bound. */
    private boolean infeasible;

    AbstractSolver(double[][] rows, Objective objective) {
        this.objective = objective;
        n = objective.unknowns();
        weights = objective.weights();
        equations = new Equations(rows, n);
        dual = new Dual(equations);
    }

    /** Writes y, updates λ, and says whether they are optimal. There is at least one equation. */
    abstract boolean minimise(double[] v, double[] y);

    @Override
    public final void setReadings(double[] readings) {
        if (equations.renumberedBy(readings) || infeasible) {
            reset();
        }
        infeasible = false;
        largestWeight = Vectors.maxAbs(weights);
        dual.flops += equations.setReadings(readings);
    }

    @Override
    public void reset() {
        Arrays.fill(dual.lambda, 0);
    }

    @Override
    public final Outcome solve(double[] v, double c, double softness, double[] x) {
        if (v.length != n || x.length != n || !(c > 0) || !(softness >= 0)) {
            throw new IllegalArgumentException("v and x need " + n + " entries, c > 0 and softness ≥ 0");
        }
        lastSoftness = softness;
        boolean optimal = !(infeasible && softness == 0) && minimise(v, c, softness, x);
        if (!optimal && softness == 0 && objective.nonnegative()) {
            fit(v, c, x);
        }
        Vectors.scale(0.5 / c, x, x);
        dual.flops += n;
        if (!optimal && !Double.isFinite(Vectors.maxAbs(x))) {
            // Overflow must not outlive this solve in the warm start.
            Arrays.fill(x, 0);
            reset();
        }
        if (softness == 0 && (infeasible || equations.contradictory())) {
            return Outcome.INCONSISTENT;
        }
        return optimal ? Outcome.SOLVED : Outcome.ITERATION_LIMIT;
    }

    private boolean minimise(double[] v, double c, double softness, double[] y) {
        dual.pose(c, softness);
        if (equations.count() == 0) {
            shrink(v, y);
            return true;
        }
        return dual.demand == 0 ? minimiseWithZeroReadings(v, y) : minimiseAccurately(v, y);
    }

    /** Fits rows that could not be met within the bound, and looks for the evidence that they cannot be. */
    private void fit(double[] v, double c, double[] y) {
        if (!infeasible) {
            infeasible = rulesOutSolutions(y);
            reset();
        }
        double shortest = Double.POSITIVE_INFINITY;
        for (int r = 0; r < equations.count(); r++) {
            shortest = Math.min(shortest, equations.norms[r]);
        }
        minimise(v, c, FITTING_SOFTNESS * shortest * shortest / (2 * c), y);
        infeasible = infeasible || rulesOutSolutions(y);
    }

    /** Farkas's lemma: every y ≥ 0 that meets the rows has 2c·bᵀλ = yᵀAᵀλ ≤ ‖y‖·‖max(Aᵀλ, 0)‖. */
    private boolean rulesOutSolutions(double[] fitted) {
        double squaredLeak = 0;
        for (int i = 0; i < n; i++) {
            double correlation = 0;
            for (int r = 0; r < dual.count(); r++) {
                correlation += dual.lambda[r] * equations.rows[r][i];
            }
            squaredLeak += Vectors.square(objective.pull(correlation));
        }
        dual.flops += (5L + 2L * dual.count()) * n;
        double length = Math.sqrt(Vectors.squaredNorm(fitted)) + dual.demand;
        double gain = 0;
        for (int r = 0; r < dual.count(); r++) {
            double rounding = Equations.CONTRADICTION * dual.termSize(r, length);
            gain += dual.target[r] * dual.lambda[r] - rounding * Math.abs(dual.lambda[r]);
        }
        return gain > ABSURD_LENGTH * length * Math.sqrt(squaredLeak);
    }

    /** A warm start far larger than the answer leaves its own rounding in it, so that solve is repeated from cold. */
    private boolean minimiseAccurately(double[] v, double[] y) {
        double before = dual.lambdaSize();
        boolean optimal = minimise(v, y);
        if (before <= SHRINKAGE_LIMIT * (dual.lambdaSize() + largestWeight)) {
            return optimal;
        }
        reset();
        return minimise(v, y);
    }

    /** Only v and w give this problem a scale, and a y that is mere rounding beside them is 0. */
    private boolean minimiseWithZeroReadings(double[] v, double[] y) {
        double scale = Math.max(Vectors.maxAbs(v), largestWeight);
        dual.leastNorm = 1e-4 * scale;
        boolean optimal = minimiseAccurately(v, y);
        if (Vectors.maxAbs(y) <= 1e-15 * scale) {
            Arrays.fill(y, 0);
        }
        dual.flops += 2L * n;
        return optimal;
    }

    private void shrink(double[] v, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] = objective.prox(i, -v[i], 1);
        }
        dual.flops += 3L * n;
    }

    @Override
    public final double multiplier(int row) {
        int place = equations.placeOf(row);
        return (place < 0 ? 0 : dual.lambda[place]) + (lastSoftness > 0 ? equations.misfit(row) / lastSoftness : 0);
    }

    @Override
    public final long flops() {
        return dual.flops;
    }

    @Override
    public final long newtonSteps() {
        return dual.newtonSteps;
    }
}
