package sparrow.setup;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sparrow.api.Codec;
import sparrow.api.ColumnBlock;
import sparrow.api.Grant;
import sparrow.api.LocalData;
import sparrow.api.LocalSolver;
import sparrow.api.NodeSetup;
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
    private @Nullable Supplier<Workspace> workspaces;

    public OwnSetup(LocalData data, Settings settings, int neighbours, int networkSize, int networkRows) {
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
                ? settings.codec().create(length, neighbours, workspaces(), sharedMoves())
                : settings.codec().create(length, neighbours);
    }

    @Override
    public LocalSolver newSolver() {
        return settings.solver().create(data.rows(), objective(), workspaces());
    }

    /** Where Sparrow's own methods borrow their scratch arrays, each time that they compute. */
    public Supplier<Workspace> workspaces() {
        if (workspaces == null) {
            workspaces = Workspace.own(data.unknowns(), data.rows().length);
        }
        return workspaces;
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
