package sparrow.papers;

import java.util.Arrays;
import sparrow.api.NodeSetup;
import sparrow.api.Port;
import sparrow.baseline.Message;
import sparrow.baseline.Steps;

/**
 * The thesis's M/DQA (algorithm 3). The hub sends φ; every node moves 1/P of the way to its minimiser, and returns
 * A_p x_p. Nodes keep their own x_p, which the thesis sends to the hub and back.
 */
public final class StarDqa extends ColumnMultipliers {
    private final Contribution contribution = new Contribution(b.length);

    public StarDqa(NodeSetup node) {
        super(node);
    }

    @Override
    public int maxBroadcastBytes() {
        return vectorBytes();
    }

    @Override
    Steps round(Message state) {
        return poll(state, this::respond, contribution).onlyIf(this::isHub).then(this::add);
    }

    private void respond(Port port) {
        contribution.number = move(1.0 / network.size(), port);
        System.arraycopy(product, 0, contribution.product, 0, b.length);
    }

    private void add(Port port) {
        Arrays.setAll(phi, r -> b[r] - contribution.product[r] + scaledMultipliers[r]);
        port.countWork((network.size() + 2L) * b.length);
        lead(contribution.number, port);
    }
}
