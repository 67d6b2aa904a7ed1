package sparrow.central;

import sparrow.numeric.Vectors;
import sparrow.ranks.Blocks;
import sparrow.ranks.Ranks;
import sparrow.ranks.Sliced;

/**
 * A problem as the methods see it, with every product counted. Where ranks share it, the vectors and their lengths are
 * this rank's slices, and whatever is summed over them goes through {@link #ranks}.
 */
final class Model {
    final L1Problem problem;
    final Solver solver;
    final Effort effort;
    final Ranks ranks;
    final int rows;
    final int columns;
    final double[] b;
    final double beta;
    final double[] weights;
    final Loss loss;

    /** The diagonal of AᵀA. A column of zeros is given the mean, so that it is safe to divide by. */
    final double[] squaredNorms;

    private final double[] byRow;
    private final double[] byColumn;

    Model(L1Problem problem, Solver solver) {
        this(
                problem,
                solver,
                new Effort(),
                problem.operator.squaredColumnNorms().clone());
        Require.length("squaredColumnNorms()", squaredNorms, columns);
        double mean = ranks.sum(Vectors.sum(squaredNorms)) / ranks.total(columns);
        for (int j = 0; j < columns; j++) {
            if (squaredNorms[j] == 0) {
                squaredNorms[j] = mean > 0 ? mean : 1;
            }
        }
    }

    private Model(L1Problem problem, Solver solver, Effort effort, double[] squaredNorms) {
        this.problem = problem;
        this.solver = solver;
        this.effort = effort;
        this.squaredNorms = squaredNorms;
        ranks = Sliced.ranksOf(problem.operator);
        rows = problem.operator.rows();
        columns = problem.operator.columns();
        b = problem.b;
        beta = problem.beta;
        weights = problem.weights;
        loss = problem.kind == L1Problem.Kind.LOGISTIC ? Loss.LOGISTIC : Loss.SQUARES;
        byRow = new double[rows];
        byColumn = new double[columns];
    }

    /** The problem on those columns alone. Its work counts as this one's. */
    Model restrictedTo(int[] chosen, Operator copies) {
        var part = new L1Problem(problem.kind, copies, b, beta, gather(weights, chosen), 0, problem.nonnegative);
        return new Model(part, solver, effort, gather(squaredNorms, chosen));
    }

    static double[] gather(double[] all, int[] chosen) {
        double[] some = new double[chosen.length];
        for (int k = 0; k < some.length; k++) {
            some[k] = all[chosen[k]];
        }
        return some;
    }

    /** Writes some entries into their places among all, and returns all. */
    static double[] scatter(double[] some, int[] chosen, double[] all) {
        for (int k = 0; k < some.length; k++) {
            all[chosen[k]] = some[k];
        }
        return all;
    }

    /** What a column's weight bounds: |aⱼᵀy|, or under x ≥ 0 only its positive part. */
    double pull(double product) {
        return problem.nonnegative ? Vectors.positivePart(product) : Math.abs(product);
    }

    /** Whether an entry keeps the sign of its bound. With a weight of 0 it is at both, and may take either sign. */
    boolean keepsSign(int j) {
        return problem.nonnegative || weights[j] > 0;
    }

    /** The most columns that can be independent. */
    int rank() {
        return Math.min(rows, columns);
    }

    /** About ‖aⱼ‖, and never 0. */
    double norm(int j) {
        return Math.sqrt(squaredNorms[j]);
    }

    /** Ax, in a vector that the next such product overwrites. */
    double[] times(double[] x) {
        problem.operator.multiply(x, byRow);
        countProducts(1, problem.operator.operationsPerProduct());
        return byRow;
    }

    /** Aᵀy, in a vector that the next such product overwrites. */
    double[] transposedTimes(double[] y) {
        return transposedTimes(y, byColumn);
    }

    double[] transposedTimes(double[] y, double[] out) {
        problem.operator.multiplyTransposed(y, out);
        countProducts(1, problem.operator.operationsPerProduct());
        return out;
    }

    /** A new array that holds one column of A. */
    double[] column(int j) {
        if (problem.operator instanceof StoredOperator stored) {
            double[] column = new double[rows];
            stored.column(j).addTo(1, column);
            return column;
        }
        double[] unit = new double[columns];
        unit[j] = 1;
        return times(unit).clone();
    }

    /** Σ wⱼ|xⱼ|. */
    double weightedNorm(double[] x) {
        return ranks.sum(columns, j -> weights[j] * Math.abs(x[j]));
    }

    /** The loss of the predictions Ax. */
    double misfit(double[] ax) {
        return ranks.sum(rows, i -> loss.value(ax[i], b[i]));
    }

    /** Minus the loss's gradient at Ax, which for squares is b − Ax, in the vector of {@link #times}. */
    double[] descent(double[] ax) {
        Blocks.each(rows, (from, to) -> {
            for (int i = from; i < to; i++) {
                byRow[i] = loss.descent(ax[i], b[i]);
            }
        });
        return byRow;
    }

    /** b − Ax − βy, which is 0 at the optimum, in the vector of {@link #times}. */
    double[] imbalance(double[] x, double[] y) {
        Vectors.axpy(-beta, y, descent(times(x)));
        return byRow;
    }

    /** Counts products with A, or with some of its columns. */
    void countProducts(int products, long operationsEach) {
        effort.products += products;
        effort.operations += products * operationsEach;
    }

    /** Whether the caller's cap, or an interrupt, ends the solve. */
    boolean isSpent() {
        return effort.iterations >= solver.maxIterations
                || Thread.currentThread().isInterrupted();
    }

    void report(double gap) {
        solver.listener.progress(effort.iterations, effort.products, gap);
    }
}
