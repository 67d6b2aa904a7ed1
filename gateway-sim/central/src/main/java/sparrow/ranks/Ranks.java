package sparrow.ranks;

import java.util.function.IntToDoubleFunction;
import sparrow.numeric.Vectors;

/**
 * The processes that share a problem, as one of them sees them. All must ask for the same sums and maxima in the same
 * order, and all get the same bits, so they take the same branches.
 */
public interface Ranks {
    /** One process with the whole problem. */
    static Ranks alone() {
        return new Alone(0, 1);
    }

    /** This one's number, from 0. */
    int index();

    int count();

    double sum(double share);

    /** The sum of the shares of the ranks with lower numbers. */
    double sumBefore(double share);

    double max(double own);

    /** Trades the array's content for as many values from that rank, which does the same. */
    void swap(int with, double[] values);

    /** The sum of the terms of all ranks, of which this one has that many. */
    default double sum(int terms, IntToDoubleFunction term) {
        double share = 0;
        for (int k = 0; k < terms; k++) {
            share += term.applyAsDouble(k);
        }
        return sum(share);
    }

    /** The largest of the terms of all ranks, or −∞ if there is none. */
    default double max(int terms, IntToDoubleFunction term) {
        double own = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < terms; k++) {
            own = Math.max(own, term.applyAsDouble(k));
        }
        return max(own);
    }

    /** For counts up to 2⁵³. */
    default long total(long share) {
        return (long) sum((double) share);
    }

    default double min(double own) {
        return -max(-own);
    }

    default boolean all(boolean own) {
        return max(own ? 0 : 1) == 0;
    }

    /** The length of a vector of which each rank has a slice. */
    default double norm(double[] slice) {
        return Math.sqrt(sum(Vectors.squaredNorm(slice)));
    }

    default double distance(double[] slice, double[] other) {
        return Math.sqrt(sum(Vectors.squaredDistance(slice, other)));
    }
}
