package sparrow.tree;

import java.util.Arrays;
import sparrow.api.Options;
import sparrow.numeric.UpdatableQr;
import sparrow.numeric.Vectors;

/**
 * Solves a {@link Restriction} exactly, a slice of work at a time, from where it last ended. It lowers the penalty of
 * the active set in stages: to β, or for basis pursuit until the limit at 0 is an optimum. What the columns cannot
 * reach, or what is no more than their own errors, is taken out of the readings on the way, and is the misfit.
 */
public final class RootSolver extends PrimalActiveSet {
    /** How far a solve has come. */
    public enum Outcome {
        WORKING,
        OPTIMAL,
        STALLED
    }

    /** Under five seconds of a Raspberry Pi Zero 2 W. */
    private static final long SLICE_FLOPS = 250_000_000L;

    /** A solve takes a few steps for each active column, so one that takes this many is going round in circles. */
    private static final int STEPS_PER_COLUMN = 200;

    /** What each stage divides the penalty by. */
    private static final double STAGE = 4;

    /** Readings that were computed, or written with 13 digits or more, are this close to what they stand for. */
    private static final double READINGS_ROUNDING = 1e-12;

    /** A change that seems this small to x stays harmless where nearly dependent columns make far more of it. */
    private static final double HARMLESS = 1e-8;

    /** By slot: x, on the unit columns. */
    final double[] unitAnswer;

    /** What was taken out of the scaled readings. */
    final double[] misfit;

    final double beta;
    private final double harmless;
    private final double[] answer;

    private double penalty;
    private double noiseShare;
    private double significance;
    private double readingsNorm;
    private int stepsLeft;
    private boolean fromZero;
    private boolean outOfReach;
    private long sliceEnd;

    RootSolver(Restriction problem, Options options) {
        super(problem, options.nonnegative());
        beta = options.beta();
        harmless = Math.min(HARMLESS, options.tolerance());
        unitAnswer = new double[problem.capacity()];
        answer = new double[problem.capacity()];
        misfit = new double[problem.readings.length];
    }

    /**
     * Begins a solve of a problem that has been measured.
     *
     * @param noise in basis pursuit, a share of the readings that need not be fitted
     * @param deviations if above 0, columns join only while one explains that much more than it would of noise
     */
    public void begin(double noise, double deviations) {
        noiseShare = noise;
        significance = deviations;
        problem.scaleRows(problem.readings, target);
        readingsNorm = Vectors.norm(target, problem.rows);
        fromZero = activeCount() == 0;
        outOfReach = false;
        stepsLeft = STEPS_PER_COLUMN * (Math.min(problem.rows, problem.count) + 1);
        flops += 3L * problem.rows * problem.count;
        refactor();
        if (paysForAny()) {
            // New columns join one by one from the penalty at which the last misfit draws the first of them in.
            penalty = Math.max(penalty, largestInactive(misfit, true) / 2);
        } else {
            double first = largestInactive(target, true) / 2;
            penalty = first > 0 || beta > 0 ? Math.max(beta, first) : 1;
        }
        Arrays.fill(misfit, 0);
    }

    public Outcome work() {
        Outcome outcome = Outcome.WORKING;
        while (outcome == Outcome.WORKING && flops < sliceEnd) {
            if (stepsLeft-- <= 0 || !Double.isFinite(readingsNorm + residualNorm + penalty)) {
                outcome = stall();
            } else {
                outcome = step(penalty) ? Outcome.WORKING : endStage();
                outcome = outcome == Outcome.OPTIMAL && !keepsEveryBound() ? stall() : outcome;
            }
        }
        return outcome;
    }

    /** The penalty that an earlier solve ended with may be far too small for this one, so it tries again from zero. */
    private Outcome stall() {
        residualNorm = 0;
        if (fromZero) {
            writeValues(unitAnswer);
            return Outcome.STALLED;
        }
        forget();
        begin(noiseShare, significance);
        return Outcome.WORKING;
    }

    /** Allows {@link #work} another slice, and returns the operations so far. */
    long beginSlice() {
        sliceEnd = flops + SLICE_FLOPS;
        return flops;
    }

    /** Writes x by slot, in the units of the problem, into an array that the next call writes again. */
    public double[] answer() {
        for (int slot = 0; slot < problem.count; slot++) {
            boolean zero = unitAnswer[slot] == 0 || (nonnegative && unitAnswer[slot] < 0);
            answer[slot] = zero ? 0 : unitAnswer[slot] * problem.inverseLength(slot);
        }
        return answer;
    }

    public double readingsNorm() {
        return readingsNorm;
    }

    public double misfitNorm() {
        return Vectors.norm(misfit, problem.rows);
    }

    /** Whether the columns cannot reach the readings, even allowing for their errors. */
    boolean isOutOfReach() {
        return outOfReach;
    }

    /** The longest residual that may be taken for the rounding of the readings. */
    double negligibleResidual() {
        return Math.min(READINGS_ROUNDING * readingsNorm, harmlessResidual());
    }

    /** The longest residual that other columns could fit with only a harmless change to x and the objective. */
    double harmlessResidual() {
        double largest = Vectors.maxAbs(answer(), problem.count);
        double weightedNorm = problem.objective(answer, 0);
        double most = largest > 0 ? Math.min(readingsNorm, largest / problem.spanningInverseLength) : readingsNorm;
        return harmless * (weightedNorm > 0 ? Math.min(most, weightedNorm / problem.spanningCost) : most);
    }

    private boolean paysForAny() {
        for (int place = 0; place < activeCount(); place++) {
            if (problem.weights[slotAt(place)] > 0) {
                return true;
            }
        }
        return false;
    }

    private Outcome endStage() {
        if (beta > 0 && penalty == beta) {
            writeValues(unitAnswer);
            return Outcome.OPTIMAL;
        }
        double againstSigns = writeLimit(unitAnswer);
        double slack = beta > 0 ? 0 : Math.max(noiseShare * readingsNorm, negligibleResidual());
        if (beta == 0 && residualNorm == 0 && againstSigns <= slack) {
            return Outcome.OPTIMAL;
        }
        boolean isNoise = residualNorm <= Math.max(slack, residualOfErrors());
        boolean isUnreachable = !isNoise
                && (!nonnegative || againstSigns <= slack)
                && largestInactive(residual, false) <= leastCosine() * residualNorm;
        if (residualNorm > 0 && (isNoise || isUnreachable)) {
            outOfReach |= isUnreachable;
            Vectors.axpy(1, residual, misfit, problem.rows);
            Vectors.axpy(-1, residual, target, problem.rows);
        } else {
            penalty = Math.max(beta, penalty / STAGE);
        }
        return Outcome.WORKING;
    }

    /** A column at a smaller cosine to the residual than this is of no use. */
    private double leastCosine() {
        double ofNoise = 2 * activeCount() < problem.rows ? significance / Math.sqrt(problem.rows - activeCount()) : 0;
        return ofNoise > 0 ? ofNoise : beta == 0 ? 2 * UpdatableQr.DEPENDENT : -1;
    }

    /** What the columns' errors would leave outside their span if each were as large as it may be, and unrelated. */
    private double residualOfErrors() {
        double squares = 0;
        for (int place = 0; place < activeCount(); place++) {
            squares += Vectors.square(problem.errors[slotAt(place)] * unitAnswer[slotAt(place)] / readingsNorm);
        }
        return squares > 0 ? readingsNorm * Math.sqrt(squares * (problem.rows - activeCount()) / problem.rows) : 0;
    }
}
