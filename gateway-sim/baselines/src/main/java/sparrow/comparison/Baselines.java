package sparrow.comparison;

import static sparrow.api.Grant.COLUMNS;
import static sparrow.api.Grant.LINKS;
import static sparrow.api.Grant.MATRIX;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import sparrow.algorithm.Iteration;
import sparrow.algorithm.Rounds;
import sparrow.api.Algorithm;
import sparrow.api.AlgorithmProvider;
import sparrow.api.Exchange.Order;
import sparrow.api.Grant;
import sparrow.api.NodeSetup;
import sparrow.api.Options;
import sparrow.api.Parameter;
import sparrow.baseline.Coca;
import sparrow.baseline.DistributedIht;
import sparrow.baseline.ProximalGradient;
import sparrow.collect.Collector;
import sparrow.method.Handover;
import sparrow.papers.DLasso;
import sparrow.papers.DoubleLoop;
import sparrow.papers.DoubleNesterov;
import sparrow.papers.MmDqa;
import sparrow.papers.RegularisedDual;
import sparrow.papers.Smbbp;
import sparrow.papers.StarDqa;
import sparrow.papers.Subgradient;
import sparrow.papers.TokenNgs;
import sparrow.setup.Catalogue;

/** Every method to compare against. */
public final class Baselines implements Catalogue {
    @Override
    public List<AlgorithmProvider> providers() {
        var threshold = Parameter.optional("threshold", "0.05", "the first threshold a, as a share of the size of x");
        var decay = Parameter.optional("decay", "0.95", "the threshold's factor q in each round");
        var sparsity = Parameter.required("sparsity", "the most nonzeros that x may have");
        var step = Parameter.optional("step", "1", "a factor on the step size");
        return List.of(
                new Method("coca", Set.of(), List.of(threshold, decay)),
                new Method("d-iht", Set.of(), List.of(sparsity)),
                new Method("nids", Set.of(), List.of(step)),
                new Method("pg-extra", Set.of(), List.of(step)),
                new Method("collect-rows"),
                new Method("collect-readings", MATRIX),
                new Method("d-lasso"),
                new Method("mm-ngs"),
                new Method("mm-dqa"),
                new Method("double-nesterov", LINKS),
                new Method("subgradient"),
                new Method("d-admm", COLUMNS),
                new Method("d-lasso", COLUMNS),
                new Method("mm-ngs", COLUMNS, LINKS),
                new Method("mm-dqa", COLUMNS),
                new Method("smbbp", COLUMNS));
    }

    private record Method(String name, Set<Grant> grants, List<Parameter> parameters) implements AlgorithmProvider {
        Method(String name, Grant... grants) {
            this(name, Set.of(grants), List.of());
        }

        @Override
        public Algorithm create(NodeSetup node) {
            return switch (form()) {
                case "coca" -> new Coca(node);
                case "d-iht" -> new DistributedIht(node);
                case "nids" -> new ProximalGradient(node, ProximalGradient.Form.NIDS);
                case "pg-extra" -> new ProximalGradient(node, ProximalGradient.Form.PG_EXTRA);
                case "collect-rows" -> new Collector(node, true);
                case "collect-readings" -> new Collector(node, false);
                case "d-lasso" -> byRows(new DLasso(node), node);
                case "mm-ngs" -> byRows(new DoubleLoop(node, Order.BY_COLOUR), node);
                case "mm-dqa" -> byRows(new MmDqa(node), node);
                case "double-nesterov" -> byRows(new DoubleNesterov(node), node);
                case "subgradient" -> byRows(new Subgradient(node), node);
                case "d-admm by columns" -> new Rounds(new RegularisedDual(node, Order.BY_COLOUR), node);
                case "d-lasso by columns" -> new Rounds(new RegularisedDual(node, Order.AT_ONCE), node);
                case "mm-ngs by columns" -> new Rounds(new TokenNgs(node), node);
                case "mm-dqa by columns" -> new Rounds(new StarDqa(node), node);
                case "smbbp by columns" -> new Rounds(new Smbbp(node), node);
                default -> throw new IllegalStateException(form());
            };
        }

        @Override
        public void check(Options options, int[][] links) {
            switch (form()) {
                case "coca" -> {
                    require(options.number("threshold") >= 0, "--param threshold must be 0 or more");
                    double decay = options.number("decay");
                    require(decay > 0 && decay < 1, "--param decay must be between 0 and 1");
                }
                case "d-iht" -> {
                    double sparsity = options.number("sparsity");
                    require(sparsity >= 1 && sparsity % 1 == 0, "--param sparsity must be a whole number from 1");
                }
                case "nids", "pg-extra" -> require(options.number("step") > 0, "--param step must be above 0");
                case "mm-ngs by columns" ->
                    require(
                            !options.value("order").orElseThrow().equals("ring") || TokenNgs.isRing(links),
                            "--order ring needs --network ring, of three nodes or more;"
                                    + " --order random runs on any network");
                case "mm-dqa by columns", "smbbp by columns" ->
                    require(
                            Arrays.stream(links).filter(own -> own.length > 1).count() <= 1,
                            form() + " needs a hub, and this network is no star; by columns, d-admm, d-lasso and"
                                    + " mm-ngs run on any network, and smbbp and mm-dqa on --network star");
                default -> {}
            }
        }

        @Override
        public boolean denoises() {
            return !grants.contains(COLUMNS) && !name.equals("subgradient");
        }

        /** By rows, every step goes through a solver that keeps the bound, or the objective's proximal map. */
        @Override
        public boolean honoursNonnegative() {
            return !grants.contains(COLUMNS);
        }

        @Override
        public double regularisation(Options options) {
            return Set.of("d-admm by columns", "d-lasso by columns").contains(form()) ? options.number("delta") : 0;
        }

        @Override
        public boolean runsOnBoards() {
            return false;
        }

        private String form() {
            return grants.contains(COLUMNS) ? name + " by columns" : name;
        }

        private static Algorithm byRows(Iteration iteration, NodeSetup node) {
            return Handover.onSuspicion(new Rounds(iteration, node), node);
        }

        private static void require(boolean holds, String advice) {
            if (!holds) {
                throw new IllegalArgumentException(advice);
            }
        }
    }
}
