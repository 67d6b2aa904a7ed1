package sparrow.control;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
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
        byte[] bytes = write(new MessageWriter(Versions.PROTOCOL, Setup.KIND)).seal();
        return ByteBuffer.wrap(ShareDigest.sha256().digest(bytes)).getLong();
    }

    Reach reach(int node) {
        return metres[node].length == 0 ? Reach.UNKNOWN : new Reach(neighbours[node], metres[node]);
    }

    MessageWriter write(MessageWriter out) {
        out.whole(ids.size());
        for (int node = 0; node < ids.size(); node++) {
            out.text(ids.get(node)).wholes(neighbours[node]).reals(metres[node]);
            out.whole(colours[node]).whole(parents[node] + 1L);
        }
        out.whole(networkRows).whole(deadAfterNanos).whole(options.size());
        options.forEach((name, value) -> out.text(name).text(value));
        return out;
    }

    static Plan read(MessageReader in) {
        int size = in.count();
        List<String> ids = new ArrayList<>();
        int[][] neighbours = new int[size][];
        double[][] metres = new double[size][];
        int[] colours = new int[size];
        int[] parents = new int[size];
        for (int node = 0; node < size; node++) {
            ids.add(in.text());
            neighbours[node] = in.wholes(size);
            metres[node] = in.reals();
            colours[node] = in.small();
            parents[node] = in.below(size + 1) - 1;
        }
        var plan = new Plan(ids, neighbours, metres, colours, parents, in.small(), in.whole(), new TreeMap<>());
        for (int left = in.count(); left > 0; left--) {
            plan.options.put(in.text(), in.text());
        }
        return plan;
    }
}
