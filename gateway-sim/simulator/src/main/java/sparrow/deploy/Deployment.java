package sparrow.deploy;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import sparrow.api.Algorithm;
import sparrow.api.AlgorithmProvider;
import sparrow.api.ColumnBlock;
import sparrow.api.LocalData;
import sparrow.codec.SharedMoves;
import sparrow.energy.Board;
import sparrow.energy.Joules;
import sparrow.energy.Radio;
import sparrow.energy.Usage;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.network.Network;
import sparrow.network.Placement;
import sparrow.problem.Problem;
import sparrow.problem.RelativeError;
import sparrow.screening.Screen;
import sparrow.setup.Partition;
import sparrow.setup.Settings;

/**
 * A problem laid out on a network: all that it takes to set up each node, on any transport.
 *
 * @param dealtRows for each node, the numbers of the rows that it holds
 * @param deadAfter the silence that counts as a death, or empty for the transport to choose
 */
public record Deployment(
        Problem problem,
        Network network,
        int[][] dealtRows,
        AlgorithmProvider algorithm,
        Settings settings,
        Radio radio,
        Board board,
        Optional<Duration> deadAfter,
        PowerPlan power) {

    /** Refuses a combination that makes no sense. By columns, no node holds a row. */
    public Deployment {
        boolean byColumns = Partition.of(algorithm) == Partition.COLUMNS;
        settings = byColumns ? settings.with("partition", Partition.COLUMNS) : settings;
        settings = settings.withNonnegative(problem.objective().nonnegative());
        if (settings.answerAtRootOnly() && network.sink().isEmpty()) {
            throw new BadInputException("--answer sink needs --sink ID, the node that is to learn the answer");
        }
        String method = algorithm.name() + (byColumns ? " by columns" : "");
        if (settings.beta() > 0 && !algorithm.denoises()) {
            throw new BadInputException(method + " cannot denoise, so it needs --beta 0; the default method can");
        }
        if (settings.nonnegative() && !algorithm.honoursNonnegative()) {
            throw new BadInputException(
                    method + " cannot keep x >= 0, so it refuses --nonnegative; the default method can");
        }
        try {
            algorithm.check(settings, network.neighbours());
        } catch (IllegalArgumentException refusal) {
            throw new BadInputException(String.valueOf(refusal.getMessage()), refusal);
        }
        if (byColumns) {
            dealtRows = new int[network.size()][0];
        } else {
            problem = Placement.reached(problem, dealtRows);
        }
    }

    public Deployment with(Settings other) {
        return with(algorithm, other);
    }

    public Deployment with(AlgorithmProvider other, Settings otherSettings) {
        return new Deployment(problem, network, dealtRows, other, otherSettings, radio, board, deadAfter, power);
    }

    public Deployment with(Network other) {
        return new Deployment(problem, other, dealtRows, algorithm, settings, radio, board, deadAfter, power);
    }

    /** The number of the root that has mains power, if there is one. */
    public OptionalInt sink() {
        return network.sink();
    }

    /** The live nodes that were to learn the answer: all, or under {@code --answer sink} the sink or its successor. */
    public List<NodeReport> answerers(SolveOutcome outcome) {
        List<NodeReport> live = outcome.liveNodes();
        if (!settings.answerAtRootOnly() || live.isEmpty()) {
            return live;
        }
        NodeReport sink = outcome.nodes().get(sink().orElseThrow());
        return List.of(sink.alive() ? sink : live.get(0));
    }

    public boolean isByColumns() {
        return Partition.of(algorithm) == Partition.COLUMNS;
    }

    /** The δ of a method that adds δ‖x‖²/2 to the objective, or else 0. */
    public double regularisation() {
        return algorithm.regularisation(settings);
    }

    /** What the nodes are given beyond their own rows, in the words of the results. */
    public List<String> given() {
        return algorithm.grants().stream().sorted().map(ErrorMessages::label).toList();
    }

    public Joules joules(Usage usage) {
        return Joules.of(usage, radio, board);
    }

    public LocalData share(int node) {
        double[][] rows =
                Arrays.stream(dealtRows[node]).mapToObj(r -> problem.rows()[r]).toArray(double[][]::new);
        return new LocalData(rows, problem.weights());
    }

    /** A node's readings for one of the problem's times, counted from 0. By columns it has them all. */
    public double[] readings(int node, int time) {
        double[] all = problem.readings().get(time);
        if (isByColumns()) {
            return all.clone();
        }
        return Arrays.stream(dealtRows[node]).mapToDouble(r -> all[r]).toArray();
    }

    public Algorithm newAlgorithm(int node) {
        return algorithm.create(new VirtualSetup(this, node, List.of()));
    }

    /** Every node's algorithm, for one simulation. A node takes a broadcast's moves from its sender. */
    public IntFunction<Algorithm> newAlgorithms() {
        var moves = new SharedMoves[network.size()];
        Arrays.setAll(moves, node -> new SharedMoves(problem.unknowns()));
        return node -> algorithm.create(new VirtualSetup(this, node, Arrays.asList(moves)));
    }

    /** A virtual node's part in screening. */
    public Screen newScreen(int node) {
        return new Screen(settings.screening(), node, share(node).rows(), 0);
    }

    /**
     * Measures a node's rounds against the truth, which no node sees; NaN if that is unknown. By columns it covers the
     * node's own piece of x, which is all it has so far.
     */
    public ToDoubleFunction<double[]> errorOf(int node) {
        if (problem.truth() == null) {
            return estimate -> Double.NaN;
        }
        var error = new RelativeError(problem.truth());
        int from = ColumnBlock.firstColumn(problem.unknowns(), node, network.size());
        int to = ColumnBlock.firstColumn(problem.unknowns(), node + 1, network.size());
        return isByColumns() && network.size() > 1 ? estimate -> error.ofPiece(estimate, from, to) : error::of;
    }
}
