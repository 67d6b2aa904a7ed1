package sparrow.control;

import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import sparrow.failure.BadInputException;
import sparrow.screening.Screening;
import sparrow.setup.Settings;

/** An algorithm, by name, with its options: all that the gateway can change on a node. */
public record MethodSpec(String algorithm, Settings settings) {
    /** As it travels. */
    public SortedMap<String, String> options() {
        SortedMap<String, String> options = settings.options();
        options.put("algorithm", algorithm);
        options.putAll(settings.screening().options());
        return options;
    }

    /** The method with those {@link #options}, or {@link BadInputException} for one that this build does not know. */
    static MethodSpec of(Map<String, String> options) {
        Map<String, String> left = new TreeMap<>(options);
        String algorithm = Objects.requireNonNullElse(left.remove("algorithm"), "");
        try {
            Screening screening = Screening.takeFrom(left);
            return new MethodSpec(algorithm, Settings.of(left, screening));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "release " + Versions.RELEASE + " does not know " + e.getMessage()
                            + "; upgrade it with 'sparrow update'",
                    e);
        }
    }
}
