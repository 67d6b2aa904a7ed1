package sparrow.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import sparrow.problem.Problem;

/**
 * A network, and where a problem's rows lie in it.
 *
 * @param dealtRows for each node, the numbers of its rows; none for a relay
 * @param physical whether its links stand for radios, measured or placed, where a paper's graph stands for itself
 */
public record Placement(Network network, int[][] dealtRows, boolean physical) {
    /** Consecutive blocks by rising id. Where they cannot be equal, the first nodes hold one row more. */
    static int[][] inBlocks(int rows, int nodes) {
        IntUnaryOperator firstRow = node -> node * (rows / nodes) + Math.min(node, rows % nodes);
        int[][] dealt = new int[nodes][];
        Arrays.setAll(
                dealt,
                node -> IntStream.range(firstRow.applyAsInt(node), firstRow.applyAsInt(node + 1))
                        .toArray());
        return dealt;
    }

    /** The problem as the network has it: a station that has no node has no readings. */
    public static Problem reached(Problem problem, int[][] dealtRows) {
        var dealt = new BitSet();
        Arrays.stream(dealtRows).flatMapToInt(Arrays::stream).forEach(dealt::set);
        if (dealt.cardinality() == problem.rows().length) {
            return problem;
        }
        List<double[]> readings = problem.readings().stream()
                .map(all -> IntStream.range(0, all.length)
                        .mapToDouble(row -> dealt.get(row) ? all[row] : Double.NaN)
                        .toArray())
                .toList();
        return new Problem(
                problem.rows(), readings, problem.objective(), problem.truth(), problem.field(), problem.times());
    }
}
