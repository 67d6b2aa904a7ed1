package sparrow.instance;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import sparrow.instance.GivensSlice.Stretch;

/**
 * An orthogonal matrix G, as stages of Givens rotations by one angle. Even stages turn the planes
 * (0, 1), (2, 3)… and odd ones (1, 2), (3, 4)…, so a row of G has up to twice as many nonzeros as there are stages.
 */
record Rotations(GivensSlice slice, int stages) {
    /** The angle is 2π/3, as in Fountoulakis and Gondzio's experiments. */
    static final double COS = -0.5;

    static final double SIN = Math.sqrt(0.75);

    static final Loop NOTHING = (from, to) -> {};

    static final int BLOCK = 1 << 16;

    /** The body of a loop over the indices from one bound up to, but not including, the other, which may be lower. */
    interface Loop {
        void run(int from, int to);
    }

    /** Runs a loop whose turns are independent, on all cores if it is long. */
    static void share(int length, Loop loop) {
        if (length <= BLOCK) {
            loop.run(0, length);
        } else {
            IntStream.range(0, (length - 1) / BLOCK + 1)
                    .parallel()
                    .forEach(k -> loop.run(k * BLOCK, (int) Math.min(length, (k + 1L) * BLOCK)));
        }
    }

    /** Multiplies the vector's first entries by G, in place. The loop writes them first. */
    void apply(Loop before, double[] vector) {
        turnInBlocks(before, vector, false, NOTHING);
    }

    /** Multiplies the vector's first entries by Gᵀ, in place. One loop writes them first, and one gets them after. */
    void applyTransposed(Loop before, double[] vector, Loop after) {
        turnInBlocks(before, vector, true, after);
    }

    /** The entries of G's row j from place j − stages to j + stages. No other is nonzero. */
    double[] row(long j) {
        double[] window = new double[2 * stages + 1];
        window[stages] = 1;
        long first = j - stages;
        long start = Math.max(0, first);
        int from = (int) (start - first);
        int to = (int) Math.min(window.length, slice.rankOfA - first);
        for (int stage = stages - 1; stage >= 0; stage--) {
            turnPlanes(window, from + (int) ((start + stage) % 2), to, -SIN);
        }
        return window;
    }

    /**
     * Cores share the memory's bandwidth, so a block goes through all the stages while it is in the cache. Each stage
     * must stay one entry further from the block's ends than the last. The planes near those ends are turned later.
     */
    private void turnInBlocks(Loop before, double[] vector, boolean transposed, Loop after) {
        double sin = transposed ? -SIN : SIN;
        IntUnaryOperator parity = step -> (transposed ? stages - 1 - step : step) % 2;
        for (Stretch stretch : slice.stretches) {
            int offset = stretch.offset();
            share(stretch.under(slice.rankOfA), (from, to) -> {
                before.run(offset + from, offset + to);
                for (int step = 0; step < stages; step++) {
                    turnPlanes(vector, stretch, from + step, to - step, parity.applyAsInt(step), sin);
                }
                after.run(offset + from + stages, offset + to - stages);
            });
        }
        for (int step = 0; step < stages; step++) {
            turnNearEnds(vector, step, parity.applyAsInt(step), sin);
        }
        for (Stretch stretch : slice.stretches) {
            nearEnds(stretch, stages, stages, (from, to) -> after.run(stretch.offset() + from, stretch.offset() + to));
        }
    }

    /** Runs over a stretch's places from that far below a block's end to that far above it, each place once. */
    private void nearEnds(Stretch stretch, int below, int above, Loop loop) {
        int count = stretch.under(slice.rankOfA);
        int done = 0;
        for (long start = 0; done < count; start += BLOCK) {
            int end = (int) Math.min(start, count);
            int to = (int) Math.min(start + above, count);
            loop.run(Math.max(done, end - below), to);
            done = to;
        }
    }

    /** A plane that a border cuts is turned on both sides of it, each side keeping its own entry. */
    private void turnNearEnds(double[] vector, int step, int parity, double sin) {
        List<Stretch> stretches = slice.stretches;
        long size = slice.rankOfA;
        double[][] before = slice.passOn(
                k -> entry(vector, stretches.get(k), stretches.get(k).length() - 1));
        double[][] after = slice.passBack(k -> entry(vector, stretches.get(k), 0));
        for (int k = 0; k < stretches.size(); k++) {
            Stretch stretch = stretches.get(k);
            int count = stretch.under(size);
            int first = stretch.offset();
            int last = first + count - 1;
            // The planes that begin at those places.
            nearEnds(
                    stretch,
                    step + 1,
                    step,
                    (from, to) -> turnPlanes(vector, stretch, from, Math.min(to, count - 1) + 1, parity, sin));
            if ((stretch.start() + parity) % 2 == 1 && stretch.start() > 0 && count > 0) {
                vector[first] = sin * before[k][0] + COS * vector[first];
            }
            if ((stretch.end() + parity) % 2 == 1 && stretch.end() < size) {
                vector[last] = COS * vector[last] - sin * after[k][0];
            }
        }
    }

    private double[] entry(double[] vector, Stretch stretch, int index) {
        return new double[] {index < stretch.under(slice.rankOfA) ? vector[stretch.offset() + index] : 0};
    }

    /** Turns a stage's planes that lie wholly between two places of a stretch. */
    private static void turnPlanes(double[] vector, Stretch stretch, int from, int to, int parity, double sin) {
        int first = from + (int) ((stretch.start() + from + parity) % 2);
        turnPlanes(vector, stretch.offset() + first, stretch.offset() + to, sin);
    }

    /** Turns the whole pairs from one index up to another. */
    private static void turnPlanes(double[] vector, int from, int to, double sin) {
        for (int i = from; i < to - 1; i += 2) {
            double first = vector[i];
            vector[i] = COS * first - sin * vector[i + 1];
            vector[i + 1] = sin * first + COS * vector[i + 1];
        }
    }
}
