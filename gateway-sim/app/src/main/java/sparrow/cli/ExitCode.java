package sparrow.cli;

import sparrow.api.Status;
import sparrow.deploy.ControlTraffic;
import sparrow.run.Run;

/** What the process tells the script that started it. */
final class ExitCode {
    static final int SOLVED = 0;
    static final int NOT_CONVERGED = 1;
    static final int BAD_INPUT = 2;
    static final int ENVIRONMENT = 3;

    /** A fault in Sparrow itself, which no script should take for one of the others. */
    static final int BUG = 70;

    private ExitCode() {}

    static int of(Run.Ended run) {
        return run.ending() == ControlTraffic.Ending.BROKER_LOST
                ? ENVIRONMENT
                : run.result().map(result -> of(result.totals().status())).orElse(NOT_CONVERGED);
    }

    static int of(Status status) {
        return status == Status.CONVERGED ? SOLVED : NOT_CONVERGED;
    }
}
