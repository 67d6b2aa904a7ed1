package sparrow.central;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import sparrow.central.Solution.Status;
import sparrow.numeric.Vectors;
import sparrow.ranks.Ranks;

/**
 * One attempt to go from a point near the optimum to the optimum itself, with its exact zeros. Given the signs of x,
 * the optimality conditions are equations on its support, which conjugate gradients solve. Signs that prove wrong are
 * corrected all at once. That can cycle, so once a few are left and their number stops falling, it turns to Lawson
 * and Hanson's rule, under which the objective always falls.
 */
final class Crossover {
    private static final int MOST_ROUNDS = 60;
    private static final int FEW_CHANGES = 20;

    /** The share of ‖aⱼ‖·‖y‖ that is rounding in their product. */
    static final double COSINE = 1e-14;

    /** While the signs still change, a round need only cut the gradient by this. */
    private static final double ROUGH = 1e-4;

    /** Where βy is a smaller share of b than this, (b − Ax)/β means nothing after a rough round. */
    private static final double DELICATE = 1e-3;

    /** Multiply-adds that a linear system may always take. */
    private static final double SMALL_WORK = 2e9;

    private final Model model;
    private final Ranks ranks;
    private final double[] x;
    private final double[] y;
    private final byte[] signs;
    private final double[] byRow;
    private final double[] byColumn;
    private final LossHessian hessian;
    private final Optimality optimality;

    /** Multiply-adds for each linear system: about as many as the solve has taken so far. */
    private final double allowance;

    private int[] support = {};
    private ConjugateGradients.Map onSupport = ConjugateGradients.IDENTITY;
    private long budget;

    /** Takes a guess of the optimum's signs, and changes none of its arguments. */
    Crossover(Model model, double[] nearX, double[] nearY, byte[] guess) {
        this.model = model;
        ranks = model.ranks;
        allowance = Math.max(SMALL_WORK, ranks.sum((double) model.effort.operations));
        signs = guess.clone();
        x = new double[model.columns];
        Arrays.setAll(x, j -> signs[j] == 0 ? 0 : nearX[j]);
        y = nearY.clone();
        byRow = new double[model.rows];
        byColumn = new double[model.columns];
        hessian = new LossHessian(model, byRow);
        optimality = new Optimality(model, byRow, byColumn);
    }

