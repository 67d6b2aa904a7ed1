package sparrow.api;

import java.util.List;
import java.util.Set;

/**
 * Makes an algorithm's part for each node. Sparrow finds providers by {@link java.util.ServiceLoader}, so a provider is
 * a public class with a public constructor that takes nothing, and its jar lists it in {@code
 * META-INF/services/sparrow.api.AlgorithmProvider}. Many threads may use one provider.
 */
public interface AlgorithmProvider {
    /** The value of {@code --algorithm}: lower-case letters and digits, with single hyphens between them. */
    String name();

    /** Makes one node's part. Parts must share nothing that changes, since on boards they could not. */
    Algorithm create(NodeSetup node);

    /** The algorithm's own options. Any other {@code --param} is refused. */
    default List<Parameter> parameters() {
        return List.of();
    }

    /** What its nodes are given beyond their own rows. */
    default Set<Grant> grants() {
        return Set.of();
    }

    /** Whether it may be flashed. A board has no grants to give. */
    default boolean runsOnBoards() {
        return grants().isEmpty();
    }

    /** Whether it takes β > 0. If not, a field's β is 0 unless one is given, and any other is refused. */
    default boolean denoises() {
        return true;
    }

    /**
     * Whether it keeps x ≥ 0 when the {@link Objective} asks for that. If not, {@code --nonnegative} is refused. The
     * node's {@link LocalSolver} and {@link Objective#prox} keep the bound.
     */
    default boolean honoursNonnegative() {
        return false;
    }

    /**
     * Refuses, before any node is made, options or a network that the algorithm makes no sense for.
     *
     * @param links each node's neighbours, by its number
     * @throws IllegalArgumentException with one line for the user
     */
    default void check(Options options, int[][] links) {}

    /** The δ of an algorithm that adds δ‖x‖²/2 to basis pursuit, so that the audit judges it by that optimum. */
    default double regularisation(Options options) {
        return 0;
    }
}
