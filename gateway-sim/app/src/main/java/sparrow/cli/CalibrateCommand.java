package sparrow.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import sparrow.calibration.Calibration;
import sparrow.result.OutputFolder;
import sparrow.run.ExitCode;
import sparrow.scenario.Option;

/** {@code sparrow calibrate}. */
@Command(
        name = "calibrate",
        header = "Fit a board profile to what power meters counted.",
        description = "%nRuns with different loads tell a board's computing power from its idle power.%n")
final class CalibrateCommand extends TerminalCommand {
    @Parameters(paramLabel = "RUN", arity = "1..*", description = "A folder that gateway wrote for metered boards.")
    List<Path> runs;

    private final Option<String> ids = text(
            "--ids=ID[,ID...] ...",
            "Use only these nodes, where a testbed mixes models of board (all that were metered).");
    private final OutputOptions output = include("Output", new OutputOptions(this));

    @Override
    int run(Terminal terminal) {
        OutputFolder folder = output.claim(Calibration.NAMES);
        List<String> chosen =
                ids.all().stream().flatMap(list -> Stream.of(list.split(","))).toList();
        Calibration calibration = Calibration.of(runs, chosen, terminal::warn);
        Path profile = folder.write(calibration.files()).resolve(Calibration.PROFILE);
        print(
                output.json.is(true)
                        ? calibration.json()
                        : calibration.summary() + "\nUse it with --board " + profile + "\n");
        return ExitCode.SOLVED;
    }
}
