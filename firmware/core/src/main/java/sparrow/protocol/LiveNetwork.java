package sparrow.protocol;

import java.util.Arrays;
import sparrow.api.Neighbourhood;

/** Keeps a node's view of the live network up to date. */
final class LiveNetwork implements Neighbourhood {
    private final NodeConfig config;
    private final Peer[] live;
    private final int[] children;
    private int degree;
    private int childCount;
    private int parent;
    private int size;
    private int links;
    private int height;

    LiveNetwork(NodeConfig config) {
        this.config = config;
        this.live = new Peer[config.neighbours().length];
        this.children = new int[live.length];
    }

    @Override
    public int number() {
        return config.number();
    }

    @Override
    public int numberOf(int neighbour) {
        return live[neighbour].number;
    }

    @Override
    public int colour() {
        return config.colour();
    }

    @Override
    public int colourOf(int neighbour) {
        return live[neighbour].colour;
    }

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double meanDegree() {
        return 2.0 * links / size;
    }

    @Override
    public int height() {
        return height;
    }

    @Override
    public boolean isRoot() {
        return parent == NodeConfig.NO_PARENT;
    }

    @Override
    public int parent() {
        return parent;
    }

    @Override
    public int childCount() {
        return childCount;
    }

    @Override
    public int child(int k) {
        return children[k];
    }

    boolean isConfiguredRoot() {
        return config.parent() == NodeConfig.NO_PARENT;
    }

    Peer peer(int neighbour) {
        return live[neighbour];
    }

    void keepLive(Peer[] all) {
        degree = 0;
        for (Peer peer : all) {
            if (!peer.dead) {
                live[degree++] = peer;
            }
        }
    }

    /** Takes the configured shape, which holds while every node lives. */
    void useConfiguredShape() {
        setTotals(config.size(), config.links(), config.height());
        setParent(config.parent() == NodeConfig.NO_PARENT ? NodeConfig.NO_PARENT : slotOf(config.parent()));
        for (int child : config.children()) {
            addChild(slotOf(child));
        }
    }

    /** Where a node stands among the configured neighbours; negative if it is not one. */
    int slotOf(int number) {
        return Arrays.binarySearch(config.neighbours(), number);
    }

    void setTotals(int nodeCount, int linkCount, int treeHeight) {
        size = nodeCount;
        links = linkCount;
        height = treeHeight;
    }

    /** Sets the parent and forgets the children. */
    void setParent(int neighbour) {
        parent = neighbour;
        childCount = 0;
    }

    void addChild(int neighbour) {
        children[childCount++] = neighbour;
    }
}
