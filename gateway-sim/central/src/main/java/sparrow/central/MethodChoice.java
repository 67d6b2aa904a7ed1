package sparrow.central;

import sparrow.central.L1Problem.Kind;

/** Which method suits a problem, and the memory that it takes. Neither depends on the machine. */
final class MethodChoice {
    /** Up to this many multiply-adds for a full support, pivots beat the iterative methods. */
    private static final double QUICK_PIVOTS = 1e11;

    /** Up to this many entries of a full factor, pivots are worth their time and memory as a last resort. */
    private static final double LARGEST_FACTOR = 2.5e7;

    private static final double MOST_PRICED_COLUMNS = 1e9;

    /** Up to this many multiply-adds for a full support, pivots take no time to speak of. */
    private static final double INSTANT_PIVOTS = 1e8;

    /** About how many products a second-order method takes on a problem that stalls coordinate descent. */
    private static final double SECOND_ORDER_PRODUCTS = 2000;

    private MethodChoice() {}

    static Method choose(Method wanted, L1Problem problem) {
        if (problem.kind != Kind.LEAST_SQUARES) {
            Require.that(
                    wanted == Method.AUTO || wanted == Method.NEWTON_CG, wanted + " does not solve " + problem.kind);
            return Method.NEWTON_CG;
        }
        Require.that(!problem.nonnegative || wanted.takesNonnegative(), wanted + " does not take x >= 0");
        if (wanted != Method.AUTO && wanted != Method.WORKING_SET) {
            return wanted;
        }
        boolean descends = problem.beta > 0 && problem.operator instanceof StoredOperator;
        boolean pays = wanted == Method.WORKING_SET || pivotWork(problem.operator) > INSTANT_PIVOTS;
        return descends && pays ? Method.WORKING_SET : robust(problem);
    }

    /** The method for least squares that minds neither β nor the columns' conditioning. */
    static Method robust(L1Problem problem) {
        Operator a = problem.operator;
        if (problem.nonnegative || (mayFinishByPivots(a.rows(), a.columns()) && pivotWork(a) <= QUICK_PIVOTS)) {
            return Method.ACTIVE_SET;
        }
        return problem.beta == 0 ? Method.IPM : Method.NEWTON_CG;
    }

    /** The multiply-adds that working sets may take: as many as the robust method would at most. */
    static long workingSetBudget(L1Problem problem) {
        Operator a = problem.operator;
        double work = robust(problem) == Method.ACTIVE_SET
                ? pivotWork(a)
                : SECOND_ORDER_PRODUCTS * (a.operationsPerProduct() + 4.0 * a.columns());
        return (long) Math.max(work, INSTANT_PIVOTS / 100);
    }

    private static double pivotWork(Operator a) {
        double rank = Math.min(a.rows(), a.columns());
        return rank * (a.operationsPerProduct() + 4.0 * a.columns() + 4 * rank * a.rows());
    }

    static boolean mayFinishByPivots(double rows, double columns) {
        double rank = Math.min(rows, columns);
        return rank * rows <= LARGEST_FACTOR && rank * columns <= MOST_PRICED_COLUMNS;
    }

    static double bytesNeeded(Method method, Kind kind, double rows, double columns) {
        double vectors = 7 * rows + 16 * columns;
        if (kind == Kind.TOTAL_VARIATION) {
            // George's count for nested dissection is 31/8·n·log₂n entries, each a double and an int.
            double factor = 1.5 * 31 / 8 * columns * Math.log(columns + 1) / Math.log(2);
            return Double.BYTES * (vectors + 20 * columns + factor);
        }
        double rank = Math.min(rows, columns);
        boolean pivots =
                method == Method.ACTIVE_SET || (kind == Kind.LEAST_SQUARES && mayFinishByPivots(rows, columns));
        double side = method != Method.BARRIER ? 0 : NewtonSystem.isTall(rows, columns) ? columns : rows;
        return Double.BYTES * (vectors + (pivots ? rank * (rows + rank) : 0) + 2 * side * side);
    }
}
