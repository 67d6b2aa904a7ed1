package sparrow.mqtt;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import sparrow.api.Algorithm;
import sparrow.energy.Reach;
import sparrow.protocol.NodeConfig;
import sparrow.protocol.TreeConfig;
import sparrow.screening.Screen;

/**
 * All that it takes to run one node on a broker.
 *
 * @param neighbourIds in the order of {@link NodeConfig#neighbours}
 * @param method the one that it was set up with, which its fingerprint covers
 * @param algorithms makes its part in a method, or throws a {@code BadInputException} that says why it cannot
 */
public record HostedNode(
        String id,
        NodeConfig config,
        List<String> neighbourIds,
        Method method,
        BiFunction<Method, Detour, Algorithm> algorithms,
        Function<Method, Screen> screens,
        Station station,
        Reach reach) {

    /** Its place with the detour's links too, in a network with that fingerprint. The tree stays as it is. */
    NodeConfig configWith(Detour detour, long fingerprint) {
        TreeConfig tree = config.shape();
        if (detour.links().isEmpty()) {
            return new NodeConfig(
                    fingerprint,
                    config.number(),
                    config.colour(),
                    config.neighbours(),
                    config.neighbourColours(),
                    tree);
        }
        int[] neighbours =
                metresWith(detour).keySet().stream().mapToInt(Integer::intValue).toArray();
        int links = tree.links() + detour.links().size() / 2;
        return new NodeConfig(
                fingerprint,
                config.number(),
                detour.colours().get(config.number()),
                neighbours,
                Arrays.stream(neighbours).map(detour.colours()::get).toArray(),
                new TreeConfig(tree.size(), links, tree.height(), tree.parent(), tree.children()));
    }

    Reach reachWith(Detour detour) {
        SortedMap<Integer, Double> metres = metresWith(detour);
        return metres.containsValue(Double.NaN)
                ? reach
                : new Reach(
                        metres.keySet().stream().mapToInt(Integer::intValue).toArray(),
                        metres.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray());
    }

    private SortedMap<Integer, Double> metresWith(Detour detour) {
        SortedMap<Integer, Double> metres = new TreeMap<>();
        Arrays.stream(config.neighbours()).forEach(other -> metres.put(other, reach.metresTo(other)));
        detour.from(config.number()).forEach(link -> metres.put(link.to(), link.metres()));
        return metres;
    }
}
