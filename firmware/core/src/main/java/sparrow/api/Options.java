package sparrow.api;

import java.util.Optional;
import java.util.OptionalDouble;

/** How to solve. It is the same at every node. */
public interface Options {
    /** The least tolerance. Doubles hold 16 digits, and a solve loses some. */
    double LEAST_TOLERANCE = 1e-14;

    /** The weight of the ℓ₁ term when denoising, or 0 for basis pursuit. */
    double beta();

    /** Whether x ≥ 0 is a constraint. It never is unless the provider {@link AlgorithmProvider#honoursNonnegative}. */
    default boolean nonnegative() {
        return false;
    }

    /**
     * Whether only the root of the spanning tree needs the answer, as under {@code --answer sink}. The other nodes may
     * then finish with any estimate, as soon as the root needs nothing more from them.
     */
    default boolean answerAtRootOnly() {
        return false;
    }

    /** The relative error sought. {@link Status#CONVERGED} promises ten times this. */
    double tolerance();

    /** The cap on rounds, at which a solve must end with {@link Status#ROUND_LIMIT}. */
    int maxRounds();

    /** Whether the nodes decide when to stop. If not, they run exactly {@link #maxRounds} rounds. */
    boolean ownStop();

    /** The user's {@code --rho}, or empty for the nodes to choose their penalty. */
    OptionalDouble rho();

    /** One of the algorithm's {@link Parameter}s, or another option of the method by its name, such as "codec". */
    Optional<String> value(String name);

    /**
     * A parameter as a number.
     *
     * @throws IllegalArgumentException if it is absent, or is not a finite number
     */
    default double number(String name) {
        String text = value(name).orElse("");
        if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
                || Double.isInfinite(Double.parseDouble(text))) {
            throw new IllegalArgumentException("--param " + name + "=" + text + " is not a number");
        }
        return Double.parseDouble(text);
    }
}
