package sparrow.network;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.input.TableHints;
import sparrow.input.TextFile;
import sparrow.input.table.Grid;
import sparrow.problem.Field;
import sparrow.problem.Problem;

/**
 * The network that a user asks for.
 *
 * @param network one of {@link #forms()}, or a file of links or a trace
 * @param nodes the size of a generated network, or null for one node a row
 * @param minDelivery links that are worse than this in either direction are not used
 * @param colours a file of colours, or null to compute them
 */
public record NetworkPlan(
        String network,
        @Nullable Integer nodes,
        double minDelivery,
        @Nullable Path colours,
        TableHints hints,
        long seed,
        PathLossPlan pathLoss) {
    private static final int MOST_NODES = 1_000_000;

    /** What the nodes of a field are called. */
    public enum Naming {
        STATIONS,
        /** As the network has them. The rows go in blocks, unless those are the stations' ids. */
        OWN
    }

    /** Refuses numbers that are out of range. */
    public NetworkPlan {
        if (nodes != null && (nodes < 1 || nodes > MOST_NODES)) {
            throw new BadInputException("--nodes must be from 1 to " + MOST_NODES + ", not " + nodes);
        }
        if (!(minDelivery >= 0 && minDelivery <= 1)) {
            throw new BadInputException("--min-delivery must be from 0 to 1, not " + minDelivery);
        }
    }

    /** The kinds of network, as users write them. */
    public static List<String> forms() {
        return NetworkRecipe.FORMS;
    }

    /** A generated network of that size, such as {@code lattice} or {@code erdos-renyi:0.2}. */
    public static NetworkPlan generated(String recipe, int nodes, long seed) {
        return new NetworkPlan(recipe, nodes, 0, null, TableHints.NONE, seed, PathLossPlan.USUAL);
    }

    /** Builds the network and deals the problem's rows to it. In a field, the nodes are the stations. */
    public Placement place(Problem problem, Consumer<String> warnings) {
        return place(problem, Naming.STATIONS, warnings);
    }

    /** The same, with the choice of a field's node ids. */
    public Placement place(Problem problem, Naming naming, Consumer<String> warnings) {
        int rows = problem.rows().length;
        Field field = problem.field();
        var recipe = new NetworkRecipe(network);
        Topology topology = build(recipe, field, nodes == null ? rows : nodes, warnings);
        int size = topology.ids.size();
        if (nodes != null && nodes != size) {
            throw new BadInputException("--nodes " + nodes + " is for a generated network, and " + network + " has "
                    + size + " nodes of its own");
        }
        int[][] dealt = Placement.inBlocks(rows, size);
        if (field != null) {
            boolean generated = recipe.is("path-loss") ? pathLoss.areaMetres() != null : recipe.isDrawn();
            if (generated && naming == Naming.STATIONS && size >= rows) {
                dealt = StationNodes.name(topology, field);
            } else if (!generated
                    && (naming == Naming.STATIONS || Set.copyOf(topology.ids).containsAll(field.ids()))) {
                dealt = StationNodes.match(topology, field, network, warnings);
            } else if (!generated || naming == Naming.STATIONS) {
                warnings.accept(network + " has no node for each of the " + rows
                        + " stations, so its nodes keep their own ids, and take the stations in blocks");
            }
        }
        int[] colouring = colours == null
                ? Colouring.of(topology.neighbours)
                : Colouring.read(colours, topology, hints, warnings);
        return new Placement(topology.coloured(colouring), dealt, topology.physical);
    }

    private Topology build(NetworkRecipe recipe, @Nullable Field field, int size, Consumer<String> warnings) {
        if (recipe.is("path-loss")) {
            return pathLoss.build(this, field, size, warnings);
        }
        if (!pathLoss.isUsual()) {
            warnings.accept("--path-loss, --positions and --area are for --network path-loss, so " + network
                    + " passes them over");
        }
        if (recipe.is("range")) {
            return RangeNetwork.of(network, field, warnings);
        }
        if (recipe.isDrawn()) {
            return recipe.generate(size, seed);
        }
        Path path = Path.of(network);
        if (!Files.exists(path) && path.getNameCount() == 1 && !network.matches("[^:]*\\.\\w+")) {
            throw new BadInputException(
                    "--network " + network + " is neither a file nor a kind of network; " + recipe.suggestion());
        }
        String text = TextFile.read(path, warnings);
        return TraceFile.recognises(network, text)
                ? new TraceFile(network, text, hints, warnings).atLeast(minDelivery, warnings)
                : LinkFile.read(network, Grid.of(network, text, hints, warnings), minDelivery, warnings);
    }
}
