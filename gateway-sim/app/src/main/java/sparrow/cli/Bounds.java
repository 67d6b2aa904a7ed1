package sparrow.cli;

import sparrow.api.Options;
import sparrow.failure.BadInputException;

/** Refuses an option's number that is out of range, in the same words for every command. */
final class Bounds {
    static final int MOST_THREADS = 1024;

    private Bounds() {}

    static void check(String option, boolean holds, String range, Number value) {
        if (!holds) {
            throw new BadInputException(option + " must be " + range + ", not " + value);
        }
    }

    static void atLeast(String option, int least, int value) {
        check(option, value >= least, "at least " + least, value);
    }

    static void within(String option, int least, int most, Number value) {
        check(
                option,
                value.doubleValue() >= least && value.doubleValue() <= most,
                "from " + least + " to " + most,
                value);
    }

    static void tolerance(double value) {
        boolean holds = value >= Options.LEAST_TOLERANCE && value < 1;
        check("--tolerance", holds, "at least 1e-14, the limit of double precision, and below 1", value);
    }
}
