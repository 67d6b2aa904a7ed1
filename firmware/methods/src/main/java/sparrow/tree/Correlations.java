package sparrow.tree;

import java.util.Arrays;
import sparrow.api.BitReader;
import sparrow.numeric.Vectors;
import sparrow.tree.Order.Kind;

/**
 * What the root knows of aⱼᵀλ/wⱼ for every column j: an estimate from the nodes' {@link RunningSums}, and a bound on
 * its error that holds in the worst case. Four things make up the bound: half a step for each node, the change to λ
 * that the sums have not yet seen, the error of λ itself, and floating-point rounding.
 */
final class Correlations {
    /** How far a bound must stay above floating-point rounding to be worth asking for. */
    private static final int ROUNDOFF_MARGIN = 128;

    /** The most that a change of length 1 in the scaled λ adds to a sum. */
    double gain;

    private final RowFacts[] facts;
    private final Order order;
    private final boolean nonnegative;
    private final RunningSums estimates;
    private final double[] bounds;
    private final double[] wanted;
    private final double[] sent;
    private final double[] scratch;
    private final long[] changes;

    private int rows;
    private int nodes;
    private int nextRow;
    private double step;
    private double aimError;
    private double drift;
    private double roundoff;

    Correlations(RowFacts[] facts, Order order, boolean nonnegative) {
        this.facts = facts;
        this.order = order;
        this.nonnegative = nonnegative;
        estimates = new RunningSums(order);
        bounds = new double[order.unknowns()];
        wanted = new double[facts.length];
        sent = new double[facts.length];
        scratch = new double[facts.length];
        changes = new long[facts.length];
    }

    void start(int networkSize) {
        nodes = networkSize;
        clear();
    }

    /** Starts from λ = 0, as the nodes do. */
    void clear() {
        step = 0;
        roundoff = 0;
        Arrays.fill(estimates.carry, 0);
        Arrays.fill(bounds, 0);
        Arrays.fill(sent, 0);
    }

    /** Turns to a new λ, given for the scaled rows. */
    void aim(Restriction problem, double[] multipliers) {
        rows = problem.rows;
        problem.scaleRows(multipliers, wanted);
        drift = reach(true);
        for (int i = 0; i < rows; i++) {
            scratch[i] = problem.rowScales[i] * facts[i].largest;
        }
        gain = Vectors.norm(scratch, rows);
    }

    /** Makes the bounds hold for every λ within that distance of the one aimed at. */
    void allowFor(double dualError) {
        aimError = dualError * gain;
    }

    /** The estimate's size; under x ≥ 0, where only a positive sum matters, the estimate itself. */
    double size(int j) {
        return nonnegative ? estimates.carry[j] : Math.abs(estimates.carry[j]);
    }

    /** The true size is within this of the estimate's. */
    double error(int j) {
        return bounds[j] + drift + aimError + roundoff;
    }

    /** The bound that the last pass left on the columns it covered. */
    double lastBound() {
        return step * nodes / 2;
    }

    /** How many standard deviations of a pass's noise its bound is. */
    double deviationsInBound() {
        return Math.sqrt(3.0 * nodes);
    }

    /** Whether finer steps than the last would tell more. */
    boolean canRefine() {
        return lastBound() > Math.max(leastBound(), aimError);
    }

    /** The size that a sum would have if the rows were unrelated: of λ, or of the change that the nodes lack. */
    double spread(boolean ofChange) {
        for (int i = 0; i < rows; i++) {
            scratch[i] = (wanted[i] - (ofChange ? sent[i] : 0)) * facts[i].typical;
        }
        return Vectors.norm(scratch, rows);
    }

    /** Whether it is cheaper, or far more exact, to sum λ from nothing than to sum its change. */
    boolean prefersFresh() {
        return spread(true) > spread(false) || roundoff > leastBound() / 4;
    }

    /** Completes an order for the sums of the marked columns, each to within about that bound. */
    void request(double bound, boolean fresh) {
        if (fresh) {
            clear();
        }
        step = Order.carried(2 * Math.max(bound, leastBound()) / nodes);
        order.kind = Kind.SUMS;
        order.fresh = fresh;
        order.step = step;
        // Rounding λ to whole units then adds at most an eighth to the bound.
        order.unit = Order.carried(lastBound() / (4.0 * Math.max(rows, nodes)));
        long widest = 0;
        double moved = 0;
        for (int i = 0; i < rows; i++) {
            changes[i] = Math.round((wanted[i] - sent[i]) * facts[i].largest / order.unit);
            double change = facts[i].change(changes[i], order.unit);
            sent[i] += change;
            moved += Math.abs(change) * facts[i].largest;
            widest |= Coder.fold(changes[i]);
        }
        order.precision = Coder.width(widest);
        for (int j = 0; j < bounds.length; j++) {
            bounds[j] = order.isListed(j) ? lastBound() : bounds[j] + moved;
        }
        drift = reach(true);
        roundoff += roundoffOf(moved + lastBound()) + 0x1p-52 * reach(false);
        estimates.rewind();
        nextRow = 0;
    }

    long nextChange() {
        return changes[nextRow++];
    }

    void readNext(Coder in) {
        BitReader.require(estimates.hasNext());
        do {
            estimates.codeNext(in); // The last bytes may stand for many sums.
        } while (in.queue().size() == 0 && estimates.hasNext());
    }

    /** The most that λ, or the change to it that the nodes lack, can add to any sum. */
    private double reach(boolean ofChange) {
        double sum = 0;
        for (int i = 0; i < rows; i++) {
            sum += Math.abs(wanted[i] - (ofChange ? sent[i] : 0)) * facts[i].largest;
        }
        return sum;
    }

    private double leastBound() {
        return Math.max(ROUNDOFF_MARGIN * roundoffOf(reach(false)), nodes * Double.MIN_NORMAL);
    }

    /** Each row and each hop rounds a few times, by at most 2⁻⁵³ of all that is being summed. */
    private double roundoffOf(double mass) {
        return 0x1p-53 * (rows + 4.0 * nodes + 4) * mass;
    }
}
