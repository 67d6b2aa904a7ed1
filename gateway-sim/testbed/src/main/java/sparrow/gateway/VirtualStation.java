package sparrow.gateway;

import java.util.function.ToDoubleFunction;
import sparrow.control.Sample;
import sparrow.control.Station;

/** Replays one node's readings from the scenario. As in the simulator, a crash falls in the first solve or never. */
final class VirtualStation implements Station {
    static final int NEVER = Integer.MAX_VALUE;

    private final Site site;
    private final int node;
    private final ToDoubleFunction<double[]> error;
    private final int crashRound;
    private long solves;

    VirtualStation(Site site, int node, int crashRound) {
        this.site = site;
        this.node = node;
        error = site.deployment().errorOf(node);
        this.crashRound = crashRound;
    }

    @Override
    public Sample read(int row) {
        return new Sample(site.readings(node, row), "");
    }

    @Override
    public Source source() {
        return Source.SCENARIO;
    }

    @Override
    public void begin() {
        solves++;
    }

    @Override
    public double errorOf(double[] estimate) {
        return error.applyAsDouble(estimate);
    }

    @Override
    public boolean crashesAfter(int rounds) {
        return solves == 1 && rounds >= crashRound;
    }
}
