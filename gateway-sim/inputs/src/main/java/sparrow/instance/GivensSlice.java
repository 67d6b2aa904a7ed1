package sparrow.instance;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import sparrow.ranks.Ranks;

/**
 * One rank's places in a {@code givens} problem. Place i stands for row i and for the columns that start there.
 *
 * <p>The places form a ring, which is folded in two, since U turns each row against its mirror image. A rank holds a
 * stretch of the first half and its mirror image in the second. So U needs no other rank, and the stretches border only
 * on those of the ranks just before and after. The last rank's two stretches meet, and count as one. A lone rank thus
 * has one stretch, the whole ring.
 */
final class GivensSlice {
    private static final int PIECE = 1 << 16;

    final Ranks ranks;

    /** The places of all ranks. Rows beyond twice the columns are all zeros, and need none. */
    final long ring;

    /** How many places, from the first, have a singular value. */
    final long rankOfA;

    /** How many times the columns beyond those go round the ring, the last time perhaps in part. */
    final int blocks;

    final List<Stretch> stretches;

    private final long columns;

    /** The places from {@code start}, which lie from {@code offset} in this rank's vectors. */
    record Stretch(long start, int offset, int length) {
        /** How many of its places are under a bound. */
        int under(long bound) {
            return (int) Math.max(0, Math.min(length, bound - start));
        }
    }

    GivensSlice(long rows, long columns, Ranks ranks) {
        this.ranks = ranks;
        this.columns = columns;
        blocks = (int) Math.min(Integer.MAX_VALUE, (columns - 1) / rows);
        rankOfA = Math.min(rows, columns);
        ring = Math.min(rows, 2 * rankOfA);
        stretches = stretchesOf(ranks.index());
    }

    private List<Stretch> stretchesOf(int rank) {
        long from = cut(rank);
        if (rank == ranks.count() - 1) {
            return List.of(new Stretch(from, 0, Math.toIntExact(ring - 2 * from)));
        }
        int length = Math.toIntExact(cut(rank + 1) - from);
        return List.of(new Stretch(from, 0, length), new Stretch(ring - from - length, length, length));
    }

    /** The cuts give each rank as many columns. The mirror images of the first places may have none. */
    private long cut(int rank) {
        long before = share(rankOfA, rank);
        long single = ring - rankOfA;
        return before <= single ? before : single + (before - single) / 2;
    }

    /** How much of a total falls to the ranks before that one. */
    long share(long total, int rank) {
        return total / ranks.count() * rank + total % ranks.count() * rank / ranks.count();
    }

    /** No rank has a shorter stretch. */
    long shortest() {
        return ranks.count() == 1 ? ring : rankOfA / ranks.count() / 2;
    }

    /** How many of this rank's places are under a bound. They come first in its vectors. */
    int under(long bound) {
        return stretches.stream().mapToInt(stretch -> stretch.under(bound)).sum();
    }

    /** The columns that start in a stretch of this rank's on that turn round the ring. */
    Stretch columnRun(int turn, Stretch stretch) {
        return new Stretch(
                turn * ring + stretch.start, turn * under(ring) + stretch.offset, stretch.under(columns - turn * ring));
    }

    /** Rank 0 takes the runs in the order of the ring, which is up the ranks and down again, and each in pieces. */
    void gather(double[] x, Consumer<double[]> sink) {
        int own = ranks.index();
        for (int turn = 0; turn <= blocks; turn++) {
            for (int step = 0; step < 2 * ranks.count() - 1; step++) {
                int owner = Math.min(step, 2 * ranks.count() - 2 - step);
                Stretch run = columnRun(turn, stretchesOf(owner).get(step / ranks.count()));
                for (int done = 0; (own == owner || own == 0) && done < run.length; done += PIECE) {
                    double[] piece = new double[Math.min(PIECE, run.length - done)];
                    if (own == owner) {
                        System.arraycopy(x, run.offset + done, piece, 0, piece.length);
                    }
                    if (owner > 0) {
                        ranks.swap(own == 0 ? owner : 0, piece);
                    }
                    if (own == 0) {
                        sink.accept(piece);
                    }
                }
            }
        }
    }

    /** Each stretch gives values to the next on the ring. This returns what each got from the one before. */
    double[][] passOn(IntFunction<double[]> ofStretch) {
        return pass(ofStretch, stretches.size() - 1, 0);
    }

    /** Each stretch gives values to the one before it, and gets as many from the next. */
    double[][] passBack(IntFunction<double[]> ofStretch) {
        return pass(ofStretch, 0, stretches.size() - 1);
    }

    /** One stretch gives to the lower rank and one takes from it. Rank 0 closes the ring by itself. */
    private double[][] pass(IntFunction<double[]> ofStretch, int givesDown, int takesFromBelow) {
        double[][] got = new double[stretches.size()][];
        got[takesFromBelow] = ofStretch.apply(givesDown);
        // Neighbours pair off by parity, so that no rank waits for a chain of others.
        for (int turn = 0; turn < 2; turn++) {
            boolean upwards = turn == ranks.index() % 2;
            if (upwards && stretches.size() == 2) {
                got[givesDown] = ofStretch.apply(takesFromBelow);
                ranks.swap(ranks.index() + 1, got[givesDown]);
            } else if (!upwards && ranks.index() > 0) {
                ranks.swap(ranks.index() - 1, got[takesFromBelow]);
            }
        }
        return got;
    }

    /** For each stretch, the sum of the counts of all that come before it on the ring. */
    long[] countsBefore(long[] counts) {
        long second = counts.length == 2 ? counts[1] : 0;
        long beforeFirst = (long) ranks.sumBefore((double) counts[0]);
        long beforeSecond = ranks.total(counts[0] + second) - (long) ranks.sumBefore((double) second) - second;
        return counts.length == 2 ? new long[] {beforeFirst, beforeSecond} : new long[] {beforeFirst};
    }
}
