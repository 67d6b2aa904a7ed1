package sparrow.cli;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a battery's capacity as joules. A charge is no energy until it has a voltage, so it must be given one. */
final class Capacity implements ITypeConverter<Double> {
    private static final String NUMBER = "([\\d.]+(?:e[-+]?\\d+)?)";
    private static final Pattern FORM = Pattern.compile(NUMBER + "(?:(j|kj|mwh|wh|kwh)|(mah|ah)@" + NUMBER + "v)");
    private static final Map<String, Double> IN_SI_UNITS =
            Map.of("j", 1.0, "kj", 1e3, "mwh", 3.6, "wh", 3600.0, "kwh", 3.6e6, "mah", 3.6, "ah", 3600.0);
    private static final double MOST_JOULES = 1e15;

    @Override
    public Double convert(String text) {
        String plain = text.toLowerCase(Locale.ROOT).replace(" ", "");
        Matcher parts = FORM.matcher(plain);
        if (!parts.matches()) {
            throw new TypeConversionException("'" + text + "' "
                    + (plain.matches(NUMBER + "m?ah")
                            ? "needs its voltage, as in " + text + "@3.7V"
                            : "is not a capacity of 0 or more, such as 10Wh, 36kJ or 2500mAh@3.7V"));
        }
        boolean charge = parts.group(2) == null;
        double amount = Parsers.number(parts.group(1)) * IN_SI_UNITS.getOrDefault(parts.group(charge ? 3 : 2), 1.0);
        double joules = charge ? amount * Parsers.number(parts.group(4)) : amount;
        if (!(joules <= MOST_JOULES)) {
            throw new TypeConversionException("'" + text + "' is too large");
        }
        return joules;
    }
}
