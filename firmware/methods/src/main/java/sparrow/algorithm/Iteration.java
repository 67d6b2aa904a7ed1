package sparrow.algorithm;

import sparrow.api.Neighbourhood;
import sparrow.api.Port;

/** The update rule of a method that goes round by round. {@link Rounds} sets its penalty and decides when it stops. */
public interface Iteration {
    int maxBroadcastBytes();

    /** The longest body that it sends to one neighbour. */
    default int maxDirectBytes() {
        return 0;
    }

    /** Begins a solve, from zero unless it is warm. */
    void start(Neighbourhood network, double[] readings, boolean warm);

    /** The penalty ρ for the objective ‖x‖₁ + ‖Ax − b‖²/(2β): the papers' ρ, divided by β when denoising. */
    void setPenalty(double rho);

    /** Whether its nodes hold rows, from which the root guesses the size of x and so ρ. If not, it sets its own ρ. */
    default boolean isByRows() {
        return true;
    }

    /** Whether the polls may revise the ρ that the root first chose. */
    default boolean acceptsRevisions() {
        return true;
    }

    /** Whether polls can tell how near the optimum it is. If not, it runs to the cap, or until it has a proof. */
    default boolean stopsByPolls() {
        return true;
    }

    /** Begins again from zero with steps that cannot grow, unless it has in this solve. All nodes do so at once. */
    default void takeSafeSteps() {}

    /** Goes on with this round as far as the messages at hand allow; true when it is complete. */
    boolean round(Port port);

    /** The estimate's distance from the neighbours' mean in the last round, relative to its size. */
    double disagreement();

    /** Writes this node's part of a poll. */
    void report(ResidualReport report);

    /** Whether the last round proved the estimate optimal to every node, which ends the solve without a poll. */
    default boolean isProved() {
        return false;
    }

    /** Does what remains after the last round, as far as the messages at hand allow; true when it is done. */
    default boolean conclude(Port port) {
        return true;
    }

    /** The present estimate of x. */
    double[] estimate();
}
