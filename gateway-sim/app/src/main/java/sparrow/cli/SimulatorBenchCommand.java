package sparrow.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sparrow.bench.Measured;
import sparrow.bench.SimulatorBench;
import sparrow.deploy.Deployment;
import sparrow.deploy.RunLength;
import sparrow.deploy.Schedule;
import sparrow.failure.BadInputException;

/** {@code sparrow bench simulator}. */
@Command(
        name = "simulator",
        header = "Measure the simulator: CPU time a node step, frames a second and bytes a node.",
        description = "%nSolves the first time of a scenario, or for its --duration, with the options of run. It writes"
                + " no files.%n")
final class SimulatorBenchCommand extends NetworkCommand {
    @Option(
            names = "--warm-up",
            paramLabel = "K",
            description = "Solves given to the JIT compiler first (default: ${DEFAULT-VALUE}).")
    int warmUp = 1;

    @Option(names = "--json", description = "Print the figures as JSON.")
    boolean json;

    @Override
    int run(Terminal terminal) {
        read(terminal);
        Bounds.atLeast("--warm-up", 0, warmUp);
        if (options.transport.isMqtt() || options.method.stopAtTruth) {
            throw new BadInputException("bench simulator times one simulated solve, so it takes neither MQTT nor"
                    + " --stop-at-truth; limit the rounds with --max-rounds");
        }

        Deployment deployment = options.deployment(terminal::warn);
        for (int solve = 0; solve < warmUp; solve++) {
            SimulatorBench.warmUp(() -> options.open(deployment, terminal));
        }
        boolean once = deployment.power().length().kind() == RunLength.Kind.READINGS;
        int times = deployment.problem().readings().size();
        Measured measured = SimulatorBench.measure(
                () -> options.open(deployment, terminal), nodes -> once ? Schedule.eachOnce(1) : nodes.schedule(times));
        print(measured.printed(json));
        return 0;
    }
}
