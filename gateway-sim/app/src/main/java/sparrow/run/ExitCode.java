package sparrow.run;

import sparrow.api.Status;
import sparrow.deploy.ControlTraffic;
import sparrow.deploy.RunLength;
import sparrow.result.RunResult;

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
                : run.result().map(ExitCode::of).orElse(NOT_CONVERGED);
    }

    /** A life is asked to go on until deaths end it, so those are no failure, if it ever had an answer. */
    private static int of(RunResult result) {
        Status status = result.totals().status();
        boolean diedOut = result.deployment().power().length().kind() == RunLength.Kind.LIFE
                && result.lifetime().span().isSpent()
                && result.totals().convergedSolves() > 0
                && (status == Status.PARTITIONED || status == Status.DEGRADED);
        return diedOut ? SOLVED : of(status);
    }

    public static int of(Status status) {
        return status == Status.CONVERGED ? SOLVED : NOT_CONVERGED;
    }
}
