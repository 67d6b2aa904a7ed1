package sparrow.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sparrow.api.AlgorithmProvider;
import sparrow.audit.Auditor;
import sparrow.control.Topics;
import sparrow.deploy.Deployment;
import sparrow.deploy.Transport;
import sparrow.energy.Radio;
import sparrow.failure.BadInputException;
import sparrow.gateway.Site;
import sparrow.hardware.Hardware;
import sparrow.history.History;
import sparrow.mqtt.Broker;
import sparrow.network.Placement;
import sparrow.problem.Problem;
import sparrow.run.Log;
import sparrow.run.Run;
import sparrow.run.RunPlan;
import sparrow.scenario.Scenario;
import sparrow.screening.Screening;
import sparrow.setup.Partition;
import sparrow.setup.Registry;
import sparrow.tuning.BetaChoice;
import sparrow.tuning.SoundReadings;

/** Every option that describes a run, and so every key of the scenario that repeats it. */
final class RunOptions {

    @Mixin
    ProblemOptions problem;

    @Mixin
    ScreeningOptions.Relays relays;

    @Mixin
    MapOptions map;

    @Mixin
    NetworkOptions network;

    @Mixin
    MethodOptions method;

    @Mixin
    VariantOptions variant;

    @Mixin
    EnergyOptions energy;

    @Mixin
    TransportOptions transport;

    @Option(
            names = "--seed",
            paramLabel = "S",
            defaultValue = "1",
            description = "Seeds all that is random: problem, network and losses (default: ${DEFAULT-VALUE}).")
    long seed;

    @Option(
            names = "--audit",
            paramLabel = "WHEN",
            description = "Check the answer against a central solve: ${COMPLETION-CANDIDATES} (default: auto, which"
                    + " does unless that would dwarf the run).")
    Auditor.Mode audit = Auditor.Mode.AUTO;

    /** What {@code --algorithm} chooses from. It is no option here, since no scenario may bring code. */
    Registry algorithms = Registry.builtIn();

    /** In a comparison, the parameters of every algorithm in it. */
    Set<String> comparedParameters = Set.of();

    /** The scenario's {@code [node.ID]} tables. */
    Map<String, Map<String, Object>> nodeTables = Map.of();

    private BetaChoice beta = BetaChoice.given(0);

    /** The options that a scenario gives, as in {@code of(scenario.with("codec", "dense"))}. */
    static RunOptions of(Scenario scenario) {
        RunOptions options = new RunOptions();
        OptionKeys.apply(scenario, Parsers.of(options));
        options.nodeTables = scenario.nodeTables();
        return options;
    }

    /** Reads the files, and lays the problem out on the network. */
    Deployment deployment(Consumer<String> warnings) {
        return layOut(problem.load(seed, warnings), warnings);
    }

    /** The same for separate nodes, which may take their readings from sensors. */
    Deployment deploymentForSensors(Consumer<String> warnings) {
        return layOut(problem.loadForSensors(seed, warnings), warnings);
    }

    private Deployment layOut(Problem given, Consumer<String> warnings) {
        Radio radio = network.tuned(energy.radio(), warnings);
        Placement placement = network.place(given, radio, problem.hints(), seed, method.codec, warnings);

        AlgorithmProvider algorithm = algorithms.find(method.algorithm, variant.partition);
        Screening screening = problem.screening.of(given, placement, nodeTables, relays, seed);
        Problem read = given;
        if (Partition.of(algorithm) == Partition.COLUMNS) {
            if (!screening.equals(problem.screening.of(given))) {
                throw new BadInputException("--exclude, --holdout and a node's own range need a method by rows");
            }
            // Every node has all the readings, so each would reach the same verdicts with no message.
            read = SoundReadings.inOnePlace(given, screening, warnings);
            screening = Screening.OFF;
        }
        Problem reached = Placement.reached(read, placement.dealtRows());
        Problem sound = SoundReadings.of(reached, screening, placement.dealtRows());
        beta = problem.choosesBetaUnasked() && !algorithm.denoises()
                ? BetaChoice.given(0)
                : problem.chooseBeta(sound, warnings);
        Problem loaded = read.withBeta(beta.beta());
        return new Deployment(
                loaded,
                placement.network(),
                placement.dealtRows(),
                algorithm,
                variant.addTo(
                        method.settings(loaded, algorithm, comparedParameters).withScreening(screening),
                        algorithm,
                        seed),
                radio,
                energy.board(),
                Optional.ofNullable(transport.deadAfter),
                energy.power(radio));
    }

    /** The deployment on the broker given, for a gateway or a host. */
    Site site(Consumer<String> warnings) {
        Broker broker = transport.broker.required();
        Topics topics = transport.broker.topics();
        if (method.stopAtTruth) {
            throw new BadInputException("--stop-at-truth is for run alone; separate nodes decide when to stop");
        }
        Deployment deployment = deploymentForSensors(warnings);
        transport.checkForBroker(deployment);
        Set<String> sensors = new HashSet<>(nodeTables.keySet());
        sensors.removeIf(id -> !Hardware.measures(nodeTables.getOrDefault(id, Map.of())));
        return new Site(deployment, problem.firstTime, sensors, broker, topics);
    }

    /** The whole run, from the input files to the result, which it does not write. */
    Run.Ended run(Log log) {
        Deployment deployment = deployment(log::warn);
        try (Transport nodes = open(deployment, log)) {
            return new Run(plan(deployment), Optional.empty(), log).on(nodes);
        }
    }

    /** The virtual nodes, on the transport that was asked for. */
    Transport open(Deployment deployment, Log log) {
        return transport.open(deployment, seed, method.stopAtTruth, log);
    }

    RunPlan plan(Deployment deployment) {
        return new RunPlan(deployment, beta, audit);
    }

    /** What a history of that deployment is of. */
    History.Setup setup(Deployment deployment, String scenarioToml, Log log) {
        return new History.Setup(
                deployment,
                map.of(deployment.problem(), problem.hints(), log::warn),
                scenarioToml,
                log::note,
                log::warn);
    }

    /** The scenario with the β that the deployment was given, so that other readings cannot choose another. */
    Scenario withChosenBeta(Scenario scenario) {
        return beta.isChosen()
                ? scenario.without(List.of("noise")).with("beta", Double.toString(beta.beta()))
                : scenario;
    }
}
