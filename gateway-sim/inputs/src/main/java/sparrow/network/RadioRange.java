package sparrow.network;

import java.util.Locale;
import java.util.function.Consumer;
import sparrow.energy.Radio;
import sparrow.input.Coordinates;

/** Points out links between stations that the radio could not make. */
public final class RadioRange {
    private RadioRange() {}

    /** Warns of the links in use that are too long even for free space. Stations with no unit give no lengths. */
    public static void check(Network network, Coordinates coordinates, Radio radio, Consumer<String> warnings) {
        double[][] positions = network.positions();
        if (positions == null
                || coordinates == Coordinates.UNSTATED
                || radio.budget().isEmpty()) {
            return;
        }
        double reachMetres = radio.budget().orElseThrow().freeSpaceMetres();
        var tooLong = network.eachLink()
                .mapToDouble(link -> coordinates.metres(positions[link.one()], positions[link.other()]))
                .filter(metres -> metres > reachMetres)
                .summaryStatistics();
        if (tooLong.getCount() > 0) {
            warnings.accept(radio.name() + " cannot make " + tooLong.getCount() + " of the " + network.links()
                    + " links in use: it reaches " + length(reachMetres) + " in free space, and the longest is "
                    + length(tooLong.getMax())
                    + "; for joules that a real network would spend, choose a --radio that reaches further,"
                    + " such as sx1276-lora");
        }
    }

    private static String length(double metres) {
        return metres < 1000
                ? String.format(Locale.ROOT, "%.0f m", metres)
                : String.format(Locale.ROOT, "%.1f km", metres / 1000);
    }
}
