package sparrow.protocol;

import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.Port;

/**
 * Works out the shape of what is left of the network after a death.
 *
 * <p>In lockstep broadcasts, the best claim to be the root floods outwards and leaves a breadth-first tree.
 * The configured root, which may be a sink, has the best; after it, the lowest node number. Counts echo back
 * up it, and the root announces the totals with a countdown, so that all nodes end on the same broadcast. The outcome
 * depends only on which links are live.
 */
final class SpanningTreeBuilder {
    static final int MAX_MESSAGE_BYTES = 1 + 5 * 5;

    private static final int SEARCHING = 0;
    private static final int COUNTED = 1;
    private static final int ANNOUNCING = 2;

    private final LiveNetwork network;
    private boolean spoke;
    private int stage;
    private int root;
    private int parent;

    // Of this node's subtree, until the announcement makes them the whole network's.
    private int size;
    private int linkEnds;
    private int height;

    private int broadcastsLeft;

    SpanningTreeBuilder(LiveNetwork network) {
        this.network = network;
    }

    void start() {
        spoke = false;
        stage = SEARCHING;
        root = network.isConfiguredRoot() ? 0 : 1 + network.number();
        parent = NodeConfig.NO_PARENT;
    }

    /** True once the neighbourhood holds the new shape. */
    boolean advance(Port port) {
        while (stage != ANNOUNCING || broadcastsLeft > 0) {
            if (!spoke) {
                speak(port.beginBroadcast());
                port.send();
                spoke = true;
            }
            boolean heardAll = true;
            for (int j = 0; j < network.degree(); j++) {
                heardAll &= port.hasBroadcast(j);
            }
            if (!heardAll) {
                return false;
            }
            listen(port);
            spoke = false;
        }
        network.setTotals(size, linkEnds / 2, height);
        return true;
    }

    private void speak(BitWriter out) {
        out.varint(stage);
        if (stage == ANNOUNCING) {
            out.varint(broadcastsLeft);
        } else {
            out.varint(root);
            out.varint(parent == NodeConfig.NO_PARENT ? network.number() : network.numberOf(parent));
        }
        if (stage != SEARCHING) {
            out.varint(size);
            out.varint(linkEnds);
            out.varint(height);
        }
    }

    private void listen(Port port) {
        if (stage == SEARCHING) {
            search(port);
            return;
        }
        broadcastsLeft--;
        for (int j = 0; j < network.degree(); j++) {
            BitReader in = port.takeBroadcast(j);
            int theirStage = in.varint();
            if (theirStage == ANNOUNCING) {
                stage = ANNOUNCING;
                broadcastsLeft = in.varint() - 1;
                size = in.varint();
                linkEnds = in.varint();
                height = in.varint();
            } else if (stage != ANNOUNCING) {
                // A count holds only until a better claim turns up.
                follow(j, in.varint());
            }
        }
    }

    private void search(Port port) {
        int rootSpoken = root;
        boolean counted = true;
        size = 1;
        linkEnds = network.degree();
        height = 0;
        network.setParent(parent);
        for (int j = 0; j < network.degree(); j++) {
            BitReader in = port.takeBroadcast(j);
            int theirStage = in.varint();
            BitReader.require(theirStage < ANNOUNCING);
            int theirRoot = in.varint();
            boolean isChild = in.varint() == network.number();
            follow(j, theirRoot);
            counted &= theirRoot == rootSpoken && (!isChild || theirStage == COUNTED);
            if (isChild && theirStage == COUNTED) {
                network.addChild(j);
                size += in.varint();
                linkEnds += in.varint();
                height = Math.max(height, in.varint() + 1);
            }
        }
        if (counted) {
            stage = parent == NodeConfig.NO_PARENT ? ANNOUNCING : COUNTED;
            broadcastsLeft = height;
        }
    }

    private void follow(int neighbour, int theirRoot) {
        if (theirRoot < root) {
            root = theirRoot;
            parent = neighbour;
            stage = SEARCHING;
        }
    }
}