    /** The optimum, if the guess was good enough. */
    Optional<Outcome> attempt() {
        boolean delicate = model.loss == Loss.SQUARES && model.beta * ranks.norm(y) < DELICATE * ranks.norm(model.b);
        long changes = Long.MAX_VALUE;
        long fewest = Long.MAX_VALUE;
        boolean careful = false;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            boolean exact = delicate || changes == 0;
            if (changes > 0 && !gatherSupport()) {
                break;
            }
            double[] before = Arrays.stream(support).mapToDouble(j -> x[j]).toArray();
            if (!fit(exact) || !balance() || (exact && !tighten())) {
                break;
            }
            long dropped = ranks.total(careful ? dropFirstToCross(before) : dropCrossed());
            changes = dropped + (careful && dropped > 0 ? 0 : ranks.total(takeInViolators()));
            if (exact && changes == 0 && optimality.holds(x, y, 0, COSINE)) {
                return Optional.of(new Outcome(Status.CONVERGED, x, y));
            }
            if (changes > 2.0 * fewest + FEW_CHANGES) {
                break;
            }
            careful |= changes >= fewest && changes <= FEW_CHANGES;
            fewest = changes == 0 ? fewest : Math.min(fewest, changes);
        }
        return Optional.empty();
    }

    /** Says whether the columns of the support are few enough to be independent. */
    private boolean gatherSupport() {
        support = IntStream.range(0, x.length).filter(j -> signs[j] != 0).toArray();
        long size = ranks.total(support.length);
        if (size > 0 && size <= model.allRows) {
            LossHessian.Part part = hessian.on(support);
            onSupport = part.map();
            budget = 100 + (long) Math.min(200.0 * size, allowance / (1 + ranks.total(part.operationsPerProduct())));
        }
        return size <= model.allRows;
    }

    /** A Newton step towards Aᵀ(b − Ax) = βw·sign(x) on the support, which for squares arrives. */
    private boolean fit(boolean exact) {
        model.multiply(x, byRow);
        hessian.moveTo(byRow);
        model.descent(byRow, byRow);
        model.multiplyTransposed(byRow, byColumn);
        double[] gradient = new double[support.length];
        Arrays.setAll(gradient, k -> byColumn[support[k]] - model.beta * bound(support[k]));
        double shortest = leastOnSupport(model::norm);
        double rounding = 1e-16 * shortest * optimality.size(x, y);
        double[] step = new double[support.length];
        if (!solveOnSupport(gradient, step, Math.max(rounding, exact ? 0 : ROUGH * ranks.norm(gradient)))) {
            return false;
        }
        for (int k = 0; k < step.length; k++) {
            x[support[k]] += step[k];
        }
        return true;
    }

    /** Makes Ax + βy = b. The old y stands if it already does so, for dividing by a tiny β would only spoil it. */
    private boolean balance() {
        double[] imbalance = optimality.imbalance(x, y);
        if (ranks.norm(imbalance)
                <= (model.beta == 0 ? Optimality.BALANCE : Optimality.ROUNDING) * optimality.size(x, y)) {
            return true;
        }
        if (model.beta > 0) {
            Vectors.axpy(1 / model.beta, imbalance, y);
        }
        return model.beta > 0;
    }

    /** Puts the support's columns on their bounds: y moves by Au and x by −βu, which keeps the balance. */
    private boolean tighten() {
        model.multiplyTransposed(y, byColumn);
        double[] shortfall = new double[support.length];
        Arrays.setAll(shortfall, k -> bound(support[k]) - byColumn[support[k]]);
        double noise = COSINE * ranks.norm(y);
        double strictest = leastOnSupport(j -> optimality.slack(j, noise));
        double[] u = new double[support.length];
        if (!solveOnSupport(shortfall, u, strictest / 4)) {
            return false;
        }
        Vectors.axpy(1, hessian.halfway(spread(u)), y);
        for (int k = 0; k < u.length; k++) {
            x[support[k]] -= model.beta * u[k];
        }
        return true;
    }

    /** Drops the entries that crossed zero. One that is zero but for rounding keeps its bound, and is not counted. */
    private int dropCrossed() {
        double zero = Optimality.ROUNDING * ranks.norm(model.b);
        int dropped = 0;
        for (int j : support) {
            double size = signs[j] * x[j] * model.norm(j);
            if (model.keepsSign(j) && size <= zero) {
                x[j] = 0;
                if (size < -zero) {
                    signs[j] = 0;
                    dropped++;
                }
            }
        }
        return dropped;
    }

    /** Takes back the part of the round's step that came after an entry crossed zero, and drops that entry. */
    private int dropFirstToCross(double[] before) {
        double zero = Optimality.ROUNDING * ranks.norm(model.b);
        double[] crossing = new double[support.length];
        Arrays.setAll(crossing, k -> {
            int j = support[k];
            boolean crossed = model.keepsSign(j) && signs[j] * x[j] * model.norm(j) < -zero;
            return crossed ? before[k] / (before[k] - x[j]) : Double.POSITIVE_INFINITY;
        });
        double share = ranks.min(Arrays.stream(crossing).min().orElse(Double.POSITIVE_INFINITY));
        if (share > 1) {
            return dropCrossed();
        }
        int dropped = 0;
        for (int k = 0; k < support.length; k++) {
            int j = support[k];
            x[j] = before[k] + share * (x[j] - before[k]);
            if (crossing[k] <= share) {
                x[j] = 0;
                signs[j] = 0;
                dropped++;
            }
        }
        return dropped;
    }

    /** Takes in the columns outside the last support that are beyond their bounds. */
    private int takeInViolators() {
        model.multiplyTransposed(y, byColumn);
        for (int j : support) {
            byColumn[j] = 0;
        }
        double noise = COSINE * ranks.norm(y);
        int taken = 0;
        for (int j = 0; j < x.length; j++) {
            double beyond = model.pull(byColumn[j]) - model.weights[j];
            if (beyond > 0 && beyond > optimality.slack(j, noise)) {
                signs[j] = (byte) Math.signum(byColumn[j]);
                taken++;
            }
        }
        return taken;
    }

    private boolean solveOnSupport(double[] right, double[] solution, double target) {
        double[] inverseDiagonal = new double[support.length];
        Arrays.setAll(inverseDiagonal, k -> 1 / model.squaredNorms[support[k]]);
        return new ConjugateGradients(support.length, ranks)
                .solve(
                        onSupport,
                        (in, out) -> Arrays.setAll(out, k -> in[k] * inverseDiagonal[k]),
                        right,
                        solution,
                        target,
                        budget);
    }

    /** 0 if the support is empty. */
    private double leastOnSupport(IntToDoubleFunction value) {
        double least = ranks.min(Arrays.stream(support).mapToDouble(value).min().orElse(Double.POSITIVE_INFINITY));
        return least == Double.POSITIVE_INFINITY ? 0 : least;
    }

    private double[] spread(double[] values) {
        Arrays.fill(byColumn, 0);
        for (int k = 0; k < support.length; k++) {
            byColumn[support[k]] = values[k];
        }
        return byColumn;
    }

    private double bound(int j) {
        return signs[j] * model.weights[j];
    }
}
