package sparrow.papers;

import sparrow.api.AllReduce;
import sparrow.api.Exchange;
import sparrow.api.NodeSetup;
import sparrow.api.Port;
import sparrow.baseline.Steps;
import sparrow.numeric.Vectors;

/**
 * The method of multipliers: γ stays fixed while an inner loop minimises the augmented Lagrangian. The nodes end that
 * loop together, by summing their changes and disagreements over the spanning tree every few rounds.
 *
 * <p>By colour, this class as it stands is MM/NGS: the inner loop is nonlinear Gauss–Seidel, and each sweep is a round.
 * On a chain the odd and even nodes alternate, which is the thesis's algorithm 6.
 */
public class DoubleLoop extends ByRows {
    /** Rounds of this inner loop so far. */
    int innerRounds;

    private final AllReduce sizes = new AllReduce(2, Double::sum);
    private int nextCheck;

    public DoubleLoop(NodeSetup node, Exchange.Order order) {
        super(node, node.data(), order);
    }

    void move(Port port) {
        links.minimiseOwnBlock(x, port);
    }

    /** An inner loop is over when a whole move would be less than this part of the disagreement. */
    double settled() {
        return 0.5;
    }

    /** The outer loop's step, given the disagreement's size over all nodes. */
    void updateMultipliers(double disagreementNorm) {
        links.ascend();
    }

    @Override
    Steps begin() {
        innerRounds = 0;
        nextCheck = 1;
        // The disagreement is a sum over neighbours, so the change is counted once for each of them too.
        double squaredDegree = Vectors.square(links.network.degree());
        return links.exchange(this::move)
                .onlyIf(() -> ++innerRounds >= nextCheck)
                .then(port -> sizes.begin(squaredDegree * links.squaredMove, Vectors.squaredNorm(links.disagreement)))
                .await(port -> sizes.complete(port, links.network))
                .then(port -> check(Math.sqrt(sizes.total(0)), Math.sqrt(sizes.total(1))));
    }

    /** A check costs two short messages a node, so they thin out, and the first waits for half the last loop. */
    private void check(double moveNorm, double disagreementNorm) {
        if (moveNorm <= settled() * stride() * disagreementNorm) {
            updateMultipliers(disagreementNorm);
            nextCheck = (innerRounds + 1) / 2;
            innerRounds = 0;
        } else {
            nextCheck = innerRounds + 1 + innerRounds / 4;
        }
    }
}
