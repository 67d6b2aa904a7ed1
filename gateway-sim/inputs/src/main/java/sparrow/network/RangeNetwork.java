package sparrow.network;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.input.Coordinates;
import sparrow.input.Numerals;
import sparrow.problem.Field;

/** Perfect links between the stations that are closer than a range. */
final class RangeNetwork {
    private static final Pattern FORM = Pattern.compile("(?i)[^:]*: *(.*?) *(km|m|)");

    private RangeNetwork() {}

    /** The network of {@code range:R}, where R is in km, in m, or bare and so in the stations' own units. */
    static Topology of(String network, @Nullable Field field, Consumer<String> warnings) {
        if (field == null) {
            throw new BadInputException(
                    "--network " + network + " links stations, so it needs --field; without one, try geometric:D");
        }
        Matcher parts = FORM.matcher(network.strip());
        double range = parts.matches() ? Numerals.parse(parts.group(1)) : Double.NaN;
        if (!(range > 0 && Double.isFinite(range))) {
            throw new BadInputException(
                    "--network " + network + ": in range:R, R must be a distance above 0, such as 12, 300m or 50km");
        }
        String unit = parts.group(2).toLowerCase(Locale.ROOT);
        if (!unit.isEmpty() && field.coordinates() == Coordinates.UNSTATED) {
            throw new BadInputException("--network " + network + ": the stations' headings give no unit; head them lon"
                    + " and lat, x_m and y_m, or x_km and y_km, name their degrees with --columns lon=A,lat=B,"
                    + " or give a bare number in the file's units");
        }
        if (unit.isEmpty() && field.coordinates() == Coordinates.DEGREES) {
            warnings.accept("--network " + network + " is in degrees, which are shorter from east to west; for a"
                    + " distance on the globe, write one such as range:"
                    + roundedUp(range * Coordinates.DEGREES.metresPerUnitOfY() / 1000) + "km");
        }
        Sites sites = Sites.of(field, unit.isEmpty() ? Coordinates.UNSTATED : field.coordinates());
        double metresPerUnit = unit.equals("km") ? 1000 : 1;
        Topology topology = sites.within(range, metresPerUnit);
        topology.physical = true;
        topology.requireConnected(
                "--network " + network,
                () -> "range:" + roundedUp(Math.nextUp(sites.widestGap(sites::metres) / metresPerUnit)) + unit
                        + " connects it");
        return topology;
    }

    private static String roundedUp(double length) {
        return BigDecimal.valueOf(Math.min(length, Double.MAX_VALUE))
                .round(new MathContext(3, RoundingMode.UP))
                .toPlainString();
    }
}
