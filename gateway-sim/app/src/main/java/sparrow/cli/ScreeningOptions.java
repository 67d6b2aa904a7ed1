package sparrow.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sparrow.failure.BadInputException;
import sparrow.gateway.IdRanges;
import sparrow.network.Placement;
import sparrow.problem.Basis;
import sparrow.problem.Field;
import sparrow.problem.Problem;
import sparrow.screening.Screening;
import sparrow.screening.ValidRange;

/** Which readings to leave out. */
final class ScreeningOptions {
    /** The values of {@code --screen}. */
    enum Mode {
        AUTO,
        OFF
    }

    @Option(
            names = "--screen",
            paramLabel = "WHEN",
            defaultValue = "auto",
            description = "Leave out a field's readings that are far from their neighbours' or stuck:"
                    + " ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    Mode mode = Mode.AUTO;

    @Option(
            names = "--valid",
            paramLabel = "LOW..HIGH",
            description = "What a sensor can truly read; other readings are left out. Either end may be missing.")
    @Nullable
    String valid;

    /** For a problem that is solved in one place. */
    Screening of(Problem problem) {
        Field field = problem.field();
        boolean compares = field != null && mode == Mode.AUTO;
        return new Screening(
                compares,
                field != null && compares ? aspectOf(field) : 0,
                valid == null ? ValidRange.ANY : range("--valid", valid),
                Map.of(),
                Set.of(),
                Set.of());
    }

    /** For a problem on a network, whose nodes may have tables of their own, and some of which only relay. */
    Screening of(
            Problem problem, Placement placement, Map<String, Map<String, Object>> tables, Relays relays, long seed) {
        List<String> ids = placement.network().ids();
        Map<Integer, ValidRange> ownRanges = new HashMap<>();
        tables.forEach((id, table) -> {
            Object own = table.get("valid");
            if (own != null && !ids.contains(id)) {
                throw new BadInputException(
                        "[node." + id + "]: there is no such node; the network has " + IdRanges.formatAll(ids));
            } else if (own != null) {
                ownRanges.put(ids.indexOf(id), range("[node." + id + "] valid", own.toString()));
            }
        });
        Set<Integer> excluded = relays.excluded(ids);
        List<Integer> stations = IntStream.range(0, ids.size())
                .filter(node -> placement.dealtRows()[node].length > 0 && !excluded.contains(node))
                .boxed()
                .toList();
        if (stations.isEmpty() && !excluded.isEmpty()) {
            throw new BadInputException("--exclude leaves no node with a reading");
        }
        Screening common = of(problem);
        return new Screening(
                common.compares(),
                common.aspect(),
                common.valid(),
                Map.copyOf(ownRanges),
                excluded,
                relays.heldOut(problem, stations, seed));
    }

    private static ValidRange range(String place, String text) {
        try {
            return ValidRange.parse(text);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(place + ": " + e.getMessage(), e);
        }
    }

    private static double aspectOf(Field field) {
        Basis box = field.basis();
        double width = field.aspect() * (box.maxX() / 4 - box.minX() / 4);
        return width == 0 ? 0 : width / (width + (box.maxY() / 4 - box.minY() / 4));
    }

    /** The nodes that only relay. */
    static final class Relays {
        @Option(names = "--exclude", paramLabel = "IDS", description = "Those nodes only relay, as in 3,7-9.")
        @Nullable
        String exclude;

        @Option(
                names = "--holdout",
                paramLabel = "SHARE",
                description =
                        "That share of a field's stations, drawn by --seed, only relay; their readings score the map.")
        @Nullable
        Double holdout;

        private Set<Integer> excluded(List<String> ids) {
            return exclude == null || exclude.isBlank()
                    ? Set.of()
                    : IdRanges.parse("--exclude", ids, exclude).stream()
                            .boxed()
                            .collect(Collectors.toUnmodifiableSet());
        }

        /** With one seed, a larger share holds out the same stations and more. */
        private Set<Integer> heldOut(Problem problem, List<Integer> stations, long seed) {
            if (holdout == null || holdout == 0) {
                return Set.of();
            }
            if (problem.field() == null) {
                throw new BadInputException("--holdout needs --field");
            }
            if (!(holdout > 0 && holdout < 1)) {
                throw new BadInputException(
                        "--holdout " + holdout + ": must be a share from 0 to below 1, such as 0.2");
            }
            int count = (int) Math.max(1, Math.round(holdout * stations.size()));
            if (count >= stations.size()) {
                throw new BadInputException(
                        "--holdout " + holdout + " leaves none of the " + stations.size() + " stations to make a map");
            }
            List<Integer> drawn = new ArrayList<>(stations);
            // Random's first draws are alike for seeds that are near each other.
            Collections.shuffle(drawn, new Random(new SplittableRandom(seed).nextLong()));
            return Set.copyOf(drawn.subList(0, count));
        }
    }
}
