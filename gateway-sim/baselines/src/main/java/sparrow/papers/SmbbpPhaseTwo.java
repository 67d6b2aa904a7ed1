package sparrow.papers;

import java.util.stream.IntStream;
import sparrow.api.Neighbourhood;
import sparrow.api.Port;
import sparrow.numeric.Vectors;

/**
 * SMBBP's second phase. The hub sends its best λ, and nodes return the columns with |aᵀλ| ≥ (1 − ξ)w that it lacks.
 * It solves the reduced problem and sends out x.
 *
 * <p>The thesis stops there, at a time that it takes from the known optimum. Here the reduced problem's dual vector
 * goes out with x, and if no column exceeds its weight under it, x is proved optimal.
 */
final class SmbbpPhaseTwo {
    private enum Stage {
        FETCHING,
        CHECKING,
        DECIDING
    }

    /** Rounding that the proof allows, relative to a weight or to b. */
    private static final double SLACK = 1e-10;

    /** 1/ρ in the reduced problem, over ‖a‖‖b‖. */
    private static final double SOFTNESS = 1e-2;

    private final ByColumns node;
    private final double threshold;
    private final ReducedProblem reduced;
    private final boolean[] sent;
    private final double[] lambda;
    private final Message question;
    private boolean objected = true;
    private final Message objections = new Message(out -> out.flag(objected), in -> objected |= in.flag());
    private Stage stage = Stage.FETCHING;
    private boolean fits;

    /** The reviews of one solve, at that node. */
    SmbbpPhaseTwo(ByColumns node, double threshold) {
        this.node = node;
        this.threshold = threshold;
        reduced = new ReducedProblem(node.b.length, node.block.unknowns());
        sent = new boolean[node.columns.length];
        lambda = new double[node.b.length];
        question = Message.of(lambda);
    }

    /** Goes on as far as the messages at hand allow; true when the review is over. Only the hub's λ is read. */
    boolean advance(Port port, double[] bestLambda) {
        Neighbourhood network = node.network;
        if (stage == Stage.FETCHING) {
            if (Star.isHub(network)) {
                System.arraycopy(bestLambda, 0, lambda, 0, lambda.length);
            }
            if (!node.star.poll(port, network, question, () -> chooseColumns(port), reduced)) {
                return false;
            }
            solve(port);
            stage = Stage.CHECKING;
        }
        Runnable check = () -> objected = !(fits && isFeasible(port));
        if (stage == Stage.CHECKING
                && node.star.poll(port, network, node.pieces.down.followedBy(question), check, objections)) {
            stage = Stage.DECIDING;
        }
        if (stage != Stage.DECIDING || !node.star.poll(port, network, objections, () -> {}, objections)) {
            return false;
        }
        stage = Stage.FETCHING;
        return true;
    }

    /** Whether the last review proved its x optimal. */
    boolean proved() {
        return !objected;
    }

    private void chooseColumns(Port port) {
        double[] weights = node.block.weights();
        for (int j = 0; j < sent.length; j++) {
            if (!sent[j] && Math.abs(Vectors.dot(node.columns[j], lambda)) >= (1 - threshold) * weights[j]) {
                reduced.columns.add(new ReducedProblem.Column(node.block.first() + j, weights[j], node.columns[j]));
                sent[j] = true;
            }
        }
        port.countWork(2L * lambda.length * sent.length);
    }

    private void solve(Port port) {
        if (!Star.isHub(node.network)) {
            reduced.columns.clear();
            fits = true; // Only the hub can object to the fit.
            return;
        }
        double softness = SOFTNESS * node.columnNorm * node.readingsNorm / node.meanWeight;
        double misfit = reduced.solve(node.b, softness, lambda, node.pieces.whole, port);
        fits = misfit <= Math.min(SLACK, node.options.tolerance() / 10);
    }

    private boolean isFeasible(Port port) {
        port.countWork(2L * lambda.length * sent.length);
        return IntStream.range(0, sent.length)
                .allMatch(j -> Math.abs(Vectors.dot(node.columns[j], lambda))
                        <= node.block.weights()[j] + SLACK * node.meanWeight);
    }
}
