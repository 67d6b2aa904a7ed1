package sparrow.papers;

import sparrow.api.Exchange;
import sparrow.api.NodeSetup;
import sparrow.baseline.Steps;

/** D-Lasso (Bazerque and Giannakis, 2010), as the 2012 paper adapts it. */
public final class DLasso extends ByRows {
    public DLasso(NodeSetup node) {
        super(node, node.data(), Exchange.Order.AT_ONCE);
    }

    @Override
    Steps begin() {
        return links.admm();
    }

    @Override
    double penaltyScale() {
        return AugmentedLagrangian.AT_ONCE_SCALE;
    }

    @Override
    public boolean acceptsRevisions() {
        return true;
    }
}
