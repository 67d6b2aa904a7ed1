package sparrow.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import sparrow.run.ExitCode;

/** Lets a command take Ctrl-C and SIGTERM as an interrupt, write what it has, and choose the exit code. */
final class Signals {
    private static final long WIND_UP_SECONDS = 20;
    private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();
    private static volatile @Nullable Thread command;

    private Signals() {}

    /** From now on a signal interrupts this thread, if the process is one that {@link #runAndExit} runs. */
    static void interruptThisThread() {
        command = Thread.currentThread();
    }

    static void runAndExit(IntSupplier program) {
        Runtime.getRuntime().addShutdownHook(new Thread(Signals::windUp, "sparrow-signal"));
        EXIT_CODE.complete(program.getAsInt());
        System.exit(EXIT_CODE.join());
    }

    private static void windUp() {
        Thread running = command;
        if (running != null && !EXIT_CODE.isDone()) {
            running.interrupt();
            // Once the shutdown has begun, System.exit only blocks.
            Runtime.getRuntime()
                    .halt(EXIT_CODE
                            .completeOnTimeout(ExitCode.NOT_CONVERGED, WIND_UP_SECONDS, TimeUnit.SECONDS)
                            .join());
        }
    }
}
