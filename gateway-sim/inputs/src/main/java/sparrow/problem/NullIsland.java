package sparrow.problem;

import java.util.List;
import sparrow.failure.BadInputException;
import sparrow.input.Coordinates;
import sparrow.input.ErrorMessages;
import sparrow.problem.Field.Station;

/** Databases write 0 for a coordinate that they lack. One such station would stretch the map over an ocean. */
final class NullIsland {
    /** At 0°, 0° there is only sea, so twice the stations' usual spacing is far enough. */
    private static final double SPACINGS = 2;
    /** Any other zero may be true, unless it lies this many times the other stations' extent from them. */
    private static final double EXTENTS = 20;

    private NullIsland() {}

    /** Refuses a station with a zero for a coordinate that lies far from those that have none. */
    static void check(String source, List<Station> stations, Coordinates coordinates) {
        List<Station> placed =
                stations.stream().filter(each -> each.x() != 0 && each.y() != 0).toList();
        Box box = Box.around(placed);
        double extent = StrictMath.hypot(box.maxX() - box.minX(), box.maxY() - box.minY());
        if (placed.size() < 3 || extent == 0) {
            return;
        }
        double near = SPACINGS * extent / Math.sqrt(placed.size());
        boolean originIsFar = coordinates == Coordinates.DEGREES
                && placed.stream().allMatch(each -> StrictMath.hypot(each.x(), each.y()) > near);
        boolean zeroXIsFar = Math.max(box.minX(), -box.maxX()) > EXTENTS * extent;
        boolean zeroYIsFar = Math.max(box.minY(), -box.maxY()) > EXTENTS * extent;
        List<String> strays = stations.stream()
                .filter(each -> (each.x() == 0 && (zeroXIsFar || (each.y() == 0 && originIsFar)))
                        || (each.y() == 0 && zeroYIsFar))
                .map(Station::id)
                .toList();
        if (!strays.isEmpty()) {
            throw new BadInputException(source + ": station " + ErrorMessages.list(strays)
                    + " is far from the others, at a coordinate of 0, which often stands for a missing one;"
                    + " give its place, remove its line, or write 0.001 if it is really there");
        }
    }
}
