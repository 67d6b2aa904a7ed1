package sparrow.codec;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sparrow.api.Codec;
import sparrow.numeric.Workspace;

/** The ways to put an estimate on the air. */
public enum CodecKind {
    /** The quantised change since the last message. */
    ADAPTIVE,
    /** The nonzeros, without loss. */
    SPARSE,
    /** Every entry as a double, as in the papers. */
    DENSE;

    /** The longest message about a vector of that length. */
    public int maxBytes(int length) {
        return switch (this) {
            case DENSE -> length * Double.BYTES;
            case SPARSE -> length * Double.BYTES + Long.BYTES + length / 2;
            // An entry takes at most 13 bits for its steps, and 17/16 of a bit in each of four subsets.
            case ADAPTIVE -> 64 + 9 * length / 4;
        };
    }

    /** A codec for vectors of that length, at a node with that many neighbours. */
    public Codec create(int length, int neighbours) {
        return create(length, neighbours, Workspace.own(this == ADAPTIVE ? length : 0, 0), null);
    }

    /**
     * The same, with a source of scratch arrays that it may ask at each message.
     *
     * @param shared null where the node decodes by itself
     */
    public Codec create(
            int length, int neighbours, Supplier<Workspace> workspaces, SharedMoves.@Nullable Around shared) {
        return this == ADAPTIVE
                ? new AdaptiveCodec(length, neighbours, workspaces, shared)
                : new LosslessCodec(length, this == SPARSE);
    }
}
