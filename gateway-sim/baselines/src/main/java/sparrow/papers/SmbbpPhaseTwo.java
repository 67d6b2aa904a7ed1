package sparrow.papers;

import java.util.stream.IntStream;
import sparrow.api.Port;
import sparrow.baseline.Message;
import sparrow.baseline.Steps;
import sparrow.numeric.Vectors;

/**
 * SMBBP's second phase. The hub sends its best λ, and nodes return the columns with |aᵀλ| ≥ (1 − ξ)w that it lacks.
 * It solves the reduced problem and sends out x.
 *
 * <p>The thesis stops there, at a time that it takes from the known optimum. Here the reduced problem's dual vector
 * goes out with x, and if no column exceeds its weight under it, x is proved optimal.
 */
final class SmbbpPhaseTwo {
    /** Rounding that the proof allows, relative to a weight or to b. */
    private static final double SLACK = 1e-10;

    /** 1/ρ in the reduced problem, over ‖a‖‖b‖. */
    private static final double SOFTNESS = 1e-2;

    private final ByColumns node;
    private final ReducedProblem reduced;
    private final boolean[] sent;
    private final double[] lambda;
    private boolean objected;

    /** The reviews of one solve, at that node. */
    SmbbpPhaseTwo(ByColumns node) {
        this.node = node;
        reduced = new ReducedProblem(node.b.length, node.block.unknowns());
        sent = new boolean[node.columns.length];
        lambda = new double[node.b.length];
    }

    /** A review. Only the hub's λ is read. */
    Steps review(double[] bestLambda) {
        Message question = Message.of(lambda);
        var objections = new Message(out -> out.flag(objected), in -> objected |= in.flag());
        return new Steps()
                .then(port -> System.arraycopy(bestLambda, 0, lambda, 0, lambda.length))
                .then(node.poll(question, this::chooseColumns, reduced))
                .then(this::solve)
                .then(node.poll(
                        node.allOfX.followedBy(question), port -> objected = objected || !isFeasible(port), objections))
                .then(node.poll(objections, port -> {}, objections));
    }

    /** Whether the last review proved its x optimal. */
    boolean proved() {
        return !objected;
    }

    private void chooseColumns(Port port) {
        double[] weights = node.block.weights();
        double share = 1 - node.options.number("threshold");
        for (int j = 0; j < sent.length; j++) {
            if (!sent[j] && Math.abs(Vectors.dot(node.columns[j], lambda)) >= share * weights[j]) {
                reduced.columns.add(new ReducedProblem.Column(node.block.first() + j, weights[j], node.columns[j]));
                sent[j] = true;
            }
        }
        port.countWork(2L * lambda.length * sent.length);
    }

    private void solve(Port port) {
        if (!node.isHub()) {
            reduced.columns.clear();
            objected = false; // Only the hub can object to the fit.
            return;
        }
        double softness = SOFTNESS * node.columnNorm * node.readingsNorm / node.meanWeight;
        double misfit = reduced.solve(node.b, softness, lambda, node.estimate(), port);
        objected = !(misfit <= Math.min(SLACK, node.options.tolerance() / 10));
    }

    private boolean isFeasible(Port port) {
        port.countWork(2L * lambda.length * sent.length);
        return IntStream.range(0, sent.length)
                .allMatch(j -> Math.abs(Vectors.dot(node.columns[j], lambda))
                        <= node.block.weights()[j] + SLACK * node.meanWeight);
    }
}
