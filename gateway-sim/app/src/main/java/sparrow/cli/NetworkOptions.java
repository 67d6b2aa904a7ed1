package sparrow.cli;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sparrow.codec.CodecKind;
import sparrow.energy.LinkBudget;
import sparrow.energy.Radio;
import sparrow.input.TableHints;
import sparrow.network.LinkChoice;
import sparrow.network.Network;
import sparrow.network.NetworkPlan;
import sparrow.network.PathLoss;
import sparrow.network.PathLossModel;
import sparrow.network.PathLossPlan;
import sparrow.network.Placement;
import sparrow.network.RadioRange;
import sparrow.problem.Field;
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
            description = "For --network path-loss: ${COMPLETION-CANDIDATES} (default: log-distance).")
    PathLossModel model = PathLossPlan.USUAL.model();

    @Option(
            names = "--tx-power",
            paramLabel = "DBM",
            description = "The radio's output power, which sets its current and its reach (default: its profile's).")
    @Nullable
    Double txPowerDbm;

    @Option(
            names = "--link-budget",
            paramLabel = "radio|model",
            description =
                    "Whether path loss goes by the radio's datasheet, or by the model's own radio, whose --tx-power"
                            + " is free (default: radio).")
    Budget budget = Budget.RADIO;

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
            description = "Talk over a sparse set of good links, or over all (default: auto on measured links, range:R"
                    + " and path-loss under the adaptive codec, and otherwise all).")
    LinkUse links = LinkUse.DEFAULT;

    @Option(
            names = "--sink",
            paramLabel = "ID",
            description = "The root, which has mains power (default: none; a central node is the root).")
    @Nullable
    String sink;

    enum Budget {
        RADIO,
        MODEL
    }

    enum LinkUse {
        AUTO,
        ALL,
        /** It has a name so that a written scenario can say it, since one with no such key keeps all its links. */
        DEFAULT
    }

    /** The radio at the power that was asked for. */
    Radio tuned(Radio radio, Consumer<String> warnings) {
        if (txPowerDbm == null || budget == Budget.MODEL) {
            return radio;
        }
        if (radio.budget().isEmpty()) {
            warnings.accept(
                    radio.name() + " has no transmit_dbm in its profile, so --tx-power does not change its joules");
            return radio;
        }
        return radio.sendingAt(txPowerDbm);
    }

    /** Takes the radio as {@link #tuned} gives it. */
    Placement place(
            Problem problem, Radio radio, TableHints hints, long seed, CodecKind codec, Consumer<String> warnings) {
        LinkBudget sender = radio.budget()
                .filter(own -> budget == Budget.RADIO)
                .orElseGet(() -> model.ownRadio(Objects.requireNonNullElse(txPowerDbm, 0.0)));
        var pathLoss = new PathLossPlan(model, sender, positions, areaMetres);
        Placement placed = new NetworkPlan(network, nodes, minDelivery, colours, hints, seed, pathLoss)
                .place(problem, naming, warnings);
        boolean chooses =
                links == LinkUse.DEFAULT ? placed.physical() && codec == CodecKind.ADAPTIVE : links == LinkUse.AUTO;
        Network rooted = sink == null ? placed.network() : placed.network().withSink(sink);
        Network used = chooses ? LinkChoice.of(rooted, colours != null) : rooted;
        Field field = problem.field();
        if (field != null && placed.physical() && !(used.propagation() instanceof PathLoss)) {
            RadioRange.check(used, field.coordinates(), radio, warnings);
        }
        return new Placement(used, placed.dealtRows(), placed.physical());
    }

    /** The networks that are not files. */
    static final class Forms implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return NetworkPlan.forms().iterator();
        }
    }
}
