package sparrow.baseline;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import sparrow.api.Algorithm;
import sparrow.api.AlgorithmProvider;
import sparrow.api.Grant;
import sparrow.api.NodeSetup;
import sparrow.api.Parameter;

/** The provider of a method that is there for comparison, and is not in the boards' package. */
public abstract class Baseline implements AlgorithmProvider {
    private final String name;
    private final Set<Grant> grants;
    private final Function<NodeSetup, Algorithm> factory;
    private final List<Parameter> parameters;

    protected Baseline(
            String name, Set<Grant> grants, Function<NodeSetup, Algorithm> factory, Parameter... parameters) {
        this.name = name;
        this.grants = grants;
        this.factory = factory;
        this.parameters = List.of(parameters);
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final Set<Grant> grants() {
        return grants;
    }

    @Override
    public final List<Parameter> parameters() {
        return parameters;
    }

    /** By rows, every step goes through a solver that keeps the bound, or the objective's proximal map. */
    @Override
    public boolean honoursNonnegative() {
        return !grants.contains(Grant.COLUMNS);
    }

    @Override
    public final boolean runsOnBoards() {
        return false;
    }

    @Override
    public final Algorithm create(NodeSetup node) {
        return factory.apply(node);
    }

    /** Refuses the run, with that advice, unless the condition holds. */
    protected static void require(boolean holds, String advice) {
        if (!holds) {
            throw new IllegalArgumentException(advice);
        }
    }
}
