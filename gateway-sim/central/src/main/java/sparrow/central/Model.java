package sparrow.central;

import sparrow.numeric.Vectors;
import sparrow.ranks.Ranks;

/**
 * A problem as the methods see it, with every product counted. Where ranks share it, the vectors and their lengths are
 * this rank's slices, and whatever is summed over them goes through {@link #ranks}.
 */
final class Model {
    final Operator operator;
    final int rows;
    final int columns;
    final Ranks ranks;
    final long allRows;
    final long allColumns;
    final double[] b;
    final double beta;
    final double[] weights;
    final boolean nonnegative;
    final Loss loss;
    final Effort effort;

    /** The diagonal of AᵀA. A column of zeros is given the mean, so that it is safe to divide by. */
    final double[] squaredNorms;

    Model(L1Problem problem, Effort effort, Ranks ranks) {
        this(problem, effort, ranks, positiveNorms(problem.operator, ranks));
    }

    private Model(L1Problem problem, Effort effort, Ranks ranks, double[] squaredNorms) {
        operator = problem.operator;
        rows = operator.rows();
        columns = operator.columns();
        this.ranks = ranks;
        allRows = ranks.total(rows);
        allColumns = ranks.total(columns);
        b = problem.b;
        beta = problem.beta;
        weights = problem.weights;
        nonnegative = problem.nonnegative;
        loss = problem.kind == L1Problem.Kind.LOGISTIC ? Loss.LOGISTIC : Loss.SQUARES;
        this.effort = effort;
        this.squaredNorms = squaredNorms;
    }

    private static double[] positiveNorms(Operator operator, Ranks ranks) {
        double[] squares = operator.squaredColumnNorms().clone();
        Require.length("squaredColumnNorms()", squares, operator.columns());
        double mean = ranks.sum(Vectors.sum(squares)) / ranks.total(squares.length);
        for (int j = 0; j < squares.length; j++) {
            if (squares[j] == 0) {
                squares[j] = mean > 0 ? mean : 1;
            }
        }
        return squares;
    }

    /** The least-squares problem on those columns alone. Its work counts as this one's. */
    Model restrictedTo(int[] chosen, ColumnOperator copies) {
        var part =
                new L1Problem(L1Problem.Kind.LEAST_SQUARES, copies, b, beta, select(weights, chosen), 0, nonnegative);
        return new Model(part, effort, ranks, select(squaredNorms, chosen));
    }

    static double[] select(double[] values, int[] chosen) {
        double[] some = new double[chosen.length];
        for (int k = 0; k < some.length; k++) {
            some[k] = values[chosen[k]];
        }
        return some;
    }

    /** What a column's weight bounds: |aⱼᵀy|, or under x ≥ 0 only its positive part. */
    double pull(double product) {
        return nonnegative ? Vectors.positivePart(product) : Math.abs(product);
    }

    /** Whether an entry keeps the sign of its bound. With a weight of 0 it is at both, and may take either sign. */
    boolean keepsSign(int j) {
        return nonnegative || weights[j] > 0;
    }

    /** The most columns that can be independent. */
    int rank() {
        return Math.min(rows, columns);
    }

    /** About ‖aⱼ‖, and never 0. */
    double norm(int j) {
        return Math.sqrt(squaredNorms[j]);
    }

    void multiply(double[] x, double[] out) {
        operator.multiply(x, out);
        countProducts(1, operator.operationsPerProduct());
    }

    /** Ax in a new array, from just the columns of the support if they are stored. */
    double[] image(double[] x) {
        double[] ax = new double[rows];
        if (operator instanceof StoredOperator stored) {
            for (int j = 0; j < columns; j++) {
                if (x[j] != 0) {
                    stored.copyColumn(j).addTo(x[j], ax);
                }
            }
        } else {
            multiply(x, ax);
        }
        return ax;
    }

    void multiplyTransposed(double[] y, double[] out) {
        operator.multiplyTransposed(y, out);
        countProducts(1, operator.operationsPerProduct());
    }

    /** A new array that holds one column of A. */
    double[] column(int j) {
        double[] column = new double[rows];
        if (operator instanceof StoredOperator stored) {
            stored.copyColumn(j).addTo(1, column);
        } else {
            double[] unit = new double[columns];
            unit[j] = 1;
            multiply(unit, column);
        }
        return column;
    }

    /** Σ wⱼ|xⱼ|. */
    double weightedNorm(double[] x) {
        return ranks.sum(Blocks.sum(columns, (from, to) -> {
            double sum = 0;
            for (int j = from; j < to; j++) {
                sum += weights[j] * Math.abs(x[j]);
            }
            return sum;
        }));
    }

    /** The loss of the predictions Ax. */
    double misfit(double[] ax) {
        return ranks.sum(Blocks.sum(rows, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += loss.value(ax[i], b[i]);
            }
            return sum;
        }));
    }

    /** Writes minus the loss's gradient at the predictions Ax, which for squares is b − Ax. It may overwrite them. */
    void descent(double[] ax, double[] out) {
        Blocks.each(rows, (from, to) -> {
            for (int i = from; i < to; i++) {
                out[i] = loss.descent(ax[i], b[i]);
            }
        });
    }

    void count(long operations) {
        effort.operations += operations;
    }

    /** Counts products with A, or with some of its columns. */
    void countProducts(int products, long operationsEach) {
        effort.products += products;
        count(products * operationsEach);
    }
}
