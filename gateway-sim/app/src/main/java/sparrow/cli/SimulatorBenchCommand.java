package sparrow.cli;

import sparrow.bench.Measured;
import sparrow.bench.SimulatorBench;
import sparrow.deploy.RunLength;
import sparrow.deploy.Schedule;
import sparrow.deploy.Turn;
import sparrow.failure.BadInputException;
import sparrow.run.RunPlan;
import sparrow.scenario.Option;

/** {@code sparrow bench simulator}. */
final class SimulatorBenchCommand extends NetworkCommand {
    private final Option<Integer> warmUp = whole("--warm-up=K [1]", "Solves given to the JIT compiler first.");
    private final Option<Boolean> json = flag("--json", "Print the figures as JSON.");

    SimulatorBenchCommand() {
        super(
                "simulator",
                "Measure the simulator: CPU time a node step, frames a second and bytes a node.",
                "Solves the first time of a scenario, or for its --duration, with the options of run. It writes"
                        + " no files.");
    }

    @Override
    int run(Terminal terminal) {
        read(terminal);
        warmUp.atLeast(0);
        if (options.transport.isMqtt() || options.method.stopAtTruth.is(true)) {
            throw new BadInputException("bench simulator times one simulated solve, so it takes neither MQTT nor"
                    + " --stop-at-truth; limit the rounds with --max-rounds");
        }

        RunPlan plan = options.plan(terminal::warn);
        for (int solve = 0; solve < warmUp.get(); solve++) {
            SimulatorBench.warmUp(() -> options.open(plan, null, terminal));
        }
        boolean once = plan.deployment().power().length().kind() == RunLength.Kind.READINGS;

        Measured measured = SimulatorBench.measure(
                () -> options.open(plan, null, terminal),
                nodes -> once ? Schedule.eachOnce(1, Turn::of) : nodes.schedule(plan.times()));
        print(measured.printed(json.is(true)));
        return 0;
    }
}
