package sparrow.central;

import java.util.Arrays;
import java.util.Optional;
import sparrow.central.Solution.Status;
import sparrow.numeric.Vectors;

/**
 * The lasso by working sets, as in glmnet and celer. A round takes one product with the whole of Aᵀ, which shows the
 * columns that would lower the objective. The best of them join the support, whose size they may double, and {@link
 * CoordinateDescent} runs on those columns alone. Once the signs have all but settled, a {@link Crossover} on the same
 * columns gives the exact answer, which is checked against all of A.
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

    /** Columns are ranked by the leading bits of their scores: 32 classes to an octave, over 32 octaves. */
    private static final int CLASS_SHIFT = 47;

    private static final int CLASSES = 1024;

    private final Model model;
    private final StoredOperator matrix;
    private final long mostOperations;
    private final double[] x;
    private final double[] residual;

    /** Aᵀr. */
    private final double[] correlations;

    private final double[] scores;
    private final StoredColumn[] copied;

    /** Gives up after that many multiply-adds, since ill-conditioned columns can keep it going without end. */
    WorkingSet(Model model, StoredOperator matrix, long mostOperations) {
        this.model = model;
        this.matrix = matrix;
        this.mostOperations = mostOperations;
        x = new double[model.columns];
        residual = model.b.clone();
        correlations = new double[model.columns];
        scores = new double[model.columns];
        copied = new StoredColumn[model.columns];
    }

    /** Empty if it gave up. */
    Optional<Outcome> solve() {
        Effort effort = model.effort;
        double typicalBound = typicalBound();
        double crossoverAt = FIRST_CROSSOVER * typicalBound;
        while (!effort.isSpent()) {
            model.multiplyTransposed(residual, correlations);
            double largestStep = score();
            effort.iterations++;
            effort.report(Math.min(1, largestStep / typicalBound));
            int[] set = choose();
            if (set.length == 0) {
                return Optional.of(new Outcome(Status.CONVERGED, x, dual()));
            }
            ColumnOperator columns = copy(set);
            Model part = model.restrictedTo(set, columns);
            double[] own = Model.select(x, set);
            boolean settled = new CoordinateDescent(part, columns, own, residual)
                    .descend(ROUND_GAIN * largestStep, mostOperations);
            spread(own, set);
            if (!settled) {
                break;
            }
            if (largestStep <= crossoverAt) {
                Optional<Outcome> exact = crossOver(part, own, set);
                if (exact.isPresent()) {
                    return exact;
                }
                crossoverAt = ROUND_GAIN * largestStep;
            }
        }
        return effort.isSpent() ? Optional.of(Outcome.unfinished(x, dual())) : Optional.empty();
    }

    /** The mean of βwⱼ/‖aⱼ‖, which is how far the penalty holds Ax back along a column. */
    private double typicalBound() {
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            sum += model.weights[j] / model.norm(j);
        }
        return sum > 0 ? model.beta * sum / x.length : Blocks.norm(model.b);
    }

    /** Scores the zeros, and returns the furthest that one column is from its optimality condition, over ‖aⱼ‖. */
    private double score() {
        double largest = 0;
        for (int j = 0; j < x.length; j++) {
            double miss = score(j);
            if (miss > largest) {
                largest = miss;
            }
        }
        return largest;
    }

    private double score(int j) {
        double bound = model.beta * model.weights[j];
        scores[j] = 0;
        if (x[j] != 0) {
            return Math.abs(correlations[j] - Math.copySign(bound, x[j])) / model.norm(j);
        }
        double size = model.pull(correlations[j]);
        if (size <= NEAR_BOUND * bound) {
            return 0;
        }
        scores[j] = (size - NEAR_BOUND * bound) / model.norm(j);
        return (size - bound) / model.norm(j);
    }

    /** The support and the zeros of highest score, in rising order. Counting by classes saves a sort of them all. */
    private int[] choose() {
        long top = Double.doubleToRawLongBits(Vectors.maxAbs(scores));
        int[] counts = new int[CLASSES];
        int support = 0;
        for (int j = 0; j < x.length; j++) {
            if (scores[j] > 0) {
                counts[classOf(scores[j], top)]++;
            } else if (x[j] != 0) {
                support++;
            }
        }
        int room = Math.max(Math.max(LEAST_JOINING, support), Math.min(model.rows, x.length / FEW_COLUMNS));
        int classes = 0;
        int joining = 0;
        while (classes < CLASSES && joining < room) {
            joining += counts[classes++];
        }
        int[] set = new int[support + joining];
        for (int j = 0, k = 0; k < set.length; j++) {
            if (x[j] != 0 || (scores[j] > 0 && classOf(scores[j], top) < classes)) {
                set[k++] = j;
            }
        }
        return set;
    }

    private static int classOf(double score, long topBits) {
        return (int) Math.min(CLASSES - 1, (topBits - Double.doubleToRawLongBits(score)) >> CLASS_SHIFT);
    }

    /** A column is copied out of A only once. */
    private ColumnOperator copy(int[] set) {
        int[] fresh = new int[set.length];
        int count = 0;
        for (int j : set) {
            if (copied[j] == null) {
                fresh[count++] = j;
            }
        }
        StoredColumn[] copies = matrix.copyColumns(Arrays.copyOf(fresh, count));
        for (int k = 0; k < count; k++) {
            copied[fresh[k]] = copies[k];
        }
        StoredColumn[] columns = new StoredColumn[set.length];
        for (int k = 0; k < set.length; k++) {
            columns[k] = copied[set[k]];
        }
        return new ColumnOperator(model.rows, columns);
    }

    /** The optimum, if that of the working set is also that of the whole. If only the first is found, x moves there. */
    private Optional<Outcome> crossOver(Model part, double[] own, int[] set) {
        byte[] signs = new byte[own.length];
        for (int k = 0; k < own.length; k++) {
            signs[k] = (byte) Math.signum(own[k]);
        }
        Optional<Outcome> found = new Crossover(part, own, dual(), signs).attempt();
        if (found.isEmpty()) {
            return found;
        }
        double[] y = found.get().y();
        spread(found.get().x(), set);
        Vectors.scale(model.beta, y, residual);
        return new Optimality(model).boundsHold(x, y, Crossover.COSINE)
                ? Optional.of(new Outcome(Status.CONVERGED, x, y))
                : Optional.empty();
    }

    private void spread(double[] own, int[] set) {
        for (int k = 0; k < set.length; k++) {
            x[set[k]] = own[k];
        }
    }

    private double[] dual() {
        double[] y = new double[model.rows];
        Vectors.scale(1 / model.beta, residual, y);
        return y;
    }
}
