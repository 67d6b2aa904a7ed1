package sparrow.ranks;

import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * An operator that is one rank's rows and columns of a matrix. Its sizes and vectors are that rank's own, and all ranks
 * call each of its methods together.
 */
public interface Sliced {
    /** The product with SᵀS, for a matrix S of some of the columns, and this rank's multiply-adds for one with S. */
    record Gram(BiConsumer<double[], double[]> product, long operations) {}

    Ranks ranks();

    /** For those columns, of which this rank may have none. It is empty, on all ranks, if it would save nothing. */
    Optional<Gram> gramOf(int[] columns);

    static Ranks ranksOf(Object operator) {
        return operator instanceof Sliced sliced ? sliced.ranks() : Ranks.alone();
    }
}
