package sparrow.codec;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.Codec;
import sparrow.numeric.LaneSums;
import sparrow.numeric.Workspace;

/**
 * The change since the last message, in whole steps of a size that follows the largest change.
 *
 * <p>The step is a power of two. Sums of public copies are therefore exact, and an entry that returns to zero gets
 * there exactly and costs nothing after. Entries that moved lately are <em>live</em>: they will probably move again,
 * the same way, by one step, so a message lists only the exceptions. Other entries cost more to name, and wait until
 * they have further to go. docs/internals/protocol.md has the layout.
 */
final class AdaptiveCodec implements Codec {
    private static final double ROUND_UP_FROM = 0.6;
    private static final double WAKE_FROM = 0.85;

    /** The largest change is under 2 / share steps. */
    private static final int MOST_STEPS = 14;

    // The workspace's sets of entries.
    private static final int MOVING = 0;
    private static final int LIVE = 1;
    private static final int WAKING = 2;
    private static final int FAR = 3;
    private static final int FALLING = 4;
    private static final int CHOSEN = 5;

    /** Changes are sorted by their size in parts of a step. Each threshold is a whole number of parts. */
    private static final int PARTS = 20;

    /** Adding this rounds a double to a whole number, and leaves that in its low bits. */
    private static final double ROUNDER = 0x1.8p52;

    /** For each size, by its low bits: whether it moves, wakes, goes far and falls, as bits 0, 16, 32 and 48. */
    private static final long[] SORTS = new long[1024];

    static {
        for (int parts = -SORTS.length / 2; parts < SORTS.length / 2; parts++) {
            double size = Math.abs(parts + 0.5) / PARTS;
            SORTS[parts & (SORTS.length - 1)] = (size > ROUND_UP_FROM ? 1 : 0)
                    | (size > WAKE_FROM ? 1L << 16 : 0)
                    | (size > 1 + ROUND_UP_FROM ? 1L << 32 : 0)
                    | (parts < 0 ? 1L << 48 : 0);
        }
    }

    private final int length;
    private final Supplier<Workspace> workspaces;
    private final Histories histories;
    private final Halvings halvings;
    private final long[] everyEntry;

    /** The step is the largest power of two within this share of the largest change. */
    private double share = 0.35;

    AdaptiveCodec(int length, int neighbourCount, Supplier<Workspace> workspaces, SharedMoves.@Nullable Around shared) {
        if (length >= Moves.LONGEST) {
            throw new IllegalArgumentException("the adaptive codec takes fewer than " + Moves.LONGEST + " entries");
        }
        this.length = length;
        this.workspaces = workspaces;
        everyEntry = new long[BitSubsets.words(length)];
        Arrays.setAll(everyEntry, word -> -1L >>> Math.max(0, (word + 1) * Long.SIZE - length));
        histories = new Histories(length, neighbourCount, shared);
        halvings = new Halvings(length);
    }

    @Override
    public int maxBytes() {
        return CodecKind.ADAPTIVE.maxBytes(length);
    }

    @Override
    public boolean sendsChanges() {
        return true;
    }

    @Override
    public void reset() {
        histories.clear();
    }

    @Override
    public void setStepShare(double stepShare) {
        share = stepShare;
    }

    @Override
    public void setHalvings(int entry, int count) {
        halvings.set(entry, count);
    }

    @Override
    public void encode(double[] x, double[] publicCopy, BitWriter out) {
        Workspace workspace = workspaces.get();
        long[][] sets = workspace.bitSets;
        double[] change = workspace.vectors[0];
        long start = out.position();
        MoveHistory own = histories.beginOwn();
        measureChange(x, publicCopy, change);
        writeStep(LaneSums.maxAbs(change, workspace.vectors[1]), own, out);
        int live = own.markLiveEntries(sets[LIVE]);
        countParts(change, 1 / Moves.step(own.exponent), workspace.vectors[1]);
        classify(workspace.vectors[1], sets);
        int moved = writeMoves(sets[MOVING], sets[LIVE], live, 0, own, workspace, out);
        moved += writeMoves(sets[WAKING], everyEntry, length, moved, own, workspace, out);
        histories.endOwn(own, out, start, workspace.moves, moved);
        Moves.apply(workspace.moves, moved, own.exponent, halvings, publicCopy, workspace);
    }

    @Override
    public void addTo(double[] sum, int neighbour, BitReader in) {
        histories.addTo(sum, neighbour, in, halvings, workspaces.get());
    }

    /** Writes each entry's change, doubled as often as its step is halved. */
    private void measureChange(double[] x, double[] publicCopy, double[] change) {
        scaleDifference(halvings.usualDoubling(), x, publicCopy, change);
        for (int k = 0; k < halvings.exceptionCount(); k++) {
            int i = halvings.exception(k);
            change[i] = (x[i] - publicCopy[i]) * halvings.exceptionDoubling(k);
        }
    }

