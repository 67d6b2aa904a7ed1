package sparrow.network;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;
import sparrow.input.ErrorMessages;
import sparrow.input.TableFile;
import sparrow.input.TableHints;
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

    /** Builds the network and deals the problem's rows to it. */
    public Placement place(Problem problem, Consumer<String> warnings) {
        int rows = problem.rows().length;
        int size = nodes == null ? rows : nodes;
        Field field = problem.field();
        Optional<NetworkRecipe> recipe = NetworkRecipe.parse(network);
        NetworkRecipe.Kind kind = recipe.map(NetworkRecipe::kind).orElse(null);
        if (kind != NetworkRecipe.Kind.PATH_LOSS && !pathLoss.isUsual()) {
            warnings.accept("--path-loss, --tx-power, --positions and --area are for --network path-loss, so " + network
                    + " passes them over");
        }
        if (kind == null) {
            return deal(read(warnings), problem, warnings);
        }
        if (kind == NetworkRecipe.Kind.RANGE) {
            if (field == null) {
                throw new BadInputException(
                        "--network " + network + " links stations, so it needs --field; without one, try geometric:D");
            }
            return deal(
                    new Given(RangeNetwork.of(network, Sites.of(field), warnings), Set.of(), true), problem, warnings);
        }
        boolean physical = kind == NetworkRecipe.Kind.PATH_LOSS;
        Double area = pathLoss.areaMetres();
        if (physical && area == null) {
            return deal(
                    new Given(pathLoss.placed(field, minDelivery, hints, seed, warnings), Set.of(), true),
                    problem,
                    warnings);
        }
        Topology topology = physical && area != null
                ? pathLoss.scattered(size, area, minDelivery, seed)
                : recipe.orElseThrow().generate(size, seed);
        return new Placement(colour(topology, Set.of(), warnings), RowPartition.inBlocks(rows, size), physical);
    }

    /** A network whose nodes have ids of their own, less those that were dropped for having no link. */
    private record Given(Topology topology, Set<String> dropped, boolean physical) {}

    private Placement deal(Given given, Problem problem, Consumer<String> warnings) {
        Topology topology = given.topology();
        if (nodes != null && nodes != topology.size()) {
            throw new BadInputException("--nodes " + nodes + " is for a generated network, and " + network + " has "
                    + topology.size() + " nodes of its own");
        }
        int[][] dealt = RowPartition.inBlocks(problem.rows().length, topology.size());
        Field field = problem.field();
        if (field != null) {
            Set<String> nodeIds = Set.copyOf(topology.ids());
            List<String> stationIds = field.ids();
            List<String> unlinked =
                    stationIds.stream().filter(id -> !nodeIds.contains(id)).toList();
            if (unlinked.isEmpty()) {
                dealt = RowPartition.byStation(stationIds, topology.ids());
                // A relay that is no station has no position, and a network has positions for all its nodes or none.
                if (topology.positions() == null && topology.size() == stationIds.size()) {
                    topology = topology.at(Sites.of(field).positions());
                }
            } else {
                warnings.accept(network + " has no node for station " + ErrorMessages.some(unlinked)
                        + ", so the rows are dealt in blocks and not by station");
            }
        }
        return new Placement(colour(topology, given.dropped(), warnings), dealt, given.physical());
    }

    private Given read(Consumer<String> warnings) {
        Path path = Path.of(network);
        if (!Files.exists(path) && path.getNameCount() == 1 && !network.matches("[^:]*\\.\\w+")) {
            List<String> names =
                    forms().stream().map(form -> NetworkRecipe.parts(form)[0]).toList();
            throw new BadInputException("--network " + network + " is neither a file nor a kind of network; "
                    + Spelling.suggest(NetworkRecipe.parts(network)[0], names));
        }
        TableFile file = TableFile.read(path, hints, warnings);
        if (TraceFile.recognises(file)) {
            var trace = new TraceFile(file, warnings);
            Topology topology = trace.atLeast(minDelivery);
            return new Given(topology, dropped(trace.ids(), topology, warnings), true);
        }
        var links = new LinkFile(file, warnings);
        Topology topology = links.atLeast(minDelivery);
        return new Given(topology, dropped(links.ids(), topology, warnings), links.isMeasured());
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
