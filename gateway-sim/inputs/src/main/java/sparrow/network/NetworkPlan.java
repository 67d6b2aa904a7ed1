package sparrow.network;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;
import sparrow.input.ErrorMessages;
import sparrow.input.TableHints;
import sparrow.input.TextFile;
import sparrow.input.table.Grid;
import sparrow.problem.Field;
import sparrow.problem.NodeIds;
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
        return NetworkRecipe.forms();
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
        Built built = build(field, nodes == null ? rows : nodes, warnings);
        Topology topology = built.topology;
        if (nodes != null && nodes != topology.size()) {
            throw new BadInputException("--nodes " + nodes + " is for a generated network, and " + network + " has "
                    + topology.size() + " nodes of its own");
        }
        int[][] dealt = RowPartition.inBlocks(rows, topology.size());
        if (field != null && isByStation(built, field, naming)) {
            topology = topology.named(
                    built.generated
                            ? StationNodes.named(field.ids(), topology.size())
                            : StationNodes.matched(network, field.ids(), topology.ids(), warnings));
            dealt = RowPartition.byStation(field.ids(), topology.ids());
            // A relay that is no station has no position, and a network has positions for all its nodes or none.
            if (!built.generated
                    && topology.positions() == null
                    && Arrays.stream(dealt).allMatch(own -> own.length > 0)) {
                topology = topology.at(Arrays.stream(dealt)
                        .map(own -> field.stations().get(own[0]))
                        .map(station -> new double[] {station.x(), station.y()})
                        .toArray(double[][]::new));
            }
        } else if (field != null && (naming == Naming.STATIONS || !built.generated)) {
            warnings.accept(network + " has no node for each of the " + rows
                    + " stations, so its nodes keep their own ids, and take the stations in blocks");
        }
        return new Placement(colour(topology, built.dropped, warnings), dealt, built.physical);
    }

    private static boolean isByStation(Built built, Field field, Naming naming) {
        if (built.generated) {
            return naming == Naming.STATIONS
                    && built.topology.size() >= field.stations().size();
        }
        return naming == Naming.STATIONS || Set.copyOf(built.topology.ids()).containsAll(field.ids());
    }

    /**
     * A network's nodes and links.
     *
     * @param dropped the ids that a file names, but gives no usable link
     * @param generated whether its ids are only numbers from 0
     */
    private record Built(Topology topology, Set<String> dropped, boolean physical, boolean generated) {}

    private Built build(@Nullable Field field, int size, Consumer<String> warnings) {
        Optional<NetworkRecipe> recipe = NetworkRecipe.parse(network);
        NetworkRecipe.Kind kind = recipe.map(NetworkRecipe::kind).orElse(null);
        if (kind != NetworkRecipe.Kind.PATH_LOSS && !pathLoss.isUsual()) {
            warnings.accept("--path-loss, --positions and --area are for --network path-loss, so " + network
                    + " passes them over");
        }
        if (kind == null) {
            return read(warnings);
        }
        if (kind == NetworkRecipe.Kind.RANGE) {
            if (field == null) {
                throw new BadInputException(
                        "--network " + network + " links stations, so it needs --field; without one, try geometric:D");
            }
            return new Built(RangeNetwork.of(network, Sites.of(field), warnings), Set.of(), true, false);
        }
        if (kind != NetworkRecipe.Kind.PATH_LOSS) {
            return new Built(recipe.orElseThrow().generate(size, seed), Set.of(), false, true);
        }
        Double area = pathLoss.areaMetres();
        return area == null
                ? new Built(pathLoss.placed(field, minDelivery, hints, seed, warnings), Set.of(), true, false)
                : new Built(pathLoss.scattered(size, area, minDelivery, seed), Set.of(), true, true);
    }

    private Built read(Consumer<String> warnings) {
        Path path = Path.of(network);
        if (!Files.exists(path) && path.getNameCount() == 1 && !network.matches("[^:]*\\.\\w+")) {
            List<String> names =
                    forms().stream().map(form -> NetworkRecipe.parts(form)[0]).toList();
            throw new BadInputException("--network " + network + " is neither a file nor a kind of network; "
                    + Spelling.suggest(NetworkRecipe.parts(network)[0], names));
        }
        String text = TextFile.read(path, warnings);
        if (TraceFile.recognises(network, text)) {
            var trace = new TraceFile(network, text, hints, warnings);
            Topology topology = trace.atLeast(minDelivery);
            return new Built(topology, dropped(trace.ids(), topology, warnings), true, false);
        }
        var links = new LinkFile(Grid.of(network, text, hints, warnings), warnings);
        Topology topology = links.atLeast(minDelivery);
        return new Built(topology, dropped(links.ids(), topology, warnings), links.isMeasured(), false);
    }

    private Set<String> dropped(List<String> named, Topology topology, Consumer<String> warnings) {
        Set<String> kept = Set.copyOf(topology.ids());
        List<String> unlinked = named.stream()
                .filter(id -> !kept.contains(id))
                .sorted(NodeIds.ORDER)
                .toList();
        if (!unlinked.isEmpty()) {
            warnings.accept(network + ": dropped for having no usable link: " + ErrorMessages.some(unlinked));
        }
        return Set.copyOf(unlinked);
    }

    private Network colour(Topology topology, Set<String> dropped, Consumer<String> warnings) {
        return topology.coloured(
                colours == null
                        ? Colouring.of(topology.neighbours())
                        : new ColourFile(colours, hints, warnings).colours(topology, dropped));
    }
}
