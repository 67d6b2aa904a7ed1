package sparrow.network;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparrow.energy.LinkBudget;
import sparrow.failure.BadInputException;
import sparrow.problem.Field;
import sparrow.problem.FieldPlan;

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

    /** On scattered nodes, on those of the file of positions, or else on the field's stations. */
    Topology build(NetworkPlan plan, @Nullable Field field, int nodes, Consumer<String> warnings) {
        Double side = areaMetres;
        if (side != null) {
            String advice = "try a smaller --area, a higher --tx-power or a --radio that reaches further";
            return NetworkRecipe.drawConnected("--network path-loss", nodes, plan.seed(), () -> advice, random -> {
                Sites sites = Sites.scattered(nodes, side, random);
                return new PathLoss(model, radio, sites, random.nextLong()).atLeast(plan.minDelivery());
            });
        }
        Field places = positions == null ? field : FieldPlan.field(positions, 1, plan.hints(), warnings);
        if (places == null) {
            throw new BadInputException("--network path-loss needs the nodes' places: --field, --positions FILE, or"
                    + " --area METRES to scatter them");
        }
        var air = new PathLoss(model, radio, Sites.of(places, places.coordinates()), plan.seed());
        Topology topology = air.atLeast(plan.minDelivery());
        topology.requireConnected("--network path-loss", () -> air.advice(plan.minDelivery()));
        return topology;
    }
}
