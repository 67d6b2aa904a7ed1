package sparrow.bundle;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import sparrow.api.Algorithm;
import sparrow.api.AlgorithmProvider;
import sparrow.api.LocalData;
import sparrow.control.CardFile;
import sparrow.control.HostedNode;
import sparrow.control.Plan;
import sparrow.control.Station;
import sparrow.failure.BadInputException;
import sparrow.setup.Registry;

/**
 * A node's own part in the problem, stored where nobody edits it. Its place in the network and the method come from
 * the gateway, so that it stays the same when stations further off come and go.
 *
 * @param neighbourIds the nodes that it has usable links to
 * @param plugin a jar with further algorithms that a gateway may call for
 * @param replay the node's own readings in the scenario, by time and then by row, for a board with no sensor
 * @param firstAt the data row, from 1, that the first of those came from
 */
public record Assignment(
        String id, List<String> neighbourIds, Optional<Path> plugin, LocalData share, double[][] replay, int firstAt) {

    /** The scenario's readings for a data row. Past the last time, they start again from the first. */
    public double[] replayed(int at) {
        return replay[Math.floorMod(at - firstAt, replay.length)];
    }

    /** The algorithms that it can run, or {@link BadInputException} if its plug-in cannot be loaded. */
    public Registry algorithms() {
        return plugin.map(Registry.builtIn()::with).orElse(Registry.builtIn());
    }

    /** This node, in those surroundings. */
    public HostedNode hosted(Station station, CardFile card) {
        Registry known = algorithms();
        BiFunction<Plan, Integer, Algorithm> algorithms =
                (plan, number) -> provider(known, plan.algorithm()).create(plan.setup(share, number));
        return new HostedNode(id, neighbourIds, share, algorithms, true, station, card);
    }

    /** No code comes with a method. */
    private static AlgorithmProvider provider(Registry known, String name) {
        if (known.named(name).isEmpty()) {
            throw new BadInputException("the board has no algorithm '" + name + "'; choose from "
                    + String.join(", ", known.names()) + ", or provision it with --plugin and run 'sparrow update'");
        }
        AlgorithmProvider found = known.named(name).get(0);
        known.requireFlashable(found);
        return found;
    }
}
