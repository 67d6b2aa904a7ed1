package sparrow.control;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import sparrow.codec.CodecKind;
import sparrow.failure.BadInputException;
import sparrow.screening.Screening;
import sparrow.setup.Finish;
import sparrow.setup.Partition;
import sparrow.setup.Settings;
import sparrow.setup.TurnOrder;
import sparrow.setup.Variant;
import sparrow.solver.SolverKind;

/** An algorithm, by name, with its options: all that the gateway can change on a node. */
public record MethodSpec(String algorithm, Settings settings, Variant variant) {
    private static final String PARAMETER = "param.";
    private static final String AUTO = "auto";

    /** As it travels. Java writes each number so that it reads back with the same bits. */
    public SortedMap<String, String> options() {
        SortedMap<String, String> options = new TreeMap<>();
        options.put("algorithm", algorithm);
        options.put("answer", settings.answerAtRootOnly() ? "sink" : "all");
        options.put("nonnegative", Boolean.toString(settings.nonnegative()));
        options.put("beta", Double.toString(settings.beta()));
        options.put("codec", label(settings.codec()));
        options.put("finish", label(settings.finish()));
        options.put("max-columns", Integer.toString(settings.maxColumns()));
        options.put("max-rounds", Integer.toString(settings.maxRounds()));
        options.put("rho", text(settings.rho()));
        options.put("solver", label(settings.solver()));
        options.put("stop", settings.ownStop() ? "own" : "cap");
        options.put("tolerance", Double.toString(settings.tolerance()));
        settings.parameters().forEach((name, value) -> options.put(PARAMETER + name, value));
        options.putAll(settings.screening().options());
        if (variant.partition() == Partition.COLUMNS) {
            options.put("bound", text(variant.bound()));
            options.put("delta", Double.toString(variant.delta()));
            options.put("order", label(variant.order()));
            options.put("seed", Long.toString(variant.seed()));
            options.put("threshold", Double.toString(variant.threshold()));
        }
        return options;
    }

    /** The method with those {@link #options}, or {@link BadInputException} for one that this build does not know. */
    static MethodSpec of(Map<String, String> options) {
        var given = new Given(options);
        String algorithm = given.take("algorithm", name -> name);
        Settings settings = new Settings(
                        given.take("beta", MethodSpec::amount),
                        given.constant("solver", SolverKind.class),
                        given.constant("codec", CodecKind.class),
                        given.take("rho", MethodSpec::amountOrAuto),
                        given.take("tolerance", MethodSpec::amount),
                        given.take("max-rounds", Integer::parseUnsignedInt),
                        given.take("stop", "own"::equals))
                .withMaxColumns(given.take("max-columns", Integer::parseUnsignedInt))
                .withNonnegative(given.take("nonnegative", "true"::equals))
                .withAnswerAtRootOnly(given.take("answer", "sink"::equals))
                .withScreening(given.screening())
                .withFinish(given.constant("finish", Finish.class));
        Variant variant = isByColumns(options)
                ? new Variant(
                        Partition.COLUMNS,
                        given.take("delta", MethodSpec::amount),
                        given.constant("order", TurnOrder.class),
                        given.take("bound", MethodSpec::amountOrAuto),
                        given.take("threshold", MethodSpec::amount),
                        given.take("seed", Long::parseLong))
                : Variant.BY_ROWS;
        return new MethodSpec(algorithm, settings.withParameters(given.parameters()), variant);
    }

    static boolean isByColumns(Map<String, String> options) {
        return options.containsKey("delta");
    }

    private static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static String text(OptionalDouble value) {
        return value.isPresent() ? Double.toString(value.getAsDouble()) : AUTO;
    }

    private static double amount(String text) {
        double value = Double.parseDouble(text);
        if (value < 0 || !Double.isFinite(value)) {
            throw new IllegalArgumentException(text);
        }
        return value;
    }

    private static OptionalDouble amountOrAuto(String text) {
        return text.equals(AUTO) ? OptionalDouble.empty() : OptionalDouble.of(amount(text));
    }

    /** The options that have not been read yet. */
    private static final class Given {
        private final Map<String, String> left;

        Given(Map<String, String> options) {
            left = new TreeMap<>(options);
        }

        <T> T take(String name, Function<String, T> parser) {
            String text = left.remove(name);
            if (text == null) {
                throw unknown("a method without " + name);
            }
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw unknown(name + " = " + text);
            }
        }

        <E extends Enum<E>> E constant(String name, Class<E> type) {
            return take(name, text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT)));
        }

        Screening screening() {
            try {
                return Screening.takeFrom(left);
            } catch (IllegalArgumentException e) {
                throw unknown("this screening");
            }
        }

        /** The rest, which must all be the algorithm's own. */
        Map<String, String> parameters() {
            Map<String, String> parameters = new TreeMap<>();
            left.forEach((name, value) -> {
                if (!name.startsWith(PARAMETER)) {
                    throw unknown("the option " + name);
                }
                parameters.put(name.substring(PARAMETER.length()), value);
            });
            return parameters;
        }

        private static BadInputException unknown(String what) {
            return new BadInputException(
                    "release " + Versions.RELEASE + " does not know " + what + "; upgrade it with 'sparrow update'");
        }
    }
}
