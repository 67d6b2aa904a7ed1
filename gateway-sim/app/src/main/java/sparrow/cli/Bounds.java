package sparrow.cli;

import sparrow.api.Options;
import sparrow.failure.BadInputException;

/** Refuses an option's number that is out of range, in the same words for every command. */
final class Bounds {
    static final int MOST_THREADS = 1024;

    private Bounds() {}

    static void atLeast(String option, int least, int value) {
        if (value < least) {
            throw new BadInputException(option + " must be at least " + least + ", not " + value);
        }
    }

    static void within(String option, int least, int most, Number value) {
        if (value.doubleValue() < least || value.doubleValue() > most) {
            throw new BadInputException(option + " must be from " + least + " to " + most + ", not " + value);
        }
    }

    static void tolerance(double value) {
        if (!(value >= Options.LEAST_TOLERANCE && value < 1)) {
            throw new BadInputException(
                    "--tolerance must be at least 1e-14, the limit of double precision, and below 1, not " + value);
        }
    }
}
