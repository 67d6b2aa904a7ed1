package sparrow.tree;

import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Options;
import sparrow.api.Port;

/** The part of a method that the root alone plays. It knows rows by the order in which their readings reach it. */
public abstract class Leader {
    protected final Options options;
    protected final Order order;
    protected final Restriction problem;
    protected final RootSolver solver;
    protected final AnswerRounding rounding;

    protected Leader(NodeSetup node, Order order, int capacity) {
        this.order = order;
        options = node.options();
        problem = new Restriction(node.networkRows(), capacity);
        solver = new RootSolver(problem, options);
        rounding = new AnswerRounding(problem, options);
    }

    protected abstract void start(Neighbourhood network, boolean warm);

    /** Reads the next item of the network's reply to the order. */
    protected abstract void readNext(Coder in);

    /**
     * Works on the next order, which replaces the last. False if the solver's slice of work ran out first.
     *
     * @param last whether no round may follow, so that it must be an answer
     */
    protected abstract boolean decide(boolean last);

    /** Decides for one slice of work, and charges it. */
    final boolean work(Port port, boolean last) {
        long before = solver.beginSlice();
        boolean decided = decide(last);
        port.countWork(solver.flops - before);
        return decided;
    }

    /** The change to the next row's multiplier, in the units of the order for sums. */
    long nextChange() {
        return 0;
    }
}
