package sparrow.papers;

import java.util.Arrays;
import sparrow.api.NodeSetup;
import sparrow.baseline.Message;
import sparrow.baseline.Steps;

/**
 * The thesis's M/GS (algorithm 5). φ travels from node to node as a token, and each minimises over its own columns in
 * its turn. A round is one turn for every node.
 */
public final class TokenNgs extends ColumnMultipliers {
    private static final int SIZE_BITS = 22;

    private final boolean onRing;
    private final long seed;
    private double squaredMoves;

    /** Of all the links, it keeps only whether they form a ring. */
    public TokenNgs(NodeSetup node) {
        super(node);
        onRing = !options.value("order").orElseThrow().equals("random") && isRing(node.links());
        seed = Long.parseLong(options.value("seed").orElseThrow());
    }

    public static boolean isRing(int[][] links) {
        return Arrays.stream(links).allMatch(neighbours -> neighbours.length == 2);
    }

    @Override
    public int maxBroadcastBytes() {
        return 0;
    }

    @Override
    public int maxDirectBytes() {
        return super.maxDirectBytes() + block.nodes() / Byte.SIZE;
    }

    @Override
    Steps round(Message state) {
        squaredMoves = 0;
        boolean ringIsWhole = onRing && network.size() == block.nodes();
        var moves = new Message(
                out -> out.shortFloat(squaredMoves, SIZE_BITS), in -> squaredMoves = in.shortFloat(SIZE_BITS));
        return new Tour(network, moves.followedBy(state), ringIsWhole ? 0 : block.nodes(), seed)
                .around(port -> squaredMoves += move(1, port))
                .onlyIf(network::isRoot)
                .then(port -> {
                    lead(squaredMoves, port);
                    squaredMoves = 0;
                });
    }
}
