package sparrow.network;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import sparrow.energy.LinkBudget;
import sparrow.input.Coordinates;
import sparrow.problem.Draws;

/** Links from positions. They are the same both ways, on every channel and at every time. */
public final class PathLoss implements Propagation {
    private final PathLossModel model;
    private final LinkBudget radio;
    private final double sentDbm;
    private final double gainDb;
    private final double[][] positions;
    private final Coordinates coordinates;
    private final long seed;
    private final int[][] heard;
    private final double[][] delivery;

    PathLoss(PathLossModel model, LinkBudget radio, double[][] positions, Coordinates coordinates, long seed) {
        this.model = model;
        this.radio = radio;
        sentDbm = radio.transmitDbm() - PathLossModel.extraLossDb(radio);
        gainDb = model.extraSensitivityDb(radio);
        this.positions = positions;
        this.coordinates = coordinates;
        // Users count seeds 1, 2, 3, which would otherwise give neighbouring pairs the same shadows.
        this.seed = Double.doubleToLongBits(new Draws(seed).uniform());
        heard = Proximity.links(
                positions,
                model.reachMetres(sentDbm + gainDb) / coordinates.metresPerUnitOfY(),
                (one, other) -> model.isAudible(rssiDbm(one, other) + gainDb));
        delivery = new double[heard.length][];
        Arrays.setAll(
                delivery,
                node -> Arrays.stream(heard[node])
                        .mapToDouble(other -> model.delivery(rssiDbm(node, other) + gainDb))
                        .toArray());
    }

    public double metres(int one, int other) {
        return coordinates.metres(positions[one], positions[other]);
    }

    @Override
    public double delivery(int from, int to, int channel, long atNanos) {
        int slot = Arrays.binarySearch(heard[from], to);
        return slot < 0 ? 0 : delivery[from][slot];
    }

    @Override
    public double rssiDbm(int from, int to) {
        long pair = (long) Math.min(from, to) << Integer.SIZE | Math.max(from, to);
        return sentDbm - model.lossDb(metres(from, to), new Draws(seed + pair).uniform());
    }

    Topology topology(List<String> ids, double minDelivery) {
        return Topology.of(ids, heard, minDelivery, (from, to) -> delivery(from, to, ANY_CHANNEL, 0))
                .in(heard, this)
                .at(positions);
    }

    /** The transmit power at which links that good connect all the nodes, and whether the radio has it. */
    String advice(double minDelivery) {
        double worstLossDb =
                Proximity.widestGap(positions.length, (one, other) -> radio.transmitDbm() - rssiDbm(one, other));
        double neededDbm = Math.ceil(model.rssiFor(Math.max(minDelivery, Double.MIN_VALUE)) - gainDb + worstLossDb);
        return neededDbm <= radio.strongestDbm()
                ? String.format(Locale.ROOT, "--tx-power %.0f connects it", neededDbm)
                : String.format(
                        Locale.ROOT,
                        "it would take %.0f dBm, and the radio has %.0f at most; add relays, or choose a --radio"
                                + " that reaches further",
                        neededDbm,
                        radio.strongestDbm());
    }
}
