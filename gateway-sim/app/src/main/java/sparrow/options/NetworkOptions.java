package sparrow.options;

import java.nio.file.Path;
import java.util.function.Consumer;
import sparrow.codec.CodecKind;
import sparrow.energy.LinkBudget;
import sparrow.energy.Radio;
import sparrow.input.TableHints;
import sparrow.network.LinkChoice;
import sparrow.network.Network;
import sparrow.network.NetworkPlan;
import sparrow.network.NetworkPlan.Naming;
import sparrow.network.PathLoss;
import sparrow.network.PathLossModel;
import sparrow.network.PathLossPlan;
import sparrow.network.Placement;
import sparrow.network.RadioRange;
import sparrow.problem.Field;
import sparrow.problem.Problem;
import sparrow.scenario.Option;
import sparrow.scenario.Options;

/** Who talks to whom. */
final class NetworkOptions extends Options {
    private enum Budget {
        RADIO,
        MODEL
    }

    private enum LinkUse {
        AUTO,
        ALL,
        /** It has a name so that a written scenario can say it, since one with no such key keeps all its links. */
        DEFAULT
    }

    private final Option<String> network =
            name("--network=NAME|FILE [lattice]", NetworkPlan.forms(), "$CHOICES, or a file of links or a k7 trace.");
    private final Option<Integer> nodes = whole("--nodes=P", "Size of a generated network (default: one node a row).");
    private final Option<Naming> naming = choice(
            "--node-ids=stations|own",
            Naming.values(),
            "Whether a field's nodes are its stations, or keep the network's ids and take the rows in order"
                    + " (default: stations).");
    private final Option<Double> minDelivery =
            number("--min-delivery=P [0.2]", "Do not use links that are worse than P in either direction.");
    private final Option<PathLossModel> lossModel = choice(
            "--path-loss=MODEL", PathLossModel.values(), "For --network path-loss: $CHOICES (default: log-distance).");
    private final Option<Double> txPowerDbm = number(
            "--tx-power=DBM",
            "The radio's output power, which sets its current and its reach (default: its profile's).");
    private final Option<Budget> budget = choice(
            "--link-budget=radio|model",
            Budget.values(),
            "Whether path loss goes by the radio's datasheet, or by the model's own radio, whose --tx-power"
                    + " is free (default: radio).");
    private final Option<Path> positions =
            path("--positions=FILE", "Its nodes, as lines of id,x,y in metres (default: the stations of --field).");
    private final Option<Double> areaMetres =
            number("--area=METRES", "Or scatter its nodes over a square of this side.");
    private final Option<Path> colours = path("--colors=FILE", "Lines of 'node colour' (default: computed).");
    private final Option<LinkUse> links = choice(
            "--links=auto|all [default]",
            LinkUse.values(),
            "Talk over a sparse set of good links, or over all (default: auto on measured links, range:R"
                    + " and path-loss under the adaptive codec, and otherwise all).");
    private final Option<String> sink =
            text("--sink=ID", "The root, which has mains power (default: none; a central node is the root).");

    /** The radio at the power that was asked for. */
    Radio tuned(Radio radio, Consumer<String> warnings) {
        if (!txPowerDbm.isGiven() || budget.is(Budget.MODEL)) {
            return radio;
        }
        if (radio.budget().isEmpty()) {
            warnings.accept(
                    radio.name() + " has no transmit_dbm in its profile, so --tx-power does not change its joules");
            return radio;
        }
        return radio.sendingAt(txPowerDbm.get());
    }

    /** Takes the radio as {@link #tuned} gives it. */
    Placement place(
            Problem problem, Radio radio, TableHints hints, long seed, CodecKind codec, Consumer<String> warnings) {
        PathLossModel model = lossModel.or(PathLossPlan.USUAL.model());
        LinkBudget sender = radio.budget()
                .filter(own -> !budget.is(Budget.MODEL))
                .orElseGet(() -> model.ownRadio(txPowerDbm.or(0.0)));
        var pathLoss = new PathLossPlan(model, sender, positions.orNull(), areaMetres.orNull());
        var plan = new NetworkPlan(
                network.get(), nodes.orNull(), minDelivery.get(), colours.orNull(), hints, seed, pathLoss);
        Placement placed = plan.place(problem, naming.or(Naming.STATIONS), warnings);
        boolean chooses =
                links.is(LinkUse.DEFAULT) ? placed.physical() && codec == CodecKind.ADAPTIVE : links.is(LinkUse.AUTO);
        Network rooted = sink.isGiven() ? placed.network().withSink(sink.get()) : placed.network();
        Network used = chooses ? LinkChoice.of(rooted, colours.isGiven()) : rooted;
        Field field = problem.field();
        if (field != null && placed.physical() && !(used.propagation() instanceof PathLoss)) {
            RadioRange.check(used, field.coordinates(), radio, warnings);
        }
        return new Placement(used, placed.dealtRows(), placed.physical());
    }
}
