package sparrow.cli;

import java.util.function.Consumer;
import sparrow.problem.Problem;
import sparrow.tuning.BetaChoice;

/** Settles β where it is not given as a number. */
final class Betas {
    private Betas() {}

    /** The β that the options ask for, given the sound readings of the problem that they loaded. */
    static BetaChoice choose(ProblemOptions options, Problem loaded, Consumer<String> warnings) {
        // With too few readings a run is degraded whatever its β, but sensors have theirs still to come.
        if (options.choosesBetaUnasked() && !options.awaitsSensors() && !BetaChoice.canCrossValidate(loaded)) {
            return BetaChoice.given(0);
        } else if (options.choosesBeta()) {
            return BetaChoice.crossValidated(loaded, warnings);
        }
        return options.noise().isPresent()
                ? BetaChoice.forNoise(loaded, options.noise().getAsDouble())
                : BetaChoice.given(loaded.beta());
    }
}
