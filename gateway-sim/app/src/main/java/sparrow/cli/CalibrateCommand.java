package sparrow.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sparrow.calibration.Calibration;
import sparrow.result.OutputFolder;
import sparrow.run.ExitCode;

/** {@code sparrow calibrate}. */
@Command(
        name = "calibrate",
        header = "Fit a board profile to what power meters counted.",
        description = "%nRuns with different loads tell a board's computing power from its idle power.%n")
final class CalibrateCommand extends TerminalCommand {
    @Parameters(paramLabel = "RUN", arity = "1..*", description = "A folder that gateway wrote for metered boards.")
    List<Path> runs;

    @Option(
            names = "--ids",
            paramLabel = "ID",
            split = ",",
            description = "Use only these nodes, where a testbed mixes models of board (all that were metered).")
    List<String> ids = new ArrayList<>();

    @Mixin
    OutputOptions output;

    @Override
    int run(Terminal terminal) {
        OutputFolder folder = output.claim(Calibration.NAMES);
        Calibration calibration = Calibration.of(runs, ids, terminal::warn);
        Path profile = folder.write(calibration.files()).resolve(Calibration.PROFILE);
        print(output.json ? calibration.json() : calibration.summary() + "\nUse it with --board " + profile + "\n");
        return ExitCode.SOLVED;
    }
}