    private static void scaleDifference(double factor, double[] a, double[] b, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (a[i] - b[i]) * factor;
        }
    }

    private void writeStep(double largestChange, MoveHistory own, BitWriter out) {
        int wanted = largestChange == 0 ? own.exponent : Math.getExponent(share * largestChange);
        int exponent = Math.max(Double.MIN_EXPONENT, Math.min(Double.MAX_EXPONENT, wanted));
        int rise = exponent - own.exponent;
        out.gamma(((rise << 1) ^ (rise >> 31)) + 1);
        own.exponent = exponent;
    }

    /** Leaves each change's parts of a step, rounded down, in the low bits of a double. */
    private static void countParts(double[] change, double perStep, double[] parts) {
        for (int i = 0; i < change.length; i++) {
            parts[i] = (change[i] * perStep * PARTS - 0.5) + ROUNDER;
        }
    }

    /** Sorts the entries into the sets, sixteen at a time, with no branch for the processor to guess. */
    private void classify(double[] parts, long[][] sets) {
        for (int word = 0; word < everyEntry.length; word++) {
            long moving = 0;
            long waking = 0;
            long far = 0;
            long falling = 0;
            for (int shift = 0; shift < Long.SIZE; shift += 16) {
                long sorts = sort16(parts, word * Long.SIZE + shift);
                moving |= (sorts & 0xFFFF) << shift;
                waking |= (sorts >>> 16 & 0xFFFF) << shift;
                far |= (sorts >>> 32 & 0xFFFF) << shift;
                falling |= sorts >>> 48 << shift;
            }
            sets[MOVING][word] = moving & sets[LIVE][word];
            sets[WAKING][word] = waking & ~sets[LIVE][word];
            sets[FAR][word] = far;
            sets[FALLING][word] = falling;
        }
    }

    private static long sort16(double[] parts, int first) {
        if (first + 16 <= parts.length) {
            return sort4(parts, first)
                    + (sort4(parts, first + 4) << 4)
                    + (sort4(parts, first + 8) << 8)
                    + (sort4(parts, first + 12) << 12);
        }
        long sorts = 0;
        for (int i = parts.length - 1; i >= first; i--) {
            sorts = 2 * sorts + sort(parts[i]);
        }
        return sorts;
    }

    private static long sort4(double[] parts, int i) {
        return sort(parts[i]) + (sort(parts[i + 1]) << 1) + (sort(parts[i + 2]) << 2) + (sort(parts[i + 3]) << 3);
    }

    private static long sort(double parts) {
        return SORTS[(int) Double.doubleToRawLongBits(parts) & (SORTS.length - 1)];
    }

    /**
     * Writes those of a set that move; of them, those that turn round, those that go further than one step, and how
     * far. Lists their moves from {@code start} on, and returns how many there are.
     */
    private int writeMoves(
            long[] moving, long[] set, int size, int start, MoveHistory own, Workspace workspace, BitWriter out) {
        int words = everyEntry.length;
        int[] ranks = workspace.indices;
        long[] chosen = workspace.bitSets[CHOSEN];
        int count = BitSubsets.write(out, moving, set, size, words, ranks);
        if (count == 0) {
            return 0;
        }
        turn(moving, workspace.bitSets[FALLING], own, chosen);
        BitSubsets.write(out, chosen, moving, count, words, ranks);
        Moves.list(moving, own, workspace.moves, start);
        int far = BitSubsets.listRanks(workspace.bitSets[FAR], false, moving, words, ranks);
        Subsets.write(out, ranks, far, count);
        lengthen(ranks, far, start, own.exponent, workspace);
        Subsets.writeGaps(out, workspace.totals, far, 0);
        return count;
    }

    private static void turn(long[] moving, long[] falling, MoveHistory own, long[] turning) {
        for (int word = 0; word < own.falling.length; word++) {
            turning[word] = moving[word] & (own.falling[word] ^ falling[word]);
            own.falling[word] ^= turning[word];
        }
    }

    /** Gives the moves of those ranks their further steps, and leaves the running totals of these, counted from −1. */
    private static void lengthen(int[] ranks, int count, int start, int exponent, Workspace workspace) {
        double[] change = workspace.vectors[0];
        double perStep = 1 / Moves.step(exponent);
        for (int k = 0, total = -1; k < count; k++) {
            int place = start + ranks[k];
            int wanted = (int) (Math.abs(change[Moves.entry(workspace.moves[place])]) * perStep + (1 - ROUND_UP_FROM));
            int further = Math.max(2, Math.min(MOST_STEPS, wanted)) - 1;
            workspace.moves[place] += further;
            total += further;
            workspace.totals[k] = total;
        }
    }
}
