package sparrow.network;

import java.util.Arrays;
import java.util.Locale;
import sparrow.energy.LinkBudget;
import sparrow.problem.Draws;

/** Links from positions. They are the same both ways, on every channel and at every time. */
public final class PathLoss implements Propagation {
    private final PathLossModel model;
    private final LinkBudget radio;
    private final double sentDbm;
    private final double gainDb;
    private final Sites sites;
    private final long seed;
    private final int[][] heard;
    private final double[][] delivery;

    PathLoss(PathLossModel model, LinkBudget radio, Sites sites, long seed) {
        this.model = model;
        this.radio = radio;
        sentDbm = radio.transmitDbm() - PathLossModel.extraLossDb(radio);
        gainDb = model.extraSensitivityDb(radio);
        this.sites = sites;
        // Users count seeds 1, 2, 3, which would otherwise give neighbouring pairs the same shadows.
        this.seed = Double.doubleToLongBits(new Draws(seed).uniform());
        heard = sites.links(
                model.reachMetres(sentDbm + gainDb), (one, other) -> model.isAudible(rssiDbm(one, other) + gainDb));
        delivery = Links.tabulate(heard, (one, other) -> model.delivery(rssiDbm(one, other) + gainDb));
    }

    public double metres(int one, int other) {
        return sites.metres(one, other);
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

    /** Of the pairs in range, links those that are that good. */
    Topology atLeast(double minDelivery) {
        Links.Measure chance = (from, to) -> delivery(from, to, ANY_CHANNEL, 0);
        int[][] usable = new int[heard.length][];
        Arrays.setAll(
                usable,
                node -> Arrays.stream(heard[node])
                        .filter(other -> Topology.isUsable(chance.between(node, other), minDelivery))
                        .toArray());
        var topology = new Topology(sites.ids(), usable, chance);
        topology.setAir(heard, this);
        topology.positions = sites.positions();
        return topology;
    }

    /** The transmit power at which links that good connect all the nodes, and whether the radio has it. */
    String advice(double minDelivery) {
        double worstLossDb = sites.widestGap((one, other) -> radio.transmitDbm() - rssiDbm(one, other));
        double neededDbm = Math.ceil(model.rssiFor(Math.max(minDelivery, Double.MIN_VALUE)) - gainDb + worstLossDb);
        if (neededDbm <= radio.strongestDbm()) {
            return String.format(Locale.ROOT, "--tx-power %.0f connects it", neededDbm);
        }
        return String.format(
                        Locale.ROOT,
                        "it would take %.0f dBm, and the radio has %.0f at most",
                        neededDbm,
                        radio.strongestDbm())
                + "; add relays, or choose a --radio that reaches further";
    }
}
