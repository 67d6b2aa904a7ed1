package sparrow.network;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparrow.energy.LinkBudget;
import sparrow.failure.BadInputException;
import sparrow.input.Coordinates;
import sparrow.input.TableHints;
import sparrow.problem.Field;
import sparrow.problem.FieldFiles;

/**
 * What a user asks of {@code --network path-loss}.
 *
 * @param positions a file of the nodes' places, or null
 * @param areaMetres the side of a square to scatter the nodes over, or null
 */
public record PathLossPlan(
        PathLossModel model,
        LinkBudget radio,
        @Nullable Path positions,
        @Nullable Double areaMetres) {
    public static final PathLossPlan USUAL =
            new PathLossPlan(PathLossModel.LOG_DISTANCE, PathLossModel.LOG_DISTANCE.ownRadio(0), null, null);

    /** Refuses numbers that are out of range. */
    public PathLossPlan {
        if (!(Math.abs(radio.transmitDbm()) <= PathLossModel.MOST_DBM)) {
            throw new BadInputException("--tx-power must be from -200 to 200 dBm, not " + radio.transmitDbm());
        }
        if (areaMetres != null && !(areaMetres > 0 && Double.isFinite(areaMetres))) {
            throw new BadInputException("--area must be a number of metres above 0, not " + areaMetres);
        }
        if (positions != null && areaMetres != null) {
            throw new BadInputException("--positions and --area do not go together; each places the nodes");
        }
    }

    /** A record's own {@code equals} is generated at its first use, which would lengthen every start. */
    boolean isUsual() {
        return model == USUAL.model && positions == null && areaMetres == null;
    }

    /** Scatters the nodes until they are connected. */
    Topology scattered(int nodes, double sideMetres, double minDelivery, long seed) {
        return NetworkRecipe.drawConnected(
                "--network path-loss",
                nodes,
                seed,
                "try a smaller --area, a higher --tx-power or a --radio that reaches further",
                (Random random) -> {
                    double[][] places = new double[nodes][];
                    Arrays.setAll(places, node ->
                            new double[] {sideMetres * random.nextDouble(), sideMetres * random.nextDouble()});
                    return new PathLoss(model, radio, places, Coordinates.METRES, random.nextLong())
                            .topology(Ids.numbered(nodes), minDelivery);
                });
    }

    /** The nodes of the file of positions, or else the field's stations. */
    Topology placed(@Nullable Field field, double minDelivery, TableHints hints, long seed, Consumer<String> warnings) {
        Field places = positions == null ? field : FieldFiles.field(positions, 1, hints, warnings);
        if (places == null) {
            throw new BadInputException("--network path-loss needs the nodes' places: --field, --positions FILE, or"
                    + " --area METRES to scatter them");
        }
        Sites sites = Sites.of(places);
        var air = new PathLoss(model, radio, sites.positions(), sites.coordinates(), seed);
        Topology topology = air.topology(sites.ids(), minDelivery);
        if (!topology.connected()) {
            throw topology.disconnected("--network path-loss", air.advice(minDelivery));
        }
        return topology;
    }
}
