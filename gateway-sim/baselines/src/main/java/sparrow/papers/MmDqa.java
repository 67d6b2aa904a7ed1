package sparrow.papers;

import sparrow.api.Exchange;
import sparrow.api.NodeSetup;
import sparrow.api.Port;

/** MM/DQA by rows (Ruszczyński, 1992): all nodes minimise at once, and each moves 1/P of the way to its result. */
public final class MmDqa extends DoubleLoop {
    /** An entry on its way to zero would otherwise end among the subnormal numbers, which are slow. */
    private static final double NEGLIGIBLE = 1e-150;

    private final double[] aim = new double[x.length];

    public MmDqa(NodeSetup node) {
        super(node, Exchange.Order.AT_ONCE);
    }

    @Override
    void move(Port port) {
        links.minimiseOwnBlock(aim, port);
        towards(aim, stride(), x);
    }

    @Override
    double stride() {
        return 1.0 / links.network.size();
    }

    /** Moves x that part of the way to the aim. */
    static void towards(double[] aim, double part, double[] x) {
        for (int i = 0; i < x.length; i++) {
            double moved = x[i] + part * (aim[i] - x[i]);
            x[i] = aim[i] == 0 && Math.abs(moved) < NEGLIGIBLE ? 0 : moved;
        }
    }
}
