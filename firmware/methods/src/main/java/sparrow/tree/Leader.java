package sparrow.tree;

import sparrow.api.Neighbourhood;
import sparrow.api.Options;

/** The part of a method that the root alone plays. It knows rows by the order in which their readings reach it. */
public abstract class Leader {
    protected final Options options;
    protected final Restriction problem;
    protected final RootSolver solver;
    protected final AnswerRounding rounding;

    /** By slot. */
    protected final double[] answer;

    /** The operations that have yet to be charged, beside the solver's. */
    protected long flops;

    protected Leader(Options options, int maxRows, int capacity) {
        this.options = options;
        problem = new Restriction(maxRows, capacity);
        solver = new RootSolver(problem, options);
        rounding = new AnswerRounding(problem, options);
        answer = new double[capacity];
    }

    protected abstract void start(Neighbourhood network, boolean warm, Order opening);

    /** Reads the next item of the network's reply to that order. */
    protected abstract void read(Order order, BitQueue in);

    /**
     * Works on the next order, which replaces the last. False if it stopped for a while, with the order unchanged.
     *
     * @param last whether no round may follow, so that it must be an answer
     */
    protected abstract boolean decide(Order order, boolean last);

    /** The change to a row's multiplier, in the units of the order for sums. */
    long change(int row) {
        return 0;
    }

    /** The operations since this was last called. */
    protected long takeFlops() {
        long taken = flops + solver.takeFlops();
        flops = 0;
        return taken;
    }
}
