package sparrow.papers;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import sparrow.api.Algorithm;
import sparrow.api.Exchange;
import sparrow.api.Grant;
import sparrow.api.LocalData;
import sparrow.api.NodeSetup;
import sparrow.baseline.Baseline;

/** The papers' comparison methods by rows. */
public final class RowProviders {
    /** Every node of a network asks for the same eigenvalue, which takes a hundred passes over all the links. */
    private static final Map<int[][], Double> EIGENVALUES = Collections.synchronizedMap(new WeakHashMap<>());

    private RowProviders() {}

    /** D-Lasso. */
    public static final class OfDLasso extends Baseline {
        public OfDLasso() {
            super("d-lasso", Set.of(), node -> ByRows.create(DLasso::new, node));
        }
    }

    /** MM/NGS. */
    public static final class OfMmNgs extends Baseline {
        public OfMmNgs() {
            super(
                    "mm-ngs",
                    Set.of(),
                    node -> ByRows.create(parts -> new DoubleLoop(parts, Exchange.Order.BY_COLOUR), node));
        }
    }

    /** MM/DQA. */
    public static final class OfMmDqa extends Baseline {
        public OfMmDqa() {
            super("mm-dqa", Set.of(), node -> ByRows.create(MmDqa::new, node));
        }
    }

    /** Double Nesterov. Of all the links, it keeps one number. */
    public static final class OfDoubleNesterov extends Baseline {
        public OfDoubleNesterov() {
            super(
                    "double-nesterov",
                    Set.of(Grant.LINKS),
                    node -> ByRows.create(
                            parts -> new DoubleNesterov(
                                    parts,
                                    EIGENVALUES.computeIfAbsent(node.links(), DoubleNesterov::largestEigenvalue)),
                            node));
        }
    }

    /** The subgradient method. */
    public static final class OfSubgradient extends Baseline {
        public OfSubgradient() {
            super("subgradient", Set.of(), RowProviders::subgradient);
        }

        @Override
        public boolean denoises() {
            return false;
        }
    }

    private static Algorithm subgradient(NodeSetup node) {
        var unweighted =
                new LocalData(node.data().rows(), new double[node.data().unknowns()]);
        return ByRows.create(parts -> new Subgradient(parts, node.objective()), node, unweighted);
    }
}
