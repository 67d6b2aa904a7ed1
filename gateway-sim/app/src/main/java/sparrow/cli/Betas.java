package sparrow.cli;

import java.util.function.Consumer;
import sparrow.failure.BadInputException;
import sparrow.problem.Problem;
import sparrow.tuning.BetaChoice;

/** Settles β where it is not given as a number. */
final class Betas {
    private Betas() {}

    /** The β that the options ask for, given the sound readings of the problem that they loaded. */
    static BetaChoice choose(ProblemOptions options, Problem loaded, Consumer<String> warnings) {
        if (options.choosesBetaUnasked()) {
            if (options.awaitsSensors()) {
                throw new BadInputException("a field's beta is chosen from its readings, and there are none yet;"
                        + " give --beta a number, or some earlier readings with --readings");
            }
            return BetaChoice.forField(loaded, warnings);
        }
        if (options.choosesBeta()) {
            return BetaChoice.crossValidated(loaded, warnings);
        }
        return options.noise().isPresent()
                ? BetaChoice.forNoise(loaded, options.noise().getAsDouble())
                : BetaChoice.given(loaded.beta());
    }
}
