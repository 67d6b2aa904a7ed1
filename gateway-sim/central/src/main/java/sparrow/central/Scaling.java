package sparrow.central;

import java.util.Arrays;
import java.util.function.BiConsumer;
import sparrow.numeric.Vectors;
import sparrow.ranks.Ranks;

/**
 * Brings a problem in extreme units near 1, so that no square overflows or vanishes. A, b and w are multiplied by
 * powers of two, which changes no digit. Problems in ordinary units are left as they are.
 */
record Scaling(int matrixShift, int readingShift, int weightShift) {
    private static final int ORDINARY_EXPONENT = 60;

    static Scaling of(L1Problem problem, Ranks ranks) {
        int readingShift = shiftFor(problem.b, ranks);
        // Readings with cancelling rows could hide the size of A, so the probe is uneven.
        double[] probe = new double[problem.b.length];
        Arrays.setAll(probe, i -> 1 / Math.sqrt(i + 2.0) / probe.length);
        double[] image = new double[problem.weights.length];
        problem.operator.multiplyTransposed(probe, image);
        Require.finite("the operator's product", image);
        return new Scaling(shiftFor(image, ranks), readingShift, shiftFor(problem.weights, ranks));
    }

    L1Problem apply(L1Problem problem) {
        double beta = Math.scalb(problem.beta, matrixShift + readingShift - weightShift);
        return new L1Problem(
                problem.kind,
                matrixShift == 0 ? problem.operator : shifted(problem.operator),
                shifted(problem.b, readingShift),
                // Beyond these bounds x no longer depends on β.
                problem.beta == 0 ? 0 : Math.min(Math.max(beta, 1e-100), 1e100),
                shifted(problem.weights, weightShift),
                problem.imageWidth,
                problem.nonnegative);
    }

    Outcome undo(Outcome outcome) {
        return new Outcome(
                outcome.status(),
                shifted(outcome.x(), matrixShift - readingShift),
                shifted(outcome.y(), matrixShift - weightShift));
    }

    /** A length measured in the scaled readings' units, in the caller's. */
    double inReadingUnits(double length) {
        return Math.scalb(length, -readingShift);
    }

    /** A weighted norm of the scaled x, in the caller's units. */
    double inPenaltyUnits(double norm) {
        return Math.scalb(norm, matrixShift - readingShift - weightShift);
    }

    private static int shiftFor(double[] values, Ranks ranks) {
        double largest = ranks.max(Vectors.maxAbs(values));
        int exponent = Math.getExponent(largest);
        return largest == 0 || Math.abs(exponent) <= ORDINARY_EXPONENT ? 0 : -exponent;
    }

    private static double[] shifted(double[] values, int shift) {
        return shift == 0
                ? values
                : Arrays.stream(values).map(value -> Math.scalb(value, shift)).toArray();
    }

    /** Half of the shift comes before the product and half after, so that neither end leaves the range. */
    private BiConsumer<double[], double[]> shifted(BiConsumer<double[], double[]> product) {
        return (in, out) -> {
            product.accept(shifted(in, matrixShift / 2), out);
            Vectors.scale(Math.scalb(1.0, matrixShift - matrixShift / 2), out, out);
        };
    }

    private Operator shifted(Operator a) {
        return new ImplicitOperator(
                a.rows(), a.columns(), a.operationsPerProduct(), shifted(a::multiply), shifted(a::multiplyTransposed));
    }
}
