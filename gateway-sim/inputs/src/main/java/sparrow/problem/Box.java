package sparrow.problem;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;
import sparrow.input.Numerals;

/** The rectangle that a field's cosines span. An answer means something only with its box. */
public record Box(double minX, double minY, double maxX, double maxY) {
    /** The least that holds the stations. */
    public static Box around(List<Field.Station> stations) {
        DoubleSummaryStatistics xs =
                stations.stream().mapToDouble(Field.Station::x).summaryStatistics();
        DoubleSummaryStatistics ys =
                stations.stream().mapToDouble(Field.Station::y).summaryStatistics();
        return new Box(xs.getMin(), ys.getMin(), xs.getMax(), ys.getMax());
    }

    /** Reads what {@link #toString} writes. */
    public static Box parse(String text) {
        double[] ends = Stream.of(text.split(",", -1))
                .mapToDouble(end -> Numerals.parse(end.strip()))
                .toArray();
        if (ends.length != 4
                || !Arrays.stream(ends).allMatch(Double::isFinite)
                || ends[0] > ends[2]
                || ends[1] > ends[3]) {
            throw new BadInputException(
                    "--box '" + text + "' is not WEST,SOUTH,EAST,NORTH in rising order, as in 0,0,40,30");
        }
        return new Box(ends[0], ends[1], ends[2], ends[3]);
    }

    boolean holds(double x, double y) {
        return minX <= x && x <= maxX && minY <= y && y <= maxY;
    }

    @Override
    public String toString() {
        return minX + "," + minY + "," + maxX + "," + maxY;
    }
}
