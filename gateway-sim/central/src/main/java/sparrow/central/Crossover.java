package sparrow.central;

import static sparrow.central.Optimality.ROUNDING;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import sparrow.numeric.Vectors;
import sparrow.ranks.Blocks;
import sparrow.ranks.Ranks;
import sparrow.ranks.Sliced.Gram;

/**
 * One attempt to go from a point near the optimum to the optimum itself, with its exact zeros. Given the signs of x,
 * the optimality conditions are equations on its support, which conjugate gradients solve. Signs that prove wrong are
 * corrected all at once. That can cycle, so once a few are left and their number stops falling, it turns to Lawson
 * and Hanson's rule, under which the objective always falls.
 */
final class Crossover {
    private static final int MOST_ROUNDS = 60;
    private static final int FEW_CHANGES = 20;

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
    private final Hessian hessian;
    private final Optimality optimality;

    /** Multiply-adds for each linear system: about as many as the solve has taken so far. */
    private final double allowance;

    private int[] support = {};
    private Gram onSupport = new Gram((in, out) -> {}, 0);

    /** Takes a guess of the optimum's signs, and changes none of its arguments. */
    Crossover(Model model, double[] nearX, double[] nearY, byte[] guess) {
        this.model = model;
        ranks = model.ranks;
        allowance = Math.max(SMALL_WORK, ranks.sum((double) model.effort.operations));
        signs = guess.clone();
        x = new double[model.columns];
        Arrays.setAll(x, j -> signs[j] == 0 ? 0 : nearX[j]);
        y = nearY.clone();
        hessian = new Hessian(model);
        optimality = new Optimality(model, x, y);
    }

