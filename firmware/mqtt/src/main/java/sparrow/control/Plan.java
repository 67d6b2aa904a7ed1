package sparrow.control;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.SortedMap;
import sparrow.api.LocalData;
import sparrow.api.NodeSetup;
import sparrow.energy.Reach;
import sparrow.setup.OwnSetup;

/**
 * All that nodes must agree on. No node stores any of it, so a station can come or go without a change to the others.
 * Arrays are indexed by the nodes' numbers, as in a network.
 *
 * @param metres from each node to its neighbours; none where the radio's energy does not depend on them
 * @param networkRows how many rows the whole matrix has
 * @param options the method, as {@link MethodSpec#options} gives it
 */
public record Plan(
        List<String> ids,
        int[][] neighbours,
        double[][] metres,
        int[] colours,
        int[] parents,
        int networkRows,
        long deadAfterNanos,
        SortedMap<String, String> options) {

    /** The set-up of the node with that number, which knows only its own share. */
    public NodeSetup setup(LocalData share, MethodSpec method, int node) {
        return new OwnSetup(share, method.settings(), neighbours[node].length, ids.size(), networkRows);
    }

    /** Equal for equal plans. */
    long fingerprint() {
        byte[] bytes = new Setup(0, List.of(), this).encode();
        return ByteBuffer.wrap(ShareDigest.sha256().digest(bytes)).getLong();
    }

    Reach reach(int node) {
        return metres[node].length == 0 ? Reach.UNKNOWN : new Reach(neighbours[node], metres[node]);
    }
}
