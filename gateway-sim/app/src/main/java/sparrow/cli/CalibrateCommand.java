package sparrow.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import sparrow.calibration.Calibration;
import sparrow.result.OutputFolder;
import sparrow.run.ExitCode;
import sparrow.scenario.Option;

/** {@code sparrow calibrate}. */
final class CalibrateCommand extends TerminalCommand {
    private final Option<Path> runs = path("RUN ...", "A folder that gateway wrote for metered boards.");
    private final Option<String> ids = text(
            "--ids=ID[,ID...] ...",
            "Use only these nodes, where a testbed mixes models of board (all that were metered).");
    private final OutputOptions output = include("Output", new OutputOptions(this));

    CalibrateCommand() {
        super(
                "calibrate",
                "Fit a board profile to what power meters counted.",
                "Runs with different loads tell a board's computing power from its idle power.");
    }

    @Override
    int run(Terminal terminal) {
        OutputFolder folder = output.claim(Calibration.NAMES);
        List<String> chosen =
                ids.all().stream().flatMap(list -> Stream.of(list.split(","))).toList();
        Calibration calibration = Calibration.of(runs.all(), chosen, terminal::warn);
        Path profile = folder.write(calibration.files()).resolve(Calibration.PROFILE);
        print(
                output.json.is(true)
                        ? calibration.json()
                        : calibration.summary() + "\nUse it with --board " + profile + "\n");
        return ExitCode.SOLVED;
    }
}