    /** The optimum, if the guess was good enough. */
    Optional<Outcome> attempt() {
        boolean delicate = model.loss == Loss.SQUARES && model.beta * ranks.norm(y) < DELICATE * ranks.norm(model.b);
        long changes = Long.MAX_VALUE;
        long fewest = Long.MAX_VALUE;
        boolean careful = false;
        for (int round = 0; round < MOST_ROUNDS && changes <= 2.0 * fewest + FEW_CHANGES; round++) {
            boolean exact = delicate || changes == 0;
            if (changes > 0 && !gatherSupport()) {
                break;
            }
            double[] before = Model.gather(x, support);
            if (!fit(exact) || !balance() || (exact && !tighten())) {
                break;
            }
            long dropped = ranks.total(dropCrossed(before, careful));
            changes = dropped + (careful && dropped > 0 ? 0 : ranks.total(takeInViolators()));
            if (exact && changes == 0 && optimality.holds(0, ROUNDING)) {
                return Optional.of(Outcome.converged(x, y));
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
        boolean few = size <= ranks.total(model.rows);
        if (few && size > 0) {
            onSupport = hessian.on(support);
        }
        return few;
    }

    /** A Newton step towards Aᵀ(b − Ax) = βw·sign(x) on the support, which for squares arrives. */
    private boolean fit(boolean exact) {
        double[] ax = model.times(x);
        hessian.moveTo(ax);
        double[] gradient = beyondBounds(model.transposedTimes(model.descent(ax)), model.beta);
        double rounding = 1e-16 * leastOnSupport(model::norm) * optimality.size();
        Optional<double[]> step = solve(gradient, Math.max(rounding, exact ? 0 : ROUGH * ranks.norm(gradient)));
        step.ifPresent(found -> move(1, found));
        return step.isPresent();
    }

    /** Makes Ax + βy = b. The old y stands if it already does so, for dividing by a tiny β would only spoil it. */
    private boolean balance() {
        double[] imbalance = model.imbalance(x, y);
        if (model.beta == 0) {
            return ranks.norm(imbalance) <= Optimality.BALANCE * optimality.size();
        }
        if (!(ranks.norm(imbalance) <= ROUNDING * optimality.size())) {
            Vectors.axpy(1 / model.beta, imbalance, y);
        }
        return true;
    }

    /** Puts the support's columns on their bounds: y moves by −Au and x by βu, which keeps the balance. */
    private boolean tighten() {
        double noise = ROUNDING * ranks.norm(y);
        double strictest = leastOnSupport(j -> optimality.slack(j, noise));
        Optional<double[]> u = solve(beyondBounds(model.transposedTimes(y), 1), strictest / 4);
        if (u.isPresent()) {
            Vectors.axpy(-1, hessian.halfway(Model.scatter(u.get(), support, new double[x.length])), y);
            move(model.beta, u.get());
        }
        return u.isPresent();
    }

    /**
     * Drops the entries that crossed zero, or if careful, takes back what came after the first crossing and drops that
     * entry. One that is zero but for rounding keeps its bound, and is not counted.
     */
    private int dropCrossed(double[] before, boolean careful) {
        double zero = ROUNDING * ranks.norm(model.b);
        double[] crossing = new double[support.length];
        Arrays.setAll(crossing, k -> size(support[k]) < -zero ? before[k] / (before[k] - x[support[k]]) : 2);
        double share = careful ? Math.min(1, -ranks.max(support.length, k -> -crossing[k])) : 1;
        int dropped = 0;
        for (int k = 0; k < support.length; k++) {
            int j = support[k];
            boolean crossed = careful ? crossing[k] <= share : size(j) < -zero;
            if (crossed) {
                signs[j] = 0;
                dropped++;
            }
            x[j] = share < 1 ? before[k] + share * (x[j] - before[k]) : x[j];
            x[j] = crossed || (share == 1 && size(j) <= zero) ? 0 : x[j];
        }
        return dropped;
    }

    /** How far an entry moves Ax, which is negative if it has lost a sign that it must keep. */
    private double size(int j) {
        return model.keepsSign(j) ? signs[j] * x[j] * model.norm(j) : Double.POSITIVE_INFINITY;
    }

    /** Takes in the columns outside the last support that are beyond their bounds. */
    private int takeInViolators() {
        double[] aty = Model.scatter(new double[support.length], support, model.transposedTimes(y));
        double noise = ROUNDING * ranks.norm(y);
        int taken = 0;
        for (int j = 0; j < x.length; j++) {
            double beyond = model.pull(aty[j]) - model.weights[j];
            if (beyond > 0 && beyond > optimality.slack(j, noise)) {
                signs[j] = (byte) Math.signum(aty[j]);
                taken++;
            }
        }
        return taken;
    }

    /** The Hessian's system on the support, if its residual comes down to the target. */
    private Optional<double[]> solve(double[] right, double target) {
        double affordable = allowance / (1 + ranks.total(onSupport.operations()));
        long budget = 100 + (long) Math.min(200.0 * ranks.total(support.length), affordable);
        ConjugateGradients.Map matrix = (in, out) -> {
            onSupport.product().accept(in, out);
            model.countProducts(2, onSupport.operations());
            return Blocks.dot(in, out);
        };
        var jacobi = hessian.jacobi(Model.gather(model.squaredNorms, support), new double[support.length]);
        var solver = new ConjugateGradients(support.length, ranks);
        return solver.solve(matrix, jacobi, right, target, budget) ? Optional.of(solver.solution) : Optional.empty();
    }

    /** On the support, the products less that multiple of their bounds. */
    private double[] beyondBounds(double[] products, double multiple) {
        double[] beyond = new double[support.length];
        Arrays.setAll(beyond, k -> products[support[k]] - multiple * signs[support[k]] * model.weights[support[k]]);
        return beyond;
    }

    private double leastOnSupport(IntToDoubleFunction value) {
        return -ranks.max(support.length, k -> -value.applyAsDouble(support[k]));
    }

    private void move(double factor, double[] step) {
        for (int k = 0; k < step.length; k++) {
            x[support[k]] += factor * step[k];
        }
    }
}
