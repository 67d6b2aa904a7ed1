package sparrow.options;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparrow.failure.BadInputException;
import sparrow.gateway.IdRanges;
import sparrow.problem.Problem;
import sparrow.scenario.Option;
import sparrow.scenario.Options;

/** The nodes that only relay. */
final class RelayOptions extends Options {
    private final Option<String> exclude = text("--exclude=IDS", "Those nodes only relay, as in 3,7-9.");
    private final Option<Double> holdout = number(
            "--holdout=SHARE",
            "That share of a field's stations, drawn by --seed, only relay; their readings score the map.");

    Set<Integer> excluded(List<String> ids) {
        return exclude.or("").isBlank()
                ? Set.of()
                : Set.copyOf(IdRanges.parse("--exclude", ids, exclude.get()).stream()
                        .boxed()
                        .toList());
    }

    /** Among the stations that are not excluded. With one seed, a larger share holds out the same ones and more. */
    Set<Integer> heldOut(Problem problem, int[][] dealtRows, Set<Integer> excluded, long seed) {
        List<Integer> stations = IntStream.range(0, dealtRows.length)
                .filter(node -> dealtRows[node].length > 0 && !excluded.contains(node))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        if (stations.isEmpty() && !excluded.isEmpty()) {
            throw new BadInputException("--exclude leaves no node with a reading");
        }
        double share = holdout.or(0.0);
        if (share == 0) {
            return Set.of();
        }
        if (problem.field() == null) {
            throw new BadInputException("--holdout needs --field");
        }
        if (share < 0 || share >= 1) {
            throw new BadInputException("--holdout " + share + ": must be a share from 0 to below 1, such as 0.2");
        }
        int count = (int) Math.max(1, Math.round(share * stations.size()));
        if (count >= stations.size()) {
            throw new BadInputException(
                    "--holdout " + share + " leaves none of the " + stations.size() + " stations to make a map");
        }
        // Random's first draws are alike for seeds that are near each other.
        Collections.shuffle(stations, new Random(new SplittableRandom(seed).nextLong()));
        return Set.copyOf(stations.subList(0, count));
    }
}
