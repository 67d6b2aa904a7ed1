package sparrow.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.MalformedMessageException;

class DiagonalPenaltyTest {
    @Test
    void aNodeThatReadsTheVerdictsHoldsTheRootsLevels() {
        for (int seed = 0; seed < 50; seed++) {
            var random = new SplittableRandom(seed);
            int n = 1 + random.nextInt(seed % 2 == 0 ? 300 : 5000);
            var root = new Root(n);
            var levels = new DiagonalPenalty(n, true);
            var heard = new RootDecision(levels);
            levels.apply(read(heard, root.decision, levels).changes);
            for (int round = 8; round < 100; round += 8) {
                // A fresh support at each poll makes the longest decisions.
                double density = random.nextDouble();
                double[] x = random.doubles(n).map(u -> u < density ? 1 + u : 0).toArray();
                root.poll(x, Math.scalb(1.0, random.nextInt(-9, 9)));
                levels.apply(read(heard, root.decision, levels).changes);
                assertThat(all(levels)).as("seed %d", seed).isEqualTo(all(root.levels));
            }
        }
    }

    @Test
    void anEntryThatDriftsSoftensAndOneInDisputeStiffensAsDoTheZeros() {
        double[] x = {0, 1, 0};
        var drifting = new Root(3);
        var disputed = new Root(3);
        for (int round = 8; round < 200; round += 8) {
            drifting.poll(x, 100);
            disputed.poll(x, 0.01);
        }
        assertThat(all(drifting.levels)).containsExactly(3, -3, 3);
        assertThat(all(disputed.levels)).containsExactly(3, 3, 3);
    }

    @Test
    void aSupportTooLargeToListIsNotStiffened() {
        double[] x = IntStream.range(0, 200).mapToDouble(i -> 1 + i).toArray();
        var root = new Root(x.length);
        for (int round = 8; round < 200; round += 8) {
            root.poll(x, 100);
        }
        int unlisted = x.length - root.levels.capacity();
        assertThat(Arrays.copyOf(all(root.levels), unlisted)).containsOnly(0);
        assertThat(Arrays.copyOfRange(all(root.levels), unlisted, x.length)).containsOnly(-3);
    }

    @Test
    void refusesMoreListedEntriesThanAReportHolds() {
        var levels = new DiagonalPenalty(1000, true);
        var changes = new LevelChanges(levels);
        changes.begin(0);
        for (int entry = 0; entry <= levels.capacity(); entry++) {
            changes.add(entry, 1);
        }
        assertThatThrownBy(() -> levels.apply(changes)).isInstanceOf(MalformedMessageException.class);
    }

    @Test
    void aBalanceKeepsItsSizeOnTheWayUp() {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 200; trial++) {
            double gap = Math.pow(10, random.nextDouble(-100, 100));
            double balance = Math.pow(10, random.nextDouble(-4, 4));
            var child = new PerEntryResiduals(1);
            child.add(balance * gap, gap);
            var parent = new PerEntryResiduals(1);
            parent.add(0, 0);
            byte[] report = bytes(child::write, PerEntryResiduals.maxBytes(1));
            parent.read(new BitReader().wrap(report, report.length));
            assertThat(parent.of(0) / balance).isBetween(Math.sqrt(0.5), Math.sqrt(2));
        }
    }

    /** A root that has opened a cold solve. */
    private static final class Root {
        final DiagonalPenalty levels;
        final RootDecision decision;
        private final DiagonalPenaltyTuner tuner;

        Root(int unknowns) {
            levels = new DiagonalPenalty(unknowns, true);
            decision = new RootDecision(levels);
            decision.goOn(RootDecision.Action.GO_ON_WITH_LEVELS, 8, 1);
            tuner = new DiagonalPenaltyTuner(levels);
            tuner.open(decision.changes);
            levels.apply(decision.changes);
        }

        /** A poll at which every listed entry has that balance. */
        void poll(double[] x, double balance) {
            var residuals = new PerEntryResiduals(levels.capacity());
            for (int k = 0; k < levels.listedCount(); k++) {
                residuals.add(balance, 1);
            }
            tuner.revise(residuals, x, 0.1, decision.changes);
            levels.apply(decision.changes);
        }
    }

    private static RootDecision read(RootDecision heard, RootDecision sent, DiagonalPenalty levels) {
        byte[] message = bytes(sent::write, RootDecision.maxBytes(levels.unknowns(), levels.capacity()));
        heard.read(new BitReader().wrap(message, message.length));
        return heard;
    }

    private static int[] all(DiagonalPenalty levels) {
        return IntStream.range(0, levels.unknowns()).map(levels::of).toArray();
    }

    private static byte[] bytes(Consumer<BitWriter> writer, int maxBytes) {
        byte[] buffer = new byte[maxBytes];
        BitWriter out = new BitWriter().wrap(buffer);
        writer.accept(out);
        return Arrays.copyOf(buffer, out.finish());
    }
}
