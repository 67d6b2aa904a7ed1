package sparrow.control;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import sparrow.api.LocalData;
import sparrow.api.NodeSetup;
import sparrow.energy.Reach;
import sparrow.failure.BadInputException;
import sparrow.screening.Screening;
import sparrow.setup.OwnSetup;
import sparrow.setup.Settings;

/**
 * All that nodes must agree on. No node stores any of it, so a station can come or go without a change to the others.
 * Arrays are indexed by the nodes' numbers, as in a network.
 *
 * @param metres from each node to its neighbours; none where the radio's energy does not depend on them
 * @param networkRows how many rows the whole matrix has
 * @param options the algorithm and its settings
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

    /** An algorithm and its settings as they travel. They are all that the gateway can change on a node. */
    public static SortedMap<String, String> options(String algorithm, Settings settings) {
        SortedMap<String, String> options = settings.options();
        options.put("algorithm", algorithm);
        options.putAll(settings.screening().options());
        return options;
    }

    public String algorithm() {
        return options.getOrDefault("algorithm", "");
    }

    /** Throws {@link BadInputException} for an option that this build does not know. */
    public Settings settings() {
        Map<String, String> left = new TreeMap<>(options);
        left.remove("algorithm");
        try {
            return Settings.of(left, Screening.takeFrom(left));
        } catch (IllegalArgumentException e) {
            String remedy = "; upgrade it with 'sparrow update'";
            throw new BadInputException("release " + Versions.RELEASE + " does not know " + e.getMessage() + remedy, e);
        }
    }

    /** The set-up of the node with that number, which knows only its own share. */
    public NodeSetup setup(LocalData share, int node) {
        return new OwnSetup(share, settings(), neighbours[node].length, ids.size(), networkRows);
    }

    /** Equal for equal plans. */
    long fingerprint() {
        byte[] bytes = new Setup(0, List.of(), this).encode();
        return ByteBuffer.wrap(Sha256.create().digest(bytes)).getLong();
    }

    Reach reach(int node) {
        return metres[node].length == 0 ? Reach.UNKNOWN : new Reach(neighbours[node], metres[node]);
    }
}
