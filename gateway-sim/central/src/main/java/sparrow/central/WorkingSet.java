package sparrow.central;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparrow.numeric.Vectors;

/**
 * The lasso by working sets, as in glmnet and celer. A round takes one product with the whole of Aᵀ, which shows the
 * columns that would lower the objective. The best of them join the support, whose size they may double, and coordinate
 * descent runs on those columns alone. Once the signs have all but settled, a {@link Crossover} on the same columns
 * gives the exact answer, which is checked against all of A.
 */
final class WorkingSet {
    private static final int LEAST_JOINING = 100;

    /** A sweep over one column in this many costs little beside the round's product, so that many may always join. */
    private static final int FEW_COLUMNS = 50;

    /** A column joins from this share of its bound on, so that those about to cross it are at hand. */
    private static final double NEAR_BOUND = 0.9;

    /** A round ends when its steps have shrunk to this share of the largest that any column offered at its start. */
    private static final double ROUND_GAIN = 0.1;

    /** The crossover is first tried when no step would move Ax by more than this share of a typical βwⱼ/‖aⱼ‖. */
    private static final double FIRST_CROSSOVER = 0.02;

    private final Model model;
    private final double[] x;
    private final double[] residual;
    private final double[] scores;

    /** Those that have been in a set, each copied out of A once. */
    private final StoredColumn[] columns;

    /** For a model whose matrix is stored. */
    WorkingSet(Model model) {
        this.model = model;
        x = new double[model.columns];
        residual = model.b.clone();
        scores = new double[model.columns];
        columns = new StoredColumn[model.columns];
    }

    /** Null if it gave up, since ill-conditioned columns can keep it going without end. */
    @Nullable
    Outcome solve() {
        long mostOperations = MethodChoice.workingSetBudget(model.problem);
        // The mean of βwⱼ/‖aⱼ‖ is how far the penalty holds Ax back along a column.
        double bounds = model.ranks.sum(x.length, j -> model.weights[j] / model.norm(j));
        double typicalBound = bounds > 0 ? model.beta * bounds / x.length : model.ranks.norm(model.b);
        double crossoverAt = FIRST_CROSSOVER * typicalBound;
        while (!model.isSpent()) {
            double[] correlations = model.transposedTimes(residual);
            double largestStep = model.ranks.max(x.length, j -> score(j, correlations[j]));
            model.effort.iterations++;
            model.report(Math.min(1, largestStep / typicalBound));
            int[] set = choose();
            if (set.length == 0) {
                return Outcome.converged(x, dual());
            }
            if (!descend(set, ROUND_GAIN * largestStep, mostOperations)) {
                break;
            }
            if (largestStep <= crossoverAt) {
                Optional<Outcome> exact = crossOver(set);
                if (exact.isPresent()) {
                    return exact.get();
                }
                crossoverAt = ROUND_GAIN * largestStep;
            }
        }
        return model.isSpent() ? Outcome.unfinished(x, dual()) : null;
    }

    /** Scores the column if it is a zero, and returns how far it is from its optimality condition, over ‖aⱼ‖. */
    private double score(int j, double correlation) {
        double bound = model.beta * model.weights[j];
        double size = model.pull(correlation);
        scores[j] = x[j] != 0 || size <= NEAR_BOUND * bound ? 0 : (size - NEAR_BOUND * bound) / model.norm(j);
        if (x[j] != 0) {
            return Math.abs(correlation - Math.copySign(bound, x[j])) / model.norm(j);
        }
        return size <= bound ? 0 : (size - bound) / model.norm(j);
    }

    /** The support and the zeros of highest score, in rising order. Counting by classes saves a sort of them all. */
    private int[] choose() {
        int[] counts = new int[classOf(Double.POSITIVE_INFINITY) + 1];
        int support = 0;
        for (int j = 0; j < x.length; j++) {
            counts[classOf(scores[j])]++;
            support += x[j] != 0 ? 1 : 0;
        }
        int room = Math.max(Math.max(LEAST_JOINING, support), Math.min(model.rows, x.length / FEW_COLUMNS));
        int lowest = classOf(Vectors.maxAbs(scores)) + 1;
        int joining = 0;
        while (lowest > 1 && joining < room) {
            joining += counts[--lowest];
        }
        int[] set = new int[support + joining];
        for (int j = 0, k = 0; k < set.length; j++) {
            if (x[j] != 0 || classOf(scores[j]) >= lowest) {
                set[k++] = j;
                columns[j] = columns[j] == null ? ((StoredOperator) model.problem.operator).column(j) : columns[j];
            }
        }
        return set;
    }

    /** A score's leading bits, which make 16 classes to an octave. Class 0 is that of 0. */
    private static int classOf(double score) {
        return (int) (Double.doubleToRawLongBits(score) >> 48);
    }

    /** Sweeps until no step moves Ax by more than the target, and says whether that came within the operations. */
    private boolean descend(int[] set, double target, long mostOperations) {
        // The zeros seldom move, so they are looked at again only when the others have settled.
        boolean withZeros = true;
        while (model.effort.operations < mostOperations && !model.isSpent()) {
            double largest = 0;
            for (int j : set) {
                if (withZeros || x[j] != 0) {
                    largest = Math.max(largest, step(j));
                }
            }
            boolean settled = largest <= target * target;
            if (settled && withZeros) {
                return true;
            }
            withZeros = settled;
        }
        return false;
    }

    /** xⱼ = soft(‖aⱼ‖²xⱼ + aⱼᵀr, βwⱼ)/‖aⱼ‖². Returns the square of the distance that Ax moved. */
    private double step(int j) {
        double curvature = model.squaredNorms[j];
        double correlation = curvature * x[j] + columns[j].dot(residual);
        double moved = Math.copySign(
                Vectors.positivePart(model.pull(correlation) - model.beta * model.weights[j]), correlation);
        double change = moved / curvature - x[j];
        if (change != 0) {
            columns[j].addTo(-change, residual);
            x[j] = moved == 0 ? 0 : x[j] + change;
        }
        model.effort.operations += 2L * columns[j].size();
        return curvature * change * change;
    }

    /** The optimum, if that of the working set is also that of the whole. If only the first is found, x moves there. */
    private Optional<Outcome> crossOver(int[] set) {
        byte[] signs = new byte[set.length];
        for (int k = 0; k < set.length; k++) {
            signs[k] = (byte) Math.signum(x[set[k]]);
        }
        Model part = model.restrictedTo(set, ColumnOperator.of(model.rows, set, j -> columns[j]));
        Optional<Outcome> found = new Crossover(part, Model.gather(x, set), dual(), signs).attempt();
        if (found.isEmpty()) {
            return found;
        }
        double[] y = found.get().y();
        Model.scatter(found.get().x(), set, x);
        Vectors.scale(model.beta, y, residual);
        boolean optimal = new Optimality(model, x, y).boundsHold(Optimality.ROUNDING);
        return optimal ? Optional.of(Outcome.converged(x, y)) : Optional.empty();
    }

    private double[] dual() {
        double[] y = new double[model.rows];
        Vectors.scale(1 / model.beta, residual, y);
        return y;
    }
}
