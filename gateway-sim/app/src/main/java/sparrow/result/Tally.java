package sparrow.result;

import java.util.List;
import java.util.stream.IntStream;
import sparrow.api.Status;

/**
 * What solves add up to. Its size does not depend on how many there were.
 *
 * @param nodes by number, each node's ledger over every solve, and its state in the last
 */
public record Tally(int solves, int convergedSolves, Totals totals, List<NodeResult> nodes, Lifetime lifetime) {
    static Tally of(SolveResult solve) {
        boolean converged = solve.totals().status() == Status.CONVERGED;
        return new Tally(1, converged ? 1 : 0, solve.totals(), solve.nodes(), Lifetime.of(solve.span(), converged));
    }

    Tally with(Lifetime other) {
        return new Tally(solves, convergedSolves, totals, nodes, other);
    }

    Tally followedBy(Tally later) {
        return new Tally(
                solves + later.solves,
                convergedSolves + later.convergedSolves,
                totals.followedBy(later.totals),
                IntStream.range(0, nodes.size())
                        .mapToObj(node -> nodes.get(node).followedBy(later.nodes.get(node)))
                        .toList(),
                lifetime.followedBy(later.lifetime));
    }
}
