package sparrow.options;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import sparrow.failure.BadInputException;
import sparrow.input.TableHints;
import sparrow.problem.Field;
import sparrow.problem.FieldPlan;
import sparrow.problem.Problem;
import sparrow.result.FieldMap;
import sparrow.result.Units;
import sparrow.scenario.Option;
import sparrow.scenario.Options;

/** Where {@code field.csv} gives a field's values. */
final class MapOptions extends Options {
    private static final int LARGEST_SIDE = 2000;

    private final Option<Path> points = path(
            "--predict=FILE", "The points at which field.csv gives the field, as lines of id,x,y (default: a grid).");
    private final Option<Integer> grid = whole(
            "--grid=N",
            "Without --predict, field.csv has N x N points over the stations' box; 0 leaves it out"
                    + " (default: twice --modes, and at least " + FieldMap.LEAST_USUAL_SIDE + ").");

    /** The map of that problem, if it is a field and one is wanted. */
    Optional<FieldMap> of(Problem problem, TableHints hints, Consumer<String> warnings) {
        Field field = problem.field();
        int side = grid.or(0);
        if (field == null) {
            if (points.isGiven() || side != 0) {
                throw new BadInputException((points.isGiven() ? points : grid) + " needs --field");
            }
            return Optional.empty();
        }
        if (points.isGiven()) {
            FieldMap map = FieldMap.at(field, FieldPlan.points(points.get(), field, hints, warnings));
            if (map.farOutside() > 0) {
                warnings.accept(
                        points.get() + ": the stations' box is far from " + Units.count(map.farOutside(), "point")
                                + " of " + map.size() + ", where the values mean nothing");
            }
            return Optional.of(map);
        }
        if (side < 0 || side == 1 || side > LARGEST_SIDE) {
            throw new BadInputException("--grid " + side + ": must be from 2 to " + LARGEST_SIDE + ", or 0 for no map");
        }
        return grid.is(0)
                ? Optional.empty()
                : Optional.of(side > 0 ? FieldMap.grid(field, side) : FieldMap.usual(field));
    }
}
