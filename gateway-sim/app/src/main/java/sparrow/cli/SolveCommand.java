package sparrow.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import sparrow.api.Status;
import sparrow.central.Solver;
import sparrow.failure.BadInputException;
import sparrow.result.CentralResult;
import sparrow.result.OutputFolder;
import sparrow.run.Cluster;
import sparrow.run.ExitCode;
import sparrow.run.Log;
import sparrow.scenario.Option;
import sparrow.scenario.Scenario;
import sparrow.solve.CentralRun;
import sparrow.solve.ProblemFiles;
import sparrow.solve.SolveOnRanks;

/** {@code sparrow solve}. */
final class SolveCommand extends ScenarioCommand {
    private final CentralRun central = include(new CentralRun());
    private final Option<Boolean> cluster = flag("--cluster", "Under mpiexec, share a givens recipe among the ranks.");
    private final OutputOptions output = include("Output", new OutputOptions(this));

    SolveCommand() {
        super(
                "solve",
                "Solve a problem exactly, without a network of nodes.",
                "SCENARIO may be one of run's, or the folder that generate wrote."
                        + " --generate takes every recipe in 'sparrow generate --help'.");
    }

    @Override
    int run(Terminal terminal) {
        if (cluster.is(true)) {
            return Cluster.run(terminal, terminal.err, this::runOnRanks);
        }
        read(terminal);
        if (cluster.is(true)) {
            throw new BadInputException("give --cluster on the command line, not in the scenario");
        }
        Solver solver = central.solver(terminal);
        OutputFolder folder = output.claim(CentralResult.FILES);
        CentralResult result = central.solve(solver, terminal, Signals::interruptThisThread);
        return report(result, folder.write(result.files()), terminal);
    }

    private int runOnRanks(Cluster ranks) {
        SolveOnRanks solve = ranks.together(() -> {
            read(ranks.log);
            return new SolveOnRanks(ranks, central, output.destination());
        });
        CentralResult result = solve.run();
        Optional<Path> written = solve.write(result);
        ranks.leave();
        return written.map(folder -> report(result, folder, ranks.log)).orElse(ExitCode.SOLVED);
    }

    @Override
    Scenario read(Log log) {
        scenarioFile
                .optional()
                .filter(Files::isDirectory)
                .ifPresent(folder -> set(scenario()
                        .with(
                                scenarioFile.name,
                                folder.resolve(ProblemFiles.SCENARIO).toString())));
        return super.read(log);
    }

    private int report(CentralResult result, Path written, Log log) {
        print(output.report(result::json, result::summary, written));
        if (result.status() == Status.INCONSISTENT) {
            log.warn(central.inconsistency());
        }
        return ExitCode.of(result.status());
    }
}
