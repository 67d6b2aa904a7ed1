package sparrow.papers;

import java.util.Arrays;
import java.util.Set;
import java.util.function.Function;
import sparrow.algorithm.Rounds;
import sparrow.api.Algorithm;
import sparrow.api.Exchange;
import sparrow.api.Grant;
import sparrow.api.NodeSetup;
import sparrow.api.Options;
import sparrow.baseline.Baseline;

/** The papers' methods by columns, which solve basis pursuit. */
public final class ColumnProviders {
    private ColumnProviders() {}

    /** Refuses what no method by columns can do, and a network with no hub for one that needs it. */
    abstract static class ByColumnsProvider extends Baseline {
        private final boolean needsHub;

        ByColumnsProvider(String name, boolean needsHub, Set<Grant> grants, Function<NodeSetup, Algorithm> factory) {
            super(name, grants, factory);
            this.needsHub = needsHub;
        }

        @Override
        public void check(Options options, int[][] links) {
            long hubs = Arrays.stream(links)
                    .filter(neighbours -> neighbours.length > 1)
                    .count();
            require(
                    !needsHub || hubs <= 1,
                    name() + " by columns needs a hub, and this network is no star; by columns,"
                            + " d-admm, d-lasso and mm-ngs run on any network, and smbbp and mm-dqa on --network star");
        }

        @Override
        public boolean denoises() {
            return false;
        }
    }

    /** A consensus rule on the regularised dual. */
    abstract static class OnTheDual extends ByColumnsProvider {
        OnTheDual(String name, Function<Consensus.Parts, Consensus> newRule) {
            super(name, false, Set.of(Grant.COLUMNS), node -> new Rounds(new RegularisedDual(newRule, node), node));
        }

        @Override
        public double regularisation(Options options) {
            return options.number("delta");
        }
    }

    /** D-ADMM. By rows the firmware's own {@link sparrow.algorithm.DAdmm} runs. */
    public static final class OfDAdmm extends OnTheDual {
        public OfDAdmm() {
            super("d-admm", parts -> new Consensus(parts, Exchange.Order.BY_COLOUR));
        }
    }

    /** D-Lasso. */
    public static final class OfDLasso extends OnTheDual {
        public OfDLasso() {
            super("d-lasso", DLasso::new);
        }
    }

    /** MM/DQA on a star. */
    public static final class OfMmDqa extends ByColumnsProvider {
        public OfMmDqa() {
            super("mm-dqa", true, Set.of(Grant.COLUMNS), node -> new Rounds(new StarDqa(node), node));
        }
    }

    /** MM/NGS with a token. Of all the links, it keeps only whether they form a ring. */
    public static final class OfMmNgs extends ByColumnsProvider {
        public OfMmNgs() {
            super("mm-ngs", false, Set.of(Grant.COLUMNS, Grant.LINKS), ColumnProviders::withToken);
        }

        @Override
        public void check(Options options, int[][] links) {
            require(
                    !hasOrder(options, "ring") || isRing(links),
                    "--order ring needs --network ring, of three nodes or more; --order random runs on any network");
            super.check(options, links);
        }
    }

    /** SMBBP on a star. */
    public static final class OfSmbbp extends ByColumnsProvider {
        public OfSmbbp() {
            super("smbbp", true, Set.of(Grant.COLUMNS), node -> new Rounds(new Smbbp(node), node));
        }
    }

    private static Algorithm withToken(NodeSetup node) {

        boolean goesRound = !hasOrder(node.options(), "random") && isRing(node.links());
        return new Rounds(
                new TokenNgs(
                        node,
                        goesRound,
                        Long.parseLong(node.options().value("seed").orElseThrow())),
                node);
    }

    private static boolean hasOrder(Options options, String order) {
        return options.value("order").orElseThrow().equals(order);
    }

    private static boolean isRing(int[][] links) {
        return Arrays.stream(links).allMatch(neighbours -> neighbours.length == 2);
    }
}
