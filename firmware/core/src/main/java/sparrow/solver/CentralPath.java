package sparrow.solver;

import java.util.Arrays;
import sparrow.numeric.Vectors;

/**
 * A point of the log-barrier method on a working set, and the Newton steps that move it. With τ = 1/μ it minimises
 *
 * <pre>wᵀt + vᵀy + (‖y‖² + ‖t‖²)/4 − τ·Σ log(tᵢ − yᵢ) − τ·Σ log(tᵢ + yᵢ)</pre>
 *
 * <p>subject to the equations. At the optimum t = |y|, so the quadratic term is the ‖y‖²/2 it stands for; in this form
 * the Hessian is diagonal in the slacks, and a weight may be zero. Under the bound y ≥ 0, t is y, and the second
 * slack is left out.
 */
final class CentralPath {
    /**
     * A step that takes no slack down by more than this fraction passes Armijo's test with the note's constant 0.01,
     * because r − log(1 + r) ≤ 0.99·r² for every r ≥ −0.67. So the test needs no logarithm.
     */
    static final double ARMIJO_FALL = 0.67;

    final Slacks plus = new Slacks(1);
    final Slacks minus = new Slacks(-1);

    // Scratch between steps, which the crossover uses too.
    double[] first = {};
    double[] second = {};

    private final Dual dual;
    private final Columns columns;
    private final boolean nonnegative;
    private double[] v = {};
    private double[] weights = {};
    private double largestLambda;
    private double tau;
    private double aimedTau;

    CentralPath(Dual dual, Columns columns, boolean nonnegative) {
        this.nonnegative = nonnegative;
        this.dual = dual;
        this.columns = columns;
    }

    /** Takes six vectors to work in. */
    void use(double[][] vectors) {
        first = vectors[0];
        second = vectors[1];
        plus.use(vectors[2], vectors[3]);
        minus.use(vectors[4], vectors[5]);
    }

    double tau() {
        return tau;
    }

    /** Starts from the point that would be central if the present λ met the equations. */
    void start(double[] v, double[] weights, double firstTau) {
        tau = firstTau;
        this.v = v;
        this.weights = weights;
        measureGaps();
        plus.centre(tau);
        minus.centre(tau);
        dual.flops += 14L * columns.size();
    }

    private void measureGaps() {
        int size = columns.size();
        columns.combine(dual.lambda, first);
        columns.gather(v, second);
        Vectors.axpy(-1, second, first, size);
        columns.gather(weights, second);
        plus.setGaps(first, second, size);
        if (nonnegative) {
            minus.leaveOut(size);
            largestLambda = dual.lambdaSize();
        } else {
            minus.setGaps(first, second, size);
        }
        dual.flops += (6L + 2L * dual.count()) * size;
    }

    /**
     * Under the bound, no second slack cancels the first, so a large τ can drive λ far beyond its optimum. On its way
     * back the gaps would keep the rounding of that excursion.
     */
    private void forgetExcursion() {
        largestLambda = Math.max(largestLambda, dual.lambdaSize());
        if (largestLambda > AbstractSolver.SHRINKAGE_LIMIT * dual.lambdaSize()) {
            measureGaps();
        }
    }

    /**
     * Solves the Newton system for the centre at {@code nextTau} by its Schur complement, and moves λ. The Hessian is
     * that of the present τ, so a lower one gives the path's tangent: a predictor. The slacks follow in {@link
     * #takeDampedStep} or {@link #takePredictorStep}.
     */
    void findNewtonDirection(double nextTau, double[] scratch) {
        int size = columns.size();
        aimedTau = nextTau;
        Arrays.fill(first, 0, size, 0);
        Arrays.fill(second, 0, size, 0);
        plus.linearise(tau, nextTau, first, second);
        minus.linearise(tau, nextTau, first, second);
        dual.measure(columns, second, dual.lambda);
        dual.solve(columns, first, second);
        Vectors.axpy(1, dual.step, dual.lambda, dual.count());
        columns.combine(dual.step, scratch);
        plus.shift(scratch);
        minus.shift(scratch);
        if (nonnegative) {
            forgetExcursion();
        }
        dual.newtonSteps++;
        dual.flops += (22L + 2L * dual.count()) * size;
    }

    /** Takes as much of a step aimed at the present τ as Armijo's rule allows, and says whether that was all of it. */
    boolean takeDampedStep() {
        double fall = Math.max(plus.direct(tau, ARMIJO_FALL, first), minus.direct(tau, ARMIJO_FALL, second));
        double length = ARMIJO_FALL / fall;
        plus.advance(length, first);
        minus.advance(length, second);
        dual.flops += 20L * columns.size();
        return length == 1;
    }

    /** Takes the whole step, bent so that every slack stays positive, and adopts the τ it was aimed at. */
    void takePredictorStep() {
        plus.bend(tau, aimedTau, first, second);
        minus.bend(tau, aimedTau, first, second);
        tau = aimedTau;
        dual.flops += 40L * columns.size();
    }
}
