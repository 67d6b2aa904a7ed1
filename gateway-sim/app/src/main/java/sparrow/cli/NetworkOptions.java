package sparrow.cli;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sparrow.codec.CodecKind;
import sparrow.input.TableHints;
import sparrow.network.LinkChoice;
import sparrow.network.Network;
import sparrow.network.NetworkPlan;
import sparrow.network.PathLossModel;
import sparrow.network.PathLossPlan;
import sparrow.network.Placement;
import sparrow.problem.Problem;

/** Who talks to whom. */
final class NetworkOptions {
    @Option(
            names = "--network",
            paramLabel = "NAME|FILE",
            defaultValue = "lattice",
            completionCandidates = Forms.class,
            description = "${COMPLETION-CANDIDATES}, or a file of links or a k7 trace (default: ${DEFAULT-VALUE}).")
    String network = "";

    @Option(names = "--nodes", paramLabel = "P", description = "Size of a generated network (default: one node a row).")
    @Nullable
    Integer nodes;

    @Option(
            names = "--node-ids",
            paramLabel = "stations|own",
            converter = Namings.class,
            description =
                    "Whether a field's nodes are its stations, or keep the network's ids and take the rows in order"
                            + " (default: stations).")
    NetworkPlan.Naming naming = NetworkPlan.Naming.STATIONS;

    @Option(
            names = "--min-delivery",
            paramLabel = "P",
            defaultValue = "0.2",
            description = "Do not use links that are worse than P in either direction (default: ${DEFAULT-VALUE}).")
    double minDelivery;

    @Option(
            names = "--path-loss",
            paramLabel = "MODEL",
            converter = Models.class,
            completionCandidates = Models.class,
            description = "For --network path-loss: ${COMPLETION-CANDIDATES} (default: log-distance).")
    PathLossModel model = PathLossPlan.USUAL.model();

    @Option(names = "--tx-power", paramLabel = "DBM", description = "Its transmit power (default: 0).")
    double txPowerDbm = PathLossPlan.USUAL.txPowerDbm();

    @Option(
            names = "--positions",
            paramLabel = "FILE",
            description = "Its nodes, as lines of id,x,y in metres (default: the stations of --field).")
    @Nullable
    Path positions;

    @Option(names = "--area", paramLabel = "METRES", description = "Or scatter its nodes over a square of this side.")
    @Nullable
    Double areaMetres;

    @Option(names = "--colors", paramLabel = "FILE", description = "Lines of 'node colour' (default: computed).")
    @Nullable
    Path colours;

    @Option(
            names = "--links",
            paramLabel = "auto|all",
            defaultValue = "default",
            converter = LinkUses.class,
            description = "Talk over a sparse set of good links, or over all (default: auto on measured links, range:R"
                    + " and path-loss under the adaptive codec, and otherwise all).")
    LinkUse links = LinkUse.DEFAULT;

    @Option(
            names = "--sink",
            paramLabel = "ID",
            description = "The root, which has mains power (default: none; a central node is the root).")
    @Nullable
    String sink;

    enum LinkUse {
        AUTO,
        ALL,
        /** It has a name so that a written scenario can say it, since one with no such key keeps all its links. */
        DEFAULT
    }

    Placement place(Problem problem, TableHints hints, long seed, CodecKind codec, Consumer<String> warnings) {
        var pathLoss = new PathLossPlan(model, txPowerDbm, positions, areaMetres);
        Placement placed = new NetworkPlan(network, nodes, minDelivery, colours, hints, seed, pathLoss)
                .place(problem, naming, warnings);
        boolean chooses =
                links == LinkUse.DEFAULT ? placed.physical() && codec == CodecKind.ADAPTIVE : links == LinkUse.AUTO;
        Network rooted = sink == null ? placed.network() : placed.network().withSink(sink);
        return new Placement(
                chooses ? LinkChoice.of(rooted, colours != null) : rooted, placed.dealtRows(), placed.physical());
    }

    /** The values of {@code --path-loss}. */
    static final class Models extends Choices<PathLossModel> {
        Models() {
            super(PathLossModel.values());
        }
    }

    /** The values of {@code --node-ids}. */
    static final class Namings extends Choices<NetworkPlan.Naming> {
        Namings() {
            super(NetworkPlan.Naming.values());
        }
    }

    /** The values of {@code --links}. */
    static final class LinkUses extends Choices<LinkUse> {
        LinkUses() {
            super(LinkUse.values());
        }
    }

    /** The networks that are not files. */
    static final class Forms implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return NetworkPlan.forms().iterator();
        }
    }
}
