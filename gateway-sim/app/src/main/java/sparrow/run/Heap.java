package sparrow.run;

import java.util.Locale;
import sparrow.failure.BadInputException;

/** Refuses a central problem that is too large, before its memory is taken. */
public final class Heap {
    /** The collector needs the rest. */
    private static final double USABLE = 0.8;

    /** Twice this is still an array's length. */
    private static final long LONGEST_SIDE = (1L << 30) - 8;

    private static final double GIBIBYTE = 1 << 30;

    private Heap() {}

    public static void require(long rows, long columns, double bytes, String otherAdvice) {
        double needed = bytes / USABLE / GIBIBYTE;
        double allowed = Runtime.getRuntime().maxMemory() / GIBIBYTE;
        boolean tooLong = Math.max(rows, columns) > LONGEST_SIDE;
        if (needed > allowed || tooLong) {
            String advice = tooLong
                    ? String.format(Locale.ROOT, "it is also past the limit of %,d rows or columns", LONGEST_SIDE)
                    : String.format(Locale.ROOT, "set JAVA_OPTS=-Xmx%.0fg%s", Math.ceil(1.05 * needed), otherAdvice);
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "this problem needs about %,.2f GiB of memory, and Java may use %,.2f GiB; %s",
                    needed,
                    allowed,
                    advice));
        }
    }
}
