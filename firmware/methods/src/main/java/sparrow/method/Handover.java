package sparrow.method;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import sparrow.algorithm.DAdmm;
import sparrow.algorithm.Rounds;
import sparrow.algorithm.Rounds.HandOver;
import sparrow.api.Algorithm;
import sparrow.api.AlgorithmProvider;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Port;
import sparrow.tree.TreeMethod;

/**
 * Passes a solve between D-ADMM and the tree method, neither of which knows the other. D-ADMM hands the support that
 * it has found to the tree, for an exact answer and its proof. The tree hands back a solve that outgrows its root.
 * Where no proof is sought, D-ADMM hands over only rows that seem to have no solution, since it cannot tell.
 *
 * <p>A warm solve begins with the method that ended the last one, so a certificate that still holds is used again.
 */
public final class Handover implements Algorithm {
    private final NodeSetup node;
    private final boolean dAdmmFirst;
    private final boolean seeksProof;
    private final int maxBroadcastBytes;

    @SuppressWarnings("NullAway.Init") // Set by start.
    private Neighbourhood network;

    private @Nullable Rounds dAdmm;
    private @Nullable TreeMethod tree;
    private double[] readings = new double[0];
    private boolean inTree;
    private boolean dAdmmPaused;
    private boolean fellBack;

    /** Begins with those rounds, or else with the tree. */
    private Handover(NodeSetup node, @Nullable Rounds first, boolean seeksProof) {
        this.node = node;
        this.seeksProof = seeksProof;
        dAdmmFirst = first != null;
        dAdmm = (first == null && node.isBoard()) ? DAdmm.create(node) : first;
        tree = (first == null || node.isBoard()) ? new TreeMethod(node) : null;
        maxBroadcastBytes =
                dAdmm == null ? node.newCodec(node.data().unknowns()).maxBytes() : dAdmm.maxBroadcastBytes();
    }

    /** Rounds by rows that end by their own stop, but leave it to the tree to tell whether the rows have a solution. */
    public static Algorithm onSuspicion(Rounds rounds, NodeSetup node) {
        return node.options().ownStop() ? new Handover(node, rounds, false) : rounds;
    }

    private abstract static class Provider implements AlgorithmProvider {
        @Override
        public boolean honoursNonnegative() {
            return true;
        }
    }

    /** D-ADMM by rows, with the finish that the options ask for. */
    public static final class DAdmmProvider extends Provider {
        @Override
        public String name() {
            return "d-admm";
        }

        @Override
        public Algorithm create(NodeSetup node) {
            boolean seeksProof = node.options().value("finish").orElseThrow().equals("proof");
            return seeksProof ? new Handover(node, DAdmm.create(node), true) : onSuspicion(DAdmm.create(node), node);
        }
    }

    /** The tree method, with D-ADMM to fall back on. */
    public static final class TreeProvider extends Provider {
        @Override
        public String name() {
            return "tree";
        }

        @Override
        public Algorithm create(NodeSetup node) {
            return new Handover(node, null, true);
        }
    }

    @Override
    public int maxBroadcastBytes() {
        return maxBroadcastBytes;
    }

    @Override
    public int maxDirectBytes() {
        return Math.max(
                TreeMethod.MAX_DIRECT_BYTES, DAdmm.maxDirectBytes(node.data().unknowns()));
    }

    @Override
    public void start(Neighbourhood liveNetwork, double[] rowReadings, boolean warm) {
        network = liveNetwork;
        readings = rowReadings;
        dAdmmPaused = false;
        fellBack &= warm;
        boolean wasInTree = inTree;
        inTree = (warm && seeksProof) ? inTree : !dAdmmFirst;
        if (inTree) {
            tree().start(network, readings, warm);
        } else if (seeksProof) {
            dAdmm().start(network, readings, warm, warm ? HandOver.NEVER : HandOver.AFTER_SEARCH);
        } else {
            dAdmm().start(network, readings, warm && !wasInTree, HandOver.ON_SUSPICION);
        }
    }

    @Override
    public void advance(Port port) {
        (inTree ? tree() : dAdmm()).advance(port);
        if (!inTree && dAdmm().hasHandedOver()) {
            inTree = true;
            dAdmmPaused = true;
            tree().takeOver(network, readings, dAdmm().rounds(), dAdmm().support());
            tree().advance(port);
        }
        if (inTree && tree().gaveUp()) {
            inTree = false;
            fellBack = true;
            if (dAdmmPaused) {
                dAdmm().resume(tree().rounds());
            } else {
                dAdmm().takeOver(network, readings, tree().rounds());
            }
            dAdmm().advance(port);
        }
    }

    @Override
    public double[] estimate() {
        return (inTree && (!dAdmmPaused || tree().hasAnswer()) ? tree() : dAdmm()).estimate();
    }

    @Override
    public boolean isProved() {
        return inTree && tree().isProved();
    }

    @Override
    public boolean isFinishing() {
        return dAdmmFirst && inTree;
    }

    @Override
    public Map<String, Long> figures() {
        long addedColumns = isFinishing() ? tree().addedColumns() : 0;
        return Map.of("fell_back", fellBack ? 1L : 0L, "finish_added_columns", addedColumns);
    }

    /** A virtual node takes a method's memory only when that method's turn comes, which for many it never does. */
    private TreeMethod tree() {
        if (tree == null) {
            tree = new TreeMethod(node);
        }
        return tree;
    }

    private Rounds dAdmm() {
        if (dAdmm == null) {
            dAdmm = DAdmm.create(node);
        }
        return dAdmm;
    }
}
