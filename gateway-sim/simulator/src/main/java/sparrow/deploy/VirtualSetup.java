package sparrow.deploy;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.api.ColumnBlock;
import sparrow.api.Grant;
import sparrow.api.LocalData;
import sparrow.codec.SharedMoves;
import sparrow.numeric.Workspace;
import sparrow.problem.Problem;
import sparrow.setup.OwnSetup;
import sparrow.setup.Plugin;

/** A virtual node's set-up, with the grants that its algorithm has declared. */
final class VirtualSetup extends OwnSetup {
    private static final ThreadLocal<Workspace> WORKSPACES = ThreadLocal.withInitial(() -> new Workspace(0, 0));

    private final Deployment deployment;
    private final int node;
    private final List<SharedMoves> moves;

    /** Takes the moves of each node of the network, or none if this one is to decode by itself. */
    VirtualSetup(Deployment deployment, int node, List<SharedMoves> moves) {
        super(
                dataOf(deployment, node),
                deployment.settings(),
                deployment.network().neighbours()[node].length,
                deployment.network().size(),
                deployment.problem().rows().length,
                shared(deployment.problem().unknowns(), deployment.dealtRows()[node].length));
        this.deployment = deployment;
        this.node = node;
        this.moves = moves;
    }

    @Override
    public boolean isBoard() {
        return false;
    }

    /** The nodes that a thread runs share one, which grows to suit the largest. */
    private static Supplier<Workspace> shared(int length, int rows) {
        return () -> {
            Workspace shared = WORKSPACES.get();
            if (shared.input.length != length || shared.rows.length < rows) {
                shared = new Workspace(length, rows);
                WORKSPACES.set(shared);
            }
            return shared;
        };
    }

    @Override
    protected SharedMoves.@Nullable Around sharedMoves() {
        if (moves.isEmpty()) {
            return null;
        }
        int[] neighbours = deployment.network().neighbours()[node];
        return new SharedMoves.Around(
                moves.get(node), Arrays.stream(neighbours).mapToObj(moves::get).toList());
    }

    @Override
    public int[][] links() {
        return declares(Grant.LINKS) ? deployment.network().neighbours() : super.links();
    }

    @Override
    public double[][][] allRows() {
        return declares(Grant.MATRIX)
                ? IntStream.range(0, networkSize())
                        .mapToObj(other -> deployment.share(other).rows())
                        .toArray(double[][][]::new)
                : super.allRows();
    }

    @Override
    public ColumnBlock columns() {
        if (!declares(Grant.COLUMNS)) {
            return super.columns();
        }
        Problem problem = deployment.problem();
        int first = ColumnBlock.firstColumn(problem.unknowns(), node, networkSize());
        int end = ColumnBlock.firstColumn(problem.unknowns(), node + 1, networkSize());
        double[][] columns = IntStream.range(first, end)
                .mapToObj(j ->
                        Arrays.stream(problem.rows()).mapToDouble(row -> row[j]).toArray())
                .toArray(double[][]::new);
        double[] weights = Arrays.copyOfRange(problem.weights(), first, end);
        return new ColumnBlock(first, columns, weights, networkRows(), problem.unknowns(), networkSize());
    }

    private boolean declares(Grant grant) {
        return deployment.algorithm().grants().contains(grant);
    }

    /** A board's arrays are its own, so outside code that writes in them must not change the problem here either. */
    private static LocalData dataOf(Deployment deployment, int node) {
        return deployment.algorithm() instanceof Plugin ? deployment.share(node).copy() : deployment.share(node);
    }
}
