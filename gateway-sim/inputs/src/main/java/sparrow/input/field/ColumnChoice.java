package sparrow.input.field;

import static sparrow.input.ErrorMessages.quote;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;
import sparrow.input.table.Column;
import sparrow.input.table.Table;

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
        var choice = new ColumnChoice(new HashMap<>(), value);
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
            if (choice.byRole.put(role, sides[1].strip()) != null) {
                throw new BadInputException("--columns gives " + role + " twice");
            }
        }
        if (choice.gives("lon", "lat") && choice.gives("x", "y")) {
            throw new BadInputException("--columns takes x and y, or lon and lat, but not both");
        }
        return choice;
    }

    /** Whether the user named a column for any of these roles. */
    boolean gives(String... roles) {
        return Stream.of(roles).anyMatch(byRole::containsKey);
    }

    /** That column, or none where the user named none. */
    Column in(Table table, String role) {
        String name = byRole.get(role);
        return name == null ? table.none() : table.require("--columns", name);
    }

    String role(MapAxis axis) {
        return (gives("lon", "lat") ? List.of("lon", "lat") : List.of("x", "y")).get(axis == MapAxis.X ? 0 : 1);
    }
}
