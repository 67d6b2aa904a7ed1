package sparrow.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkChoiceTest {
    /** Against Floyd and Warshall's algorithm, on a full mesh of random links. */
    @ParameterizedTest
    @ValueSource(ints = {4, 5, 9, 20, 40})
    void theTreesPathsAreNearTheShortest(int size) {
        var random = new SplittableRandom(size);
        double[][] chance = new double[size][];
        Arrays.setAll(chance, node -> random.doubles(size, 0.05, 1).toArray());
        int[][] mesh = new int[size][];
        Arrays.setAll(
                mesh,
                node -> IntStream.range(0, size).filter(other -> other != node).toArray());
        var ids = IntStream.range(0, size).mapToObj(String::valueOf).toList();

        Network chosen = LinkChoice.of(
                new Topology(ids, mesh, (from, to) -> chance[from][to]).coloured(Colouring.of(mesh)), false);

        assertThat(chosen.linksHeard()).isEqualTo(size * (size - 1) / 2);
        assertThat(chosen.links()).isLessThan(Math.min(2 * size, chosen.linksHeard()));
        double[][] least = leastTransmissions(chance);
        for (int node = 0; node < size; node++) {
            double cost = 0;
            int at = node;
            for (; chosen.parents()[at] >= 0; at = chosen.parents()[at]) {
                int parent = chosen.parents()[at];
                assertThat(chosen.neighbours()[at]).contains(parent);
                cost += 1 / (chance[at][parent] * chance[parent][at]);
            }
            assertThat(cost).isBetween(least[node][at] - 1e-9, 4 * least[node][at] + 1e-9);
            assertThat(Arrays.stream(chosen.neighbours()[node]).map(other -> chosen.colours()[other]))
                    .doesNotContain(chosen.colours()[node]);
        }
    }

    /** Shortest paths alone would make a star, whose hub does all the work and cannot be spared. */
    @Test
    void whereAllLinksAreGoodNoNodeIsBusyOrNeeded() {
        int size = 64;
        int[][] mesh = new int[size][];
        Arrays.setAll(
                mesh,
                node -> IntStream.range(0, size).filter(other -> other != node).toArray());
        Network chosen = LinkChoice.of(
                new Topology(Topology.numbered(size), mesh, Topology.LOSSLESS).coloured(Colouring.of(mesh)), false);

        assertThat(chosen.links()).isLessThan(3 * size / 2);
        assertThat(Arrays.stream(chosen.neighbours())).allMatch(neighbours -> neighbours.length <= 7);
        for (int dead = 0; dead < size; dead++) {
            assertThat(reachedWithout(chosen, Set.of(dead))).isEqualTo(size - 1);
            Set<Integer> around =
                    Arrays.stream(chosen.neighbours()[dead]).boxed().collect(Collectors.toSet());
            assertThat(reachedWithout(LinkChoice.rejoined(chosen, around).orElseThrow(), around))
                    .isEqualTo(size - around.size());
        }
    }

    private static long reachedWithout(Network network, Set<Integer> dead) {
        int[][] live = Arrays.stream(network.neighbours())
                .map(others -> Arrays.stream(others)
                        .filter(other -> !dead.contains(other))
                        .toArray())
                .toArray(int[][]::new);
        int first = IntStream.range(0, live.length)
                .filter(node -> !dead.contains(node))
                .findFirst()
                .orElseThrow();
        return Arrays.stream(Hops.from(first, live))
                .filter(hops -> hops != Hops.UNREACHED)
                .count();
    }

    private static double[][] leastTransmissions(double[][] chance) {
        int size = chance.length;
        double[][] least = new double[size][];
        Arrays.setAll(
                least,
                i -> IntStream.range(0, size)
                        .mapToDouble(j -> i == j ? 0 : 1 / (chance[i][j] * chance[j][i]))
                        .toArray());
        for (int via = 0; via < size; via++) {
            for (double[] from : least) {
                for (int to = 0; to < size; to++) {
                    from[to] = Math.min(from[to], from[via] + least[via][to]);
                }
            }
        }
        return least;
    }
}
