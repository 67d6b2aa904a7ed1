package sparrow.papers;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.WeakHashMap;
import java.util.function.IntToDoubleFunction;
import sparrow.api.Exchange;
import sparrow.api.NodeSetup;
import sparrow.api.Port;
import sparrow.baseline.Steps;
import sparrow.numeric.Vectors;

/**
 * Double Nesterov (Mota, Xavier, Aguiar and Püschel, 2011), in the 2012 paper's form. Both loops carry the momentum
 * (k − 1)/(k + 2). The inner one is FISTA: with y the extrapolated estimates and L = ρ × the Laplacian's largest
 * eigenvalue,
 *
 * <pre>x = step(γ + ρ Σ (y − yⱼ) − L y, L/2)</pre>
 *
 * <p>Nodes send x, which is sparse, and extrapolate the sums themselves.
 */
public final class DoubleNesterov extends DoubleLoop {
    private static final double RESTART_GROWTH = 2;
    private static final int POWER_STEPS = 100;

    /** The power method approaches from below. */
    private static final double MARGIN = 1.02;

    /** Every node of a network asks for the same eigenvalue, which takes a hundred passes over all the links. */
    private static final Map<int[][], Double> EIGENVALUES = Collections.synchronizedMap(new WeakHashMap<>());

    /** The whole network's. Deaths can only lower it, so it stays a bound. */
    private final double largestEigenvalue;
    /** ρ Σ (x̂ − x̂ⱼ) − L x̂ of the round before, over ρ. */
    private final double[] lastPull = new double[x.length];
    /** γ after the last outer step, without its momentum. */
    private final double[] plainGamma = new double[x.length];

    private int outerSteps;
    private double leastDisagreement;

    public DoubleNesterov(NodeSetup node) {
        super(node, Exchange.Order.AT_ONCE);
        largestEigenvalue = EIGENVALUES.computeIfAbsent(node.links(), DoubleNesterov::largestEigenvalue);
    }

    /** The largest eigenvalue of the graph's Laplacian, to about 2%. */
    private static double largestEigenvalue(int[][] neighbours) {
        double[] vector = new Random(1).doubles(neighbours.length, -1, 1).toArray();
        double[] image = new double[vector.length];
        double growth = 1;
        for (int k = 0; k < POWER_STEPS && growth > 0; k++) {
            for (int node = 0; node < vector.length; node++) {
                image[node] = neighbours[node].length * vector[node];
                for (int neighbour : neighbours[node]) {
                    image[node] -= vector[neighbour];
                }
            }
            growth = Math.sqrt(Vectors.squaredNorm(image));
            Vectors.scale(1 / growth, image, vector);
        }
        return MARGIN * growth;
    }

    @Override
    Steps begin() {
        Arrays.fill(lastPull, 0);
        Arrays.fill(plainGamma, 0);
        outerSteps = 0;
        return super.begin();
    }

    @Override
    void move(Port port) {
        double momentum = momentum(innerRounds);
        double[] own = links.exchange.publicCopy();
        IntToDoubleFunction slope = i -> {
            double pull = links.disagreement[i] - largestEigenvalue * own[i];
            double extrapolated = pull + momentum * (pull - lastPull[i]);
            lastPull[i] = pull;
            return links.gamma[i] + links.rho * extrapolated;
        };
        links.minimise(slope, links.rho * largestEigenvalue / 2, x, port);
    }

    @Override
    double settled() {
        return 0.2;
    }

    @Override
    void updateMultipliers(double disagreementNorm) {
        // Momentum also gathers the inner loops' errors, and would diverge on them if it were never dropped.
        if (disagreementNorm > RESTART_GROWTH * leastDisagreement) {
            outerSteps = 0;
        }
        leastDisagreement = outerSteps == 0 ? disagreementNorm : Math.min(leastDisagreement, disagreementNorm);
        double momentum = momentum(++outerSteps);
        for (int i = 0; i < x.length; i++) {
            double plain = links.gamma[i] + links.rho * links.disagreement[i];
            links.gamma[i] = plain + momentum * (plain - plainGamma[i]);
            plainGamma[i] = plain;
        }
    }

    private static double momentum(int steps) {
        return Math.max(0, (steps - 1.0) / (steps + 2));
    }
}
