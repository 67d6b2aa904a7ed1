package sparrow.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.problem.Problem;

/**
 * A problem's β, and how it was come by. A chosen β has few digits, and is the same on every machine, so that commands
 * which are given the same readings agree on it.
 *
 * @param cvRmse the root mean square error on readings left out, if β was cross-validated
 * @param noise the root mean square that the residual has, if β was chosen for that
 */
public record BetaChoice(
        double beta, @Nullable Double cvRmse, @Nullable Double noise) {
    /** The values tried in each power of ten, from the top: the resistors' E12 series, about 21% apart. */
    private static final String[] STEPS = {
        "8.2", "6.8", "5.6", "4.7", "3.9", "3.3", "2.7", "2.2", "1.8", "1.5", "1.2", "1"
    };

    /** Enough for columns in units as far apart as metres and Unix seconds. */
    private static final int DECADES = 24;

    /** Errors within this share of the least are as good, and a larger β gives a sparser, cheaper answer. */
    private static final double AS_GOOD = 1e-3;

    /** Readings that are predicted to this share of their size have no noise to remove. */
    private static final double EXACT = 1e-9;

    /** Three powers of ten below the β that gives x = 0. */
    private static final int CLOSE_FIT_RUNG = 3 * STEPS.length;

    private static final int FINE_STEPS = 200;

    /** The problem's own. */
    public static BetaChoice given(double beta) {
        return new BetaChoice(beta, null, null);
    }

    /** Whether any time has readings enough to predict some from the others. */
    public static boolean canCrossValidate(Problem problem) {
        return Misfit.mostReadings(problem) >= Misfit.LEAST_READINGS;
    }

    /** The β that best predicts readings left out. */
    public static BetaChoice crossValidated(Problem problem, Consumer<String> warnings) {
        if (!canCrossValidate(problem)) {
            throw tooFew(
                    (problem.field() == null ? "--beta auto" : "--beta auto, a field's default,") + " needs at least "
                            + Misfit.LEAST_READINGS + " readings at one time",
                    problem);
        }
        Misfit misfit = new Misfit(problem);
        double[] betas = ladder("--beta auto", misfit);
        double[] errors = misfit.leftOut(betas);
        double least = Arrays.stream(errors).min().orElseThrow();
        if (least <= EXACT * misfit.ofZero()) {
            return new BetaChoice(0, errors[errors.length - 1], null);
        }
        int best = firstAtMost(errors, (1 + AS_GOOD) * least);
        if (best == 0 && problem.field() != null) {
            warnings.accept("no station's reading can be predicted from the others', so the map follows the readings"
                    + " and says little between them");
            best = CLOSE_FIT_RUNG;
        } else if (best == 0 && Arrays.stream(problem.weights()).allMatch(weight -> weight > 0)) {
            warnings.accept("--beta auto: no beta predicts readings left out better than x = 0 does, so that is the"
                    + " answer; the readings are too few or too noisy for this matrix");
        }
        return new BetaChoice(betas[best], errors[best], null);
    }

    /** The β at which the residual's root mean square is that noise. */
    public static BetaChoice forNoise(Problem problem, double noise) {
        if (noise == 0) {
            return new BetaChoice(0, null, noise);
        }
        if (Misfit.mostReadings(problem) == 0) {
            throw tooFew("--noise needs readings", problem);
        }
        Misfit misfit = new Misfit(problem);
        String option = "--noise " + digits(noise, 6);
        double[] betas = ladder(option, misfit);
        double[] residuals = misfit.fitted(betas);
        int below = firstAtMost(residuals, noise);
        if (below == 0) {
            throw new BadInputException(option + ": even with every penalised entry at zero, the residual's RMS is"
                    + " only " + digits(residuals[0], 3) + "; give the noise in the readings' units");
        }
        if (below == betas.length) {
            throw new BadInputException(option + ": no x fits that closely, since the least RMS of the residual is "
                    + digits(residuals[below - 1], 3) + "; give more than that, or use --beta auto");
        }
        // The residual rises with β, so a finer ladder between the two rungs brackets it again.
        double step = (betas[below - 1] - betas[below]) / FINE_STEPS;
        double[] fine = IntStream.rangeClosed(0, FINE_STEPS)
                .mapToDouble(k -> betas[below - 1] - k * step)
                .toArray();
        double[] near = misfit.fitted(fine);
        int k = Math.max(1, Math.min(FINE_STEPS, firstAtMost(near, noise)));
        double share = near[k - 1] > near[k] ? (noise - near[k]) / (near[k - 1] - near[k]) : 0;
        return new BetaChoice(Double.parseDouble(digits(fine[k] + share * step, 6)), null, noise);
    }

    /** Whether β was chosen here rather than given. */
    public boolean isChosen() {
        return cvRmse != null || noise != null;
    }

    /** Falling values of β, from one that gives x = 0. */
    private static double[] ladder(String option, Misfit misfit) {
        double top = misfit.largestUsefulBeta();
        if (top != 0 && !(top > 1e-100 && top < 1e100)) {
            throw new BadInputException(option + ": the numbers are too large or too small; scale them towards 1");
        }
        int exponent = top == 0 ? 0 : (int) Math.floor(StrictMath.log10(top)) + 1;
        return IntStream.range(STEPS.length - 1, DECADES * STEPS.length)
                .mapToDouble(k -> Double.parseDouble(STEPS[k % STEPS.length] + "e" + (exponent - k / STEPS.length)))
                .toArray();
    }

    /** The length, if no value is. */
    private static int firstAtMost(double[] values, double limit) {
        return IntStream.range(0, values.length)
                .filter(k -> values[k] <= limit)
                .findFirst()
                .orElse(values.length);
    }

    private static BadInputException tooFew(String need, Problem problem) {
        return new BadInputException(need
                + (problem.field() == null
                        ? "; give --beta a number"
                        : ". For sensors, give some earlier readings with --readings, or give --beta a number"));
    }

    private static String digits(double value, int count) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(count))
                .stripTrailingZeros()
                .toPlainString();
    }
}
