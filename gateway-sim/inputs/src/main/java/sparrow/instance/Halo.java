package sparrow.instance;

import java.util.function.BiConsumer;
import sparrow.instance.GivensSlice.Stretch;
import sparrow.ranks.Blocks;

/** A vector over the ring's places, as one rank sees it: its own entries, and those within some reach of them. */
final class Halo {
    /** Cores share the memory's bandwidth, so the work is done in windows that fit the cache. */
    static final int WINDOW = 1 << 12;

    /** Writes each entry j of this rank's, between two indices, at j + shift. */
    interface Source {
        void write(int from, int to, double[] window, int shift);

        static Source of(double[] vector) {
            return (from, to, window, shift) -> System.arraycopy(vector, from, window, from + shift, to - from);
        }
    }

    private final GivensSlice slice;
    private final int reach;
    private final Source source;
    private double[][] before;
    private double[][] after;

    /** Trades with the neighbours. A stretch that is shorter than the reach passes on what it was passed. */
    Halo(GivensSlice slice, int reach, Source source) {
        this.slice = slice;
        this.reach = reach;
        this.source = source;
        before = new double[slice.stretches.size()][reach];
        after = before;
        for (long known = 0; known < reach; known += slice.ranks.count() == 1 ? reach : slice.shortest()) {
            before = slice.passOn(k -> read(k, slice.stretches.get(k).length() - reach, reach, new double[reach]));
            after = slice.passBack(k -> read(k, 0, reach, new double[reach]));
        }
    }

    /** Hands out the places that have a singular value, part by part. A window also has the reach on either side. */
    void eachWindow(BiConsumer<Stretch, double[]> work) {
        for (int number = 0; number < before.length; number++) {
            int k = number;
            Stretch stretch = slice.stretches.get(k);
            Blocks.each(stretch.under(slice.rankOfA), (from, to) -> {
                double[] window = new double[Math.min(WINDOW, to - from) + 2 * reach];
                for (int first = from; first < to; first += WINDOW) {
                    var part = new Stretch(
                            stretch.start() + first, stretch.offset() + first, Math.min(WINDOW, to - first));
                    work.accept(part, read(k, first - reach, part.length() + 2 * reach, window));
                }
            });
        }
    }

    /** Fills the window with that many entries from a place, which is counted from the start of stretch k. */
    private double[] read(int k, int from, int count, double[] window) {
        Stretch stretch = slice.stretches.get(k);
        for (int i = from; i < 0; i++) {
            window[i - from] = before[k][reach + i];
        }
        int first = Math.max(from, 0);
        int end = Math.min(from + count, stretch.under(slice.rankOfA));
        if (first < end) {
            source.write(stretch.offset() + first, stretch.offset() + end, window, -stretch.offset() - from);
        }
        for (int i = stretch.length(); i < from + count; i++) {
            window[i - from] = after[k][i - stretch.length()];
        }
        return window;
    }
}
