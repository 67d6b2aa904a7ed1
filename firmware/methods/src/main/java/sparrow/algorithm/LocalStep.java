package sparrow.algorithm;

import java.util.Arrays;
import sparrow.api.LocalData;
import sparrow.api.LocalSolver;
import sparrow.api.NodeSetup;
import sparrow.api.Objective;
import sparrow.api.Port;
import sparrow.numeric.Vectors;

/**
 * The step that every method by rows takes: argmin f(x) + vᵀx + c‖x‖², where f is this node's part of the objective,
 * ‖x‖₁/P + ‖Ax − b‖²/(2β), or ‖x‖₁/P on Ax = b where β is 0.
 */
public final class LocalStep {
    private final LocalData data;
    private final Objective objective;
    private final LocalSolver solver;
    private final double[] readings;
    private final double[] polledMultipliers;
    private int size;
    private long flopsCharged;
    private boolean contradiction;

    /** Takes its steps on {@code scaled}: the node's own data, or that with each column times some factor. */
    public LocalStep(NodeSetup node, LocalData scaled) {
        data = node.data();
        objective = node.objective();
        solver = node.newSolver(scaled.rows(), objective.withWeights(scaled.weights()));
        readings = new double[data.rows().length];
        polledMultipliers = new double[readings.length];
    }

    /** Begins a solve among that many nodes. */
    public void start(int networkSize, double[] rowReadings, boolean warm) {
        size = networkSize;
        contradiction = false;
        System.arraycopy(rowReadings, 0, readings, 0, readings.length);
        if (!warm) {
            solver.reset();
            Arrays.fill(polledMultipliers, 0);
        }
        solver.setReadings(readings);
    }

    /** Takes note of new factors in the scaled data. The next step is charged for it. */
    void rescaled() {
        solver.setReadings(readings);
    }

    /** Writes the minimiser into x and charges the work. Overwrites v. */
    public void take(double[] v, double c, double[] x, Port port) {
        Vectors.scale(size, v, v);
        takeTimesSize(v, c, x, port);
    }

    /** The same, for a v that has been multiplied by the number of nodes. */
    void takeTimesSize(double[] v, double c, double[] x, Port port) {
        contradiction = solver.solve(v, c * size, objective.beta() / size, x) == LocalSolver.Outcome.INCONSISTENT;
        port.countWork(v.length + solver.flops() - flopsCharged);
        flopsCharged = solver.flops();
    }

    /**
     * Adds this node's evidence that Ax = b has no solution (Farkas): a change y in the multipliers with Aᵀy = 0 and
     * bᵀy > 0. A slow solve looks the same on its support, but not on the other columns.
     * Under the bound, Aᵀy ≤ 0 is enough. Denoising always has a solution.
     *
     * @param dualChange the change in γ since the last poll, which sums to zero over the nodes; overwritten
     */
    public void addEvidence(double[] dualChange, ResidualReport report) {
        if (!objective.isBasisPursuit()) {
            return;
        }
        for (int r = 0; r < readings.length; r++) {
            if (!Double.isNaN(readings[r])) {
                double y = (solver.multiplier(r) - polledMultipliers[r]) / size;
                polledMultipliers[r] = solver.multiplier(r);
                report.gain += readings[r] * y;
                Vectors.axpy(-y, data.rows()[r], dualChange);
            }
        }
        double squaredLeak = 0;
        for (double entry : dualChange) {
            squaredLeak += Vectors.square(objective.pull(-entry));
        }
        report.leak = Math.sqrt(squaredLeak);
        report.contradiction = contradiction;
    }
}
