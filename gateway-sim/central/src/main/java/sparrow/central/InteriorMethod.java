package sparrow.central;

import java.util.Arrays;
import java.util.Optional;
import sparrow.central.Solution.Status;
import sparrow.numeric.Vectors;
import sparrow.ranks.Ranks;

/**
 * A method that follows a path to the optimum from inside, starting at x = 0. Once the signs of x settle, a {@link
 * Crossover} is tried. Where none succeeds, a small problem is finished by pivots, and a large one is judged by its
 * duality gap.
 */
abstract class InteriorMethod {
    /** Barriers need room between a column's bounds, so a weight of 0 is raised to this share of a typical one. */
    private static final double LEAST_WEIGHT = 1e-7;

    private static final int FIT_ITERATIONS = 200;

    /** No crossover is tried above this gap. */
    private static final double FIRST_ATTEMPT = 0.1;

    /** The signs have settled when no larger share of the support has changed since the last look. */
    private static final double SETTLED = 0.1;

    /** Past this gap, a method has no digits left to gain. */
    private static final double EXHAUSTED = 1e-11;

    private static final int MOST_ITERATIONS = 1000;

    /** A method that has not halved its gap in this many iterations has stalled. */
    private static final int PATIENCE = 60;

    final Model model;
    final Ranks ranks;
    final double[] x;
    final double[] y;

    /** Positive stand-ins for the weights. The crossover goes by the true ones. */
    final double[] w;

    /** The size of the largest ‖aⱼ‖·|xⱼ|, guessed from each column's own fit. */
    final double largestImage;

    /** A typical ‖aⱼ‖/wⱼ, which turns a term wⱼ|xⱼ| into its image. */
    final double imagePerTerm;

    /** Whether the last step ended near the path. */
    boolean onPath;

    /** The method's complementarity when it was last on the path, as a share of Σ wⱼ|xⱼ|. */
    double gap = Double.POSITIVE_INFINITY;

    private final boolean zeroIsOptimal;
    private final byte[] signs;

    /** x as it was at an earlier gap. */
    private double[] landmark = {};

    private double landmarkGap = Double.POSITIVE_INFINITY;

    InteriorMethod(Model model) {
        this.model = model;
        ranks = model.ranks;
        int n = model.columns;
        x = new double[n];
        y = new double[model.rows];
        signs = new byte[n];
        double[] weights = model.weights;
        double[] pull = model.transposedTimes(model.descent(y));
        zeroIsOptimal = ranks.max(n, j -> Math.abs(pull[j]) - model.beta * weights[j]) <= 0;
        largestImage = ranks.max(n, j -> Math.abs(pull[j]) / model.norm(j)) / model.loss.curvature(0);
        double terms = ranks.sum(n, j -> weights[j] / model.norm(j));
        imagePerTerm = terms > 0 ? ranks.total(n) / terms : 1;
        w = Arrays.stream(weights).allMatch(weight -> weight > 0) ? weights : new double[n];
        if (w != weights) {
            Arrays.setAll(w, j -> weights[j] > 0 ? weights[j] : LEAST_WEIGHT * model.norm(j) / imagePerTerm);
        }
    }

    /** Takes a Newton step, and says whether there was one. It sets {@link #onPath}, and there the {@link #gap}. */
    abstract boolean step();

    /** How far column j is from its bound, as a share of its weight. */
    abstract double room(int j);

    final Outcome solve() {
        if (zeroIsOptimal) {
            Vectors.scale(model.beta == 0 ? 0 : 1 / model.beta, model.descent(y), y);
            boolean unfitted = model.beta == 0 && ranks.norm(model.b) > 0;
            return new Outcome(unfitted ? Status.INCONSISTENT : Status.CONVERGED, x, y);
        }
        return (model.beta == 0 ? findContradiction() : Optional.<Outcome>empty()).orElseGet(this::followPath);
    }

