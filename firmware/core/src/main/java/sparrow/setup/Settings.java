package sparrow.setup;

import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import sparrow.api.Options;
import sparrow.codec.CodecKind;
import sparrow.screening.Screening;
import sparrow.solver.SolverKind;

/**
 * How to solve; the same at every node. {@link Options} says what most of it means.
 *
 * @param maxColumns the most columns that the root holds for a proof, or 0 for as many as fit its usual memory
 * @param parameters the algorithm's own options, by name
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
        SortedMap<String, String> parameters,
        boolean nonnegative,
        boolean answerAtRootOnly,
        Screening screening)
        implements Options {
    /** With the usual finish and memory at the root, and no parameters. */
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
                Collections.emptySortedMap(),
                false,
                false,
                Screening.OFF);
    }

    @Override
    public Optional<String> value(String name) {
        return Optional.ofNullable(parameters.get(name)).or(() -> switch (name) {
            case "solver" -> Optional.of(solver.name().toLowerCase(Locale.ROOT));
            case "codec" -> Optional.of(codec.name().toLowerCase(Locale.ROOT));
            case "finish" -> Optional.of(finish.name().toLowerCase(Locale.ROOT));
            case "max-columns" -> Optional.of(Integer.toString(maxColumns));
            default -> Optional.empty();
        });
    }

    public Settings withNonnegative(boolean bounded) {
        return new Settings(
                beta,
                solver,
                codec,
                rho,
                tolerance,
                maxRounds,
                ownStop,
                maxColumns,
                finish,
                parameters,
                bounded,
                answerAtRootOnly,
                screening);
    }

    public Settings withAnswerAtRootOnly(boolean only) {
        return new Settings(
                beta,
                solver,
                codec,
                rho,
                tolerance,
                maxRounds,
                ownStop,
                maxColumns,
                finish,
                parameters,
                nonnegative,
                only,
                screening);
    }

    public Settings withMaxColumns(int columns) {
        return new Settings(
                beta,
                solver,
                codec,
                rho,
                tolerance,
                maxRounds,
                ownStop,
                columns,
                finish,
                parameters,
                nonnegative,
                answerAtRootOnly,
                screening);
    }

    public Settings withRho(double fixed) {
        return new Settings(
                beta,
                solver,
                codec,
                OptionalDouble.of(fixed),
                tolerance,
                maxRounds,
                ownStop,
                maxColumns,
                finish,
                parameters,
                nonnegative,
                answerAtRootOnly,
                screening);
    }

    public Settings withFinish(Finish other) {
        return new Settings(
                beta,
                solver,
                codec,
                rho,
                tolerance,
                maxRounds,
                ownStop,
                maxColumns,
                other,
                parameters,
                nonnegative,
                answerAtRootOnly,
                screening);
    }

    public Settings withScreening(Screening other) {
        return new Settings(
                beta,
                solver,
                codec,
                rho,
                tolerance,
                maxRounds,
                ownStop,
                maxColumns,
                finish,
                parameters,
                nonnegative,
                answerAtRootOnly,
                other);
    }

    public Settings withParameters(Map<String, String> others) {
        return new Settings(
                beta,
                solver,
                codec,
                rho,
                tolerance,
                maxRounds,
                ownStop,
                maxColumns,
                finish,
                Collections.unmodifiableSortedMap(new TreeMap<>(others)),
                nonnegative,
                answerAtRootOnly,
                screening);
    }

    /** These settings, for exactly that many rounds with no stop vote. */
    public Settings forExactly(int rounds) {
        return new Settings(
                beta,
                solver,
                codec,
                rho,
                tolerance,
                rounds,
                false,
                maxColumns,
                Finish.ESTIMATE,
                parameters,
                nonnegative,
                answerAtRootOnly,
                screening);
    }

    /** The user's ρ for the objective divided by β, in which the nodes work; 0 if they choose it. */
    public double fixedPenalty() {
        return rho.orElse(0) / (beta > 0 ? beta : 1);
    }
}
