package sparrow.options;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sparrow.failure.BadInputException;
import sparrow.gateway.IdRanges;
import sparrow.problem.Box;
import sparrow.problem.Field;
import sparrow.problem.Problem;
import sparrow.scenario.Option;
import sparrow.scenario.Options;
import sparrow.scenario.Scenario;
import sparrow.screening.Screening;
import sparrow.screening.ValidRange;

/** Which readings to leave out. */
public final class ScreeningOptions extends Options {
    private enum Mode {
        AUTO,
        OFF
    }

    private final Option<Mode> mode = choice(
            "--screen=WHEN [auto]",
            Mode.values(),
            "Leave out a field's readings that are far from their neighbours' or stuck: $CHOICES.");
    public final Option<String> valid = text(
            "--valid=LOW..HIGH",
            "What a sensor can truly read; other readings are left out. Either end may be missing.");

    /** For a problem that is solved in one place. */
    public Screening of(Problem problem) {
        return of(problem, Map.of(), Set.of(), Set.of());
    }

    /** For a problem on a network, whose nodes may have ranges of their own, and some of which only relay. */
    Screening of(Problem problem, Map<Integer, ValidRange> ownRanges, Set<Integer> excluded, Set<Integer> heldOut) {
        Field field = mode.is(Mode.AUTO) ? problem.field() : null;
        ValidRange range = valid.isGiven() ? range("--valid", valid.get()) : ValidRange.ANY;
        return new Screening(field != null, field == null ? 0 : aspectOf(field), range, ownRanges, excluded, heldOut);
    }

    /** Those in a scenario's {@code [node.ID]} tables, by node number. */
    static Map<Integer, ValidRange> ownRanges(Scenario scenario, List<String> ids) {
        Map<Integer, ValidRange> ranges = new HashMap<>();
        scenario.nodeTables().forEach((id, table) -> {
            Object own = table.get("valid");
            if (own != null && !ids.contains(id)) {
                throw new BadInputException(
                        "[node." + id + "]: there is no such node; the network has " + IdRanges.formatAll(ids));
            } else if (own != null) {
                ranges.put(ids.indexOf(id), range("[node." + id + "] valid", own.toString()));
            }
        });
        return Map.copyOf(ranges);
    }

    private static ValidRange range(String place, String text) {
        try {
            return ValidRange.parse(text);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(place + ": " + e.getMessage(), e);
        }
    }

    private static double aspectOf(Field field) {
        Box box = field.box();
        double width = field.aspect() * (box.maxX() / 4 - box.minX() / 4);
        return width == 0 ? 0 : width / (width + (box.maxY() / 4 - box.minY() / 4));
    }
}
