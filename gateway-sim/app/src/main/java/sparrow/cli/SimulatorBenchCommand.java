package sparrow.cli;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sparrow.bench.SimulatorBench;
import sparrow.deploy.Deployment;
import sparrow.deploy.RunLength;
import sparrow.deploy.Schedule;
import sparrow.failure.BadInputException;
import sparrow.result.Json;
import sparrow.result.Units;

/** {@code sparrow bench simulator}. */
@Command(
        name = "simulator",
        header = "Measure the simulator: CPU time a node step, frames a second and bytes a node.",
        description = "%nSolves the first time of a scenario, or for its --duration, with the options of run. It writes"
                + " no files.%n",
        abbreviateSynopsis = true,
        sortOptions = false)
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
        boolean once = deployment.power().length().equals(RunLength.READINGS);
        int times = deployment.problem().readings().size();
        SimulatorBench.Figures figures = SimulatorBench.measure(
                () -> options.open(deployment, terminal), nodes -> once ? Schedule.eachOnce(1) : nodes.schedule(times));
        if (figures.steps() == 0) {
            throw new BadInputException("the solve ended before its first round, so there is no step to time");
        }
        print(json ? asJson(figures) : asText(figures));
        return 0;
    }

    private static String asJson(SimulatorBench.Figures figures) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("format", 1);
        fields.put("nodes", figures.nodes());
        fields.put("steps", figures.steps());
        fields.put("frames", figures.frames());
        fields.put("set_up_s", figures.setUpSeconds());
        fields.put("solve_s", figures.seconds());
        fields.put("us_per_step", figures.microsPerStep());
        fields.put("frames_per_s", figures.framesPerSecond());
        fields.put("bytes_per_node", figures.bytesPerNode());
        fields.put("solves", figures.solves());
        fields.put("span_s", figures.spanSeconds());
        fields.put("cpu_s", figures.cpuSeconds());
        return Json.of(fields);
    }

    private static String asText(SimulatorBench.Figures figures) {
        return String.format(
                Locale.ROOT,
                """
                %,.1f µs of CPU a node step, %,.0f frames a second, %,d bytes a node
                %,d nodes took %.2f s to set up, and %.2f s for %,d steps
                %s over %s took %.2f s of CPU
                """,
                figures.microsPerStep(),
                figures.framesPerSecond(),
                figures.bytesPerNode(),
                figures.nodes(),
                figures.setUpSeconds(),
                figures.seconds(),
                figures.steps(),
                Units.count(figures.solves(), "solve"),
                Units.duration(figures.spanSeconds()),
                figures.cpuSeconds());
    }
}
