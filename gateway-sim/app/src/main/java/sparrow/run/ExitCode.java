package sparrow.run;

import sparrow.api.Status;
import sparrow.deploy.ControlTraffic;

/** What the process tells the script that started it. */
public final class ExitCode {
    public static final int SOLVED = 0;
    public static final int NOT_CONVERGED = 1;
    public static final int BAD_INPUT = 2;
    public static final int ENVIRONMENT = 3;

    /** A fault in Sparrow itself, which no script should take for one of the others. */
    public static final int BUG = 70;

    private ExitCode() {}

    public static int of(Run.Ended run) {
        return run.ending() == ControlTraffic.Ending.BROKER_LOST
                ? ENVIRONMENT
                : run.result().map(result -> of(result.totals().status())).orElse(NOT_CONVERGED);
    }

    public static int of(Status status) {
        return status == Status.CONVERGED ? SOLVED : NOT_CONVERGED;
    }
}