    /** A least-squares residual that is not small, and is orthogonal to every column, shows that no x fits. */
    private Optional<Outcome> findContradiction() {
        double tolerance = model.solver.tolerance;
        double[] fit = new double[x.length];
        double[] residual = model.b.clone();
        var hessian = new Hessian(model);
        var solver = new ConjugateGradients(x.length, ranks);
        double[] zeros = x;
        for (int round = 0; round < 4 && ranks.norm(residual) > tolerance * ranks.norm(model.b); round++) {
            double[] gradient = model.transposedTimes(residual);
            double length = ranks.norm(residual);
            if (ranks.max(x.length, j -> Math.abs(gradient[j]) / model.norm(j)) <= 1e-12 * length) {
                return Optional.of(new Outcome(Status.INCONSISTENT, fit, y));
            }
            double target = Math.max(tolerance / 10 * ranks.norm(gradient), 1e-14 * ranks.max(model.norm(0)) * length);
            var jacobi = hessian.jacobi(model.squaredNorms, zeros);
            if (!solver.solve(hessian.plus(zeros), jacobi, gradient, target, FIT_ITERATIONS)) {
                break;
            }
            Vectors.axpy(1, solver.solution, fit);
            Vectors.axpy(-1, model.times(solver.solution), residual);
        }
        return Optional.empty();
    }

    private Outcome followPath() {
        boolean mayPivot = ranks.count() == 1
                && model.loss == Loss.SQUARES
                && MethodChoice.mayFinishByPivots(model.rows, model.columns);
        Effort effort = model.effort;
        double nextAttempt = FIRST_ATTEMPT;
        double bestGap = Double.POSITIVE_INFINITY;
        int giveUpAt = effort.iterations + PATIENCE;
        while (!model.isSpent() && effort.iterations < Math.min(giveUpAt, MOST_ITERATIONS) && gap > EXHAUSTED) {
            effort.iterations++;
            model.report(Math.min(gap, 1));
            if (!step()) {
                break;
            }
            if (gap < bestGap / 2) {
                bestGap = gap;
                giveUpAt = effort.iterations + PATIENCE;
            }
            if (onPath && guessSigns() && gap <= nextAttempt) {
                nextAttempt = gap / 10;
                Optional<Outcome> exact = new Crossover(model, x, y, signs).attempt();
                if (exact.isPresent()) {
                    return exact.get();
                }
            }
            if (onPath && !mayPivot && isWithinTolerance()) {
                return Outcome.converged(x, y);
            }
        }
        if (model.isSpent()) {
            return Outcome.unfinished(x, y);
        }
        return new Crossover(model, x, y, signs)
                .attempt()
                .orElseGet(() -> mayPivot ? new ActiveSet(model, y).solve(true) : Outcome.unfinished(x, y));
    }

    /** Of an entry and its room, one vanishes at the optimum: guess the one that is now relatively smaller. */
    private boolean guessSigns() {
        double largest = ranks.max(x.length, j -> Math.abs(x[j]) * model.norm(j));
        int support = 0;
        int changes = 0;
        for (int j = 0; j < x.length; j++) {
            boolean nonzero = model.weights[j] == 0 || Math.abs(x[j]) * model.norm(j) > largest * room(j);
            byte sign = (byte) (nonzero ? Math.copySign(1, x[j]) : 0);
            support += nonzero ? 1 : 0;
            changes += sign == signs[j] ? 0 : 1;
            signs[j] = sign;
        }
        return ranks.sum(changes) <= SETTLED * ranks.sum(support);
    }

    /** With an ill-conditioned A a small gap allows a large error, so x must also stay put as the gap falls tenfold. */
    private boolean isWithinTolerance() {
        double tolerance = model.solver.tolerance;
        if (!(gap <= 100 * tolerance && gap <= landmarkGap / 9)) {
            return false;
        }
        boolean still = landmark.length > 0 && ranks.distance(x, landmark) <= 10 * tolerance * ranks.norm(x);
        landmark = x.clone();
        landmarkGap = gap;
        return still && gap <= tolerance && new Optimality(model, x, y).gap() <= tolerance;
    }
}
