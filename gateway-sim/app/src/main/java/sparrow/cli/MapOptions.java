package sparrow.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sparrow.failure.BadInputException;
import sparrow.input.TableHints;
import sparrow.problem.Field;
import sparrow.problem.FieldFiles;
import sparrow.problem.Problem;
import sparrow.result.FieldMap;
import sparrow.result.Units;

/** Where {@code field.csv} gives a field's values. */
final class MapOptions {
    private static final int LARGEST_SIDE = 2000;

    @Option(
            names = "--predict",
            paramLabel = "FILE",
            description = "The points at which field.csv gives the field, as lines of id,x,y (default: a grid).")
    @Nullable
    Path points;

    @Option(
            names = "--grid",
            paramLabel = "N",
            description = "Without --predict, field.csv has N x N points over the stations' box; 0 leaves it out"
                    + " (default: twice --modes, and at least " + FieldMap.LEAST_USUAL_SIDE + ").")
    @Nullable
    Integer side;

    /** The map of that problem, if it is a field and one is wanted. */
    Optional<FieldMap> of(Problem problem, TableHints hints, Consumer<String> warnings) {
        Field field = problem.field();
        if (field == null) {
            if (points != null || (side != null && side != 0)) {
                throw new BadInputException((points != null ? "--predict" : "--grid") + " needs --field");
            }
            return Optional.empty();
        }
        if (points != null) {
            FieldMap map = FieldMap.at(field, FieldFiles.points(points, field, hints, warnings));
            if (map.farOutside() > 0) {
                warnings.accept(points + ": the stations' box is far from " + Units.count(map.farOutside(), "point")
                        + " of " + map.size() + ", where the values mean nothing");
            }
            return Optional.of(map);
        }
        if (side == null) {
            return Optional.of(FieldMap.usual(field));
        }
        if (side < 0 || side == 1 || side > LARGEST_SIDE) {
            throw new BadInputException("--grid " + side + ": must be from 2 to " + LARGEST_SIDE + ", or 0 for no map");
        }
        return side == 0 ? Optional.empty() : Optional.of(FieldMap.grid(field, side));
    }
}
