package sparrow.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The certificate rests on this: the true sum is always within the root's bound of its estimate. */
class CorrelationsTest {
    private static final int NODES = 12;
    private static final int COLUMNS = 300;

    @Test
    void theBoundHoldsEvenWhereEveryNodeRoundsTheSameWay() {
        double tightest = 0;
        for (int seed = 0; seed < 20; seed++) {
            tightest = Math.max(tightest, worstShareOfBound(new Random(seed), seed % 2 == 0));
        }
        // Equal rows come close to the bound, so a bound that were any smaller would fail.
        assertThat(tightest).isBetween(0.9, 1.0);
    }

    /** Sums along a chain, a row to a node, for a λ that keeps moving and columns that come and go. */
    private static double worstShareOfBound(Random random, boolean equalRows) {
        double[] weights = random.doubles(COLUMNS, 0.5, 2).toArray();
        double[][] rows = new double[NODES][];
        var sizes = new RowFacts[NODES];
        boolean[] summed = new boolean[COLUMNS];
        Arrays.fill(summed, true);
        var order = new Order(COLUMNS, true);
        var nodes = new RunningSums[NODES];
        var problem = new Restriction(NODES, 1);
        problem.rows = NODES;
        for (int i = 0; i < NODES; i++) {
            rows[i] = equalRows && i > 0
                    ? rows[0]
                    : random.doubles(COLUMNS, -1, 1).toArray();
            sizes[i] = new RowFacts();
            sizes[i].measure(rows[i], weights, summed);
            nodes[i] = new RunningSums(order);
            problem.setRow(i, 0);
        }
        var sums = new Correlations(sizes, order, false);
        double[] lambda = new double[NODES];
        double worst = 0;
        sums.start(NODES);
        for (int pass = 0; pass < 8; pass++) {
            double shared = random.nextGaussian();
            double move = Math.pow(0.1, pass);
            Arrays.setAll(lambda, i -> lambda[i] + move * (equalRows ? shared : random.nextGaussian()));
            sums.aim(problem, lambda);
            order.begin(Order.Kind.SUMS);
            for (int j = 0; j < COLUMNS; j += 1 + random.nextInt(3)) {
                order.list(j, 0);
            }
            sums.request(Math.pow(0.1, 1 + random.nextInt(8)), false);
            BitQueue stream = new BitQueue(1 << 16);
            for (int i = 0; i < NODES; i++) {
                nodes[i].add(rows[i], sizes[i].change(sums.nextChange(), order.unit), weights, summed);
                nodes[i].rewind();
                while (i > 0 && nodes[i].hasNext()) {
                    nodes[i].codeNext(stream.reader);
                }
                nodes[i].rewind();
                while (nodes[i].hasNext()) {
                    nodes[i].codeNext(stream.writer);
                }
            }
            while (stream.size() > 0) {
                sums.readNext(stream.reader);
            }
            for (int j = 0; j < COLUMNS; j++) {
                double truth = 0;
                for (int i = 0; i < NODES; i++) {
                    truth += lambda[i] * rows[i][j] / weights[j];
                }
                worst = Math.max(worst, Math.abs(Math.abs(truth) - sums.size(j)) / sums.error(j));
            }
        }
        return worst;
    }
}
