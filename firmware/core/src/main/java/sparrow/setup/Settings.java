package sparrow.setup;

import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import sparrow.api.Options;
import sparrow.codec.CodecKind;
import sparrow.screening.Screening;
import sparrow.solver.SolverKind;

/**
 * How to solve; the same at every node. {@link Options} says what most of it means. Each option has a name, under which
 * it is changed and travels to the nodes.
 *
 * @param maxColumns the most columns that the root holds for a proof, or 0 for as many as fit its usual memory
 * @param others the options that only some algorithms read: their parameters, and those of the methods by columns
 */
public record Settings(
        double beta,
        SolverKind solver,
        CodecKind codec,
        OptionalDouble rho,
        double tolerance,
        int maxRounds,
        boolean ownStop,
        int maxColumns,
        Finish finish,
        boolean nonnegative,
        boolean answerAtRootOnly,
        SortedMap<String, String> others,
        Screening screening)
        implements Options {

    private static final String PARAMETER = "param.";
    private static final String AUTO = "auto";

    /** The options of the methods by columns, where they are not given. */
    private static final Map<String, String> BY_COLUMNS =
            Map.of("partition", "rows", "delta", "1e-3", "order", AUTO, "bound", AUTO, "threshold", "0.1", "seed", "1");

    /** The options that every method has. */
    private static final Map<String, Function<Settings, Object>> COMMON = Map.ofEntries(
            Map.entry("beta", Settings::beta),
            Map.entry("solver", Settings::solver),
            Map.entry("codec", Settings::codec),
            Map.entry("rho", own -> own.rho.isPresent() ? own.rho.getAsDouble() : AUTO),
            Map.entry("tolerance", Settings::tolerance),
            Map.entry("max-rounds", Settings::maxRounds),
            Map.entry("stop", own -> own.ownStop ? "own" : "cap"),
            Map.entry("max-columns", Settings::maxColumns),
            Map.entry("finish", Settings::finish),
            Map.entry("nonnegative", Settings::nonnegative),
            Map.entry("answer", own -> own.answerAtRootOnly ? "sink" : "all"));

    /** With the usual finish and memory at the root, and nothing else. */
    public Settings(
            double beta,
            SolverKind solver,
            CodecKind codec,
            OptionalDouble rho,
            double tolerance,
            int maxRounds,
            boolean ownStop) {
        this(
                beta,
                solver,
                codec,
                rho,
                tolerance,
                maxRounds,
                ownStop,
                0,
                Finish.usual(codec, ownStop),
                false,
                false,
                Collections.emptySortedMap(),
                Screening.OFF);
    }

    /**
     * The settings with those {@link #options}.
     *
     * @throws IllegalArgumentException that names an option which is absent, unknown or out of range
     */
    public static Settings of(Map<String, String> options, Screening screening) {
        SortedMap<String, String> left = new TreeMap<>(options);
        var settings = new Settings(
                take(left, "beta", Settings::amount),
                take(left, "solver", text -> SolverKind.valueOf(text.toUpperCase(Locale.ROOT))),
                take(left, "codec", text -> CodecKind.valueOf(text.toUpperCase(Locale.ROOT))),
                take(left, "rho", text -> text.equals(AUTO) ? OptionalDouble.empty() : OptionalDouble.of(amount(text))),
                take(left, "tolerance", Settings::amount),
                take(left, "max-rounds", Settings::count),
                take(left, "stop", "own"::equals),
                take(left, "max-columns", Settings::count),
                take(left, "finish", text -> Finish.valueOf(text.toUpperCase(Locale.ROOT))),
                take(left, "nonnegative", "true"::equals),
                take(left, "answer", "sink"::equals),
                Collections.unmodifiableSortedMap(left),
                screening);
        for (String name : left.keySet()) {
            if (!name.startsWith(PARAMETER) && !BY_COLUMNS.containsKey(name)) {
                throw new IllegalArgumentException("the option " + name);
            }
        }
        return settings;
    }

    /** All but the screening, by name. Java writes each number so that it reads back with the same bits. */
    public SortedMap<String, String> options() {
        SortedMap<String, String> options = new TreeMap<>(others);
        COMMON.forEach((name, getter) -> options.put(name, text(getter.apply(this))));
        return options;
    }

    @Override
    public Optional<String> value(String name) {
        return Optional.ofNullable(others.get(PARAMETER + name))
                .or(() -> Optional.ofNullable(COMMON.get(name)).map(getter -> text(getter.apply(this))))
                .or(() -> Optional.ofNullable(others.getOrDefault(name, BY_COLUMNS.get(name))));
    }

    /** The algorithm's own options, by name. */
    public SortedMap<String, String> parameters() {
        SortedMap<String, String> parameters = new TreeMap<>();
        others.forEach((name, value) -> {
            if (name.startsWith(PARAMETER)) {
                parameters.put(name.substring(PARAMETER.length()), value);
            }
        });
        return parameters;
    }

    /** With another value, a number, text or constant, for one of the {@link #options}. */
    public Settings with(String name, Object value) {
        SortedMap<String, String> changed = options();
        changed.put(name, text(value));
        return of(changed, screening);
    }

    public Settings withNonnegative(boolean bounded) {
        return with("nonnegative", bounded);
    }

    public Settings withAnswerAtRootOnly(boolean only) {
        return with("answer", only ? "sink" : "all");
    }

    public Settings withMaxColumns(int columns) {
        return with("max-columns", columns);
    }

    public Settings withFinish(Finish other) {
        return with("finish", other);
    }

    public Settings withScreening(Screening other) {
        return of(options(), other);
    }

    public Settings withParameters(Map<String, String> parameters) {
        SortedMap<String, String> changed = options();
        changed.keySet().removeIf(name -> name.startsWith(PARAMETER));
        parameters.forEach((name, value) -> changed.put(PARAMETER + name, value));
        return of(changed, screening);
    }

    /** These settings, for exactly that many rounds with no stop vote. */
    public Settings forExactly(int rounds) {
        return with("max-rounds", rounds).with("stop", "cap").withFinish(Finish.ESTIMATE);
    }

    private static String text(Object value) {
        return value instanceof Enum<?> constant ? constant.name().toLowerCase(Locale.ROOT) : value.toString();
    }

    private static <T> T take(Map<String, String> left, String name, Function<String, T> parser) {
        String text = left.remove(name);
        if (text == null) {
            throw new IllegalArgumentException("a method without " + name);
        }
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + " = " + text, e);
        }
    }

    private static double amount(String text) {
        double value = Double.parseDouble(text);
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(text);
        }
        return value;
    }

    private static int count(String text) {
        amount(text);
        return Integer.parseInt(text);
    }
}
