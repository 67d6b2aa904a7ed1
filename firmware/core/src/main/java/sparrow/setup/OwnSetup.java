package sparrow.setup;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sparrow.api.Codec;
import sparrow.api.ColumnBlock;
import sparrow.api.Grant;
import sparrow.api.LocalData;
import sparrow.api.LocalSolver;
import sparrow.api.NodeSetup;
import sparrow.api.Objective;
import sparrow.api.Options;
import sparrow.codec.SharedMoves;
import sparrow.numeric.Workspace;

/** A node's set-up with no grant, which is all that a board has. The laptop extends it with those that are declared. */
public class OwnSetup implements NodeSetup {
    private final LocalData data;
    private final Settings settings;
    private final int neighbours;
    private final int networkSize;
    private final int networkRows;
    private final Supplier<Workspace> workspaces;

    public OwnSetup(LocalData data, Settings settings, int neighbours, int networkSize, int networkRows) {
        this(data, settings, neighbours, networkSize, networkRows, Workspace.own(data.unknowns(), data.rows().length));
    }

    /** For a node that borrows its scratch arrays, each time that it computes. */
    protected OwnSetup(
            LocalData data,
            Settings settings,
            int neighbours,
            int networkSize,
            int networkRows,
            Supplier<Workspace> workspaces) {
        this.workspaces = workspaces;
        this.data = data;
        this.settings = settings;
        this.neighbours = neighbours;
        this.networkSize = networkSize;
        this.networkRows = networkRows;
    }

    @Override
    public LocalData data() {
        return data;
    }

    @Override
    public Options options() {
        return settings;
    }

    @Override
    public int neighbours() {
        return neighbours;
    }

    @Override
    public int networkSize() {
        return networkSize;
    }

    @Override
    public int networkRows() {
        return networkRows;
    }

    @Override
    public boolean isBoard() {
        return true;
    }

    @Override
    public Codec newCodec(int length) {
        return length == data.unknowns()
                ? settings.codec().create(length, neighbours, workspaces, sharedMoves())
                : settings.codec().create(length, neighbours);
    }

    @Override
    public LocalSolver newSolver(double[][] rows, Objective objective) {
        return settings.solver().create(rows, objective, workspaces);
    }

    @Override
    public double[] scratch(int which) {
        return which == 0 ? workspaces.get().input : workspaces.get().output;
    }

    /** Where nodes leave the moves of their broadcasts for each other. A board decodes by itself. */
    protected SharedMoves.@Nullable Around sharedMoves() {
        return null;
    }

    @Override
    public int[][] links() {
        throw undeclared(Grant.LINKS);
    }

    @Override
    public double[][][] allRows() {
        throw undeclared(Grant.MATRIX);
    }

    @Override
    public ColumnBlock columns() {
        throw undeclared(Grant.COLUMNS);
    }

    private static IllegalStateException undeclared(Grant grant) {
        return new IllegalStateException("its provider does not declare Grant." + grant);
    }
}
