package sparrow.input.field;

import static sparrow.input.ErrorMessages.quote;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;

/**
 * The columns that a user names, each by its heading or its number from 1.
 *
 * @param byRole from {@code --columns}
 * @param value from {@code --value}
 */
public record ColumnChoice(
        Map<String, String> byRole, @Nullable String value) {
    public static final ColumnChoice NONE = new ColumnChoice(Map.of(), null);

    private static final List<String> ROLES = List.of("id", "x", "y", "lon", "lat", "name", "station", "time");

    /** Reads {@code id=A,x=B,y=C}. */
    public static ColumnChoice parse(@Nullable String columns, @Nullable String value) {
        Map<String, String> byRole = new HashMap<>();
        for (String pair : columns == null ? new String[0] : columns.split(",(?=[^,=]*+=)", -1)) {
            String[] sides = pair.split("=", 2);
            String role = sides[0].strip().toLowerCase(Locale.ROOT);
            if (sides.length < 2 || sides[1].isBlank()) {
                throw new BadInputException("--columns " + quote(pair) + ": write it as id=A,x=B,y=C");
            }
            if (!ROLES.contains(role)) {
                throw new BadInputException(
                        "--columns: " + quote(role) + " is unknown; " + Spelling.suggest(role, ROLES));
            }
            if (byRole.put(role, sides[1].strip()) != null) {
                throw new BadInputException("--columns gives " + role + " twice");
            }
        }
        var choice = new ColumnChoice(Map.copyOf(byRole), value);
        if (choice.saysDegrees() && (byRole.containsKey("x") || byRole.containsKey("y"))) {
            throw new BadInputException("--columns takes x and y, or lon and lat, but not both");
        }
        return choice;
    }

    Optional<String> of(String role) {
        return Optional.ofNullable(byRole.get(role));
    }

    Optional<String> of(MapAxis axis) {
        return axis == MapAxis.X ? of("x").or(() -> of("lon")) : of("y").or(() -> of("lat"));
    }

    boolean namesStationColumns() {
        return byRole.keySet().stream().anyMatch(role -> !role.equals("station") && !role.equals("time"));
    }

    boolean saysDegrees() {
        return byRole.containsKey("lon") || byRole.containsKey("lat");
    }
}
