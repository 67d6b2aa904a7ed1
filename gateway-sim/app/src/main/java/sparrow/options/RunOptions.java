package sparrow.options;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparrow.api.AlgorithmProvider;
import sparrow.audit.Auditor;
import sparrow.deploy.Deployment;
import sparrow.deploy.Transport;
import sparrow.energy.Radio;
import sparrow.failure.BadInputException;
import sparrow.gateway.Site;
import sparrow.hardware.Hardware;
import sparrow.history.History;
import sparrow.network.Placement;
import sparrow.problem.Problem;
import sparrow.profile.Profiles;
import sparrow.result.FieldMap;
import sparrow.run.Log;
import sparrow.run.RunPlan;
import sparrow.scenario.Option;
import sparrow.scenario.Options;
import sparrow.scenario.Scenario;
import sparrow.screening.Screening;
import sparrow.setup.Partition;
import sparrow.setup.Registry;
import sparrow.setup.Settings;
import sparrow.tuning.BetaChoice;
import sparrow.tuning.SoundReadings;

/** Every option that describes a run, and so every key of the scenario that repeats it. */
public final class RunOptions extends Options {
    public final ProblemOptions problem = include("Problem", new ProblemOptions());
    private final RelayOptions relays = include("Problem", new RelayOptions());
    private final MapOptions map = include("Output", new MapOptions());
    private final NetworkOptions network = include("Network", new NetworkOptions());
    public final MethodOptions method = include("Method", new MethodOptions());
    public final EnergyOptions energy = include("Energy", new EnergyOptions());
    public final TransportOptions transport = include(new TransportOptions());
    private final Option<Long> seed = seed("Seeds all that is random: problem, network and losses.");
    private final Option<Auditor.Mode> audit = choice(
            "--audit=WHEN",
            Auditor.Mode.values(),
            "Check the answer against a central solve: $CHOICES (default: auto, which"
                    + " does unless that would dwarf the run).");

    /** What {@code --algorithm} chooses from. It is no option here, since no scenario may bring code. */
    public Registry algorithms = Registry.builtIn();

    /** In a comparison, the algorithms of all its runs. */
    public List<AlgorithmProvider> rivals = List.of();

    public static RunOptions of(Scenario scenario) {
        var options = new RunOptions();
        options.set(scenario);
        return options;
    }

    /** Reads the files, and lays the problem out on the network. */
    public RunPlan plan(Consumer<String> warnings) {
        return layOut(problem.load(seed.get(), warnings), warnings);
    }

    /** The same for separate nodes, which may take their readings from sensors. */
    public RunPlan planForSensors(Consumer<String> warnings) {
        return layOut(problem.loadForSensors(seed.get(), warnings), warnings);
    }

    /** The same for a gateway or a host, on the broker given. */
    public RunPlan planOnBroker(Consumer<String> warnings) {
        transport.broker.required();
        if (method.stopAtTruth.is(true)) {
            throw new BadInputException("--stop-at-truth is for run alone; separate nodes decide when to stop");
        }
        RunPlan plan = planForSensors(warnings);
        transport.checkForBroker(plan.deployment(), false);
        return plan;
    }

    private RunPlan layOut(Problem given, Consumer<String> warnings) {
        Radio radio = network.tuned(Profiles.radio(energy.radio.get()), warnings);
        Placement placement = network.place(given, radio, problem.hints(), seed.get(), method.codec.get(), warnings);
        int[][] dealt = placement.dealtRows();
        List<String> ids = placement.network().ids();

        AlgorithmProvider algorithm = algorithms.find(method.algorithm.get(), method.variant.partition.orNull());
        Set<Integer> excluded = relays.excluded(ids);
        Set<Integer> heldOut = relays.heldOut(given, dealt, excluded, seed.get());
        Screening screening =
                problem.screening.of(given, ScreeningOptions.ownRanges(scenario(), ids), excluded, heldOut);
        Problem read = given;
        if (Partition.of(algorithm) == Partition.COLUMNS) {
            if (!screening.equals(problem.screening.of(given))) {
                throw new BadInputException("--exclude, --holdout and a node's own range need a method by rows");
            }
            // Every node has all the readings, so each would reach the same verdicts with no message.
            read = SoundReadings.inOnePlace(given, screening, warnings);
            screening = Screening.OFF;
        }
        BetaChoice beta = problem.choosesBetaUnasked() && !algorithm.denoises()
                ? BetaChoice.given(0)
                : problem.chooseBeta(SoundReadings.of(Placement.reached(read, dealt), screening, dealt), warnings);
        Problem loaded = read.withBeta(beta.beta());
        Settings settings = method.settings(loaded, algorithm, rivals).withScreening(screening);
        var deployment = new Deployment(
                loaded,
                placement.network(),
                dealt,
                algorithm,
                method.variant.addTo(settings, algorithm, seed.get()),
                radio,
                Profiles.board(energy.board.get()),
                transport.deadAfter.optional(),
                energy.power(radio));
        return new RunPlan(deployment, beta, audit.or(Auditor.Mode.AUTO));
    }

    public Site site(RunPlan plan) {
        Map<String, Map<String, Object>> tables = scenario().nodeTables();
        Set<String> sensors = new HashSet<>(tables.keySet());
        sensors.removeIf(id -> !Hardware.measures(tables.getOrDefault(id, Map.of())));
        BrokerOptions access = transport.broker;
        return new Site(plan.deployment(), plan.firstTime(), sensors, access.required(), access.topics());
    }

    /** The virtual nodes, on the transport that was asked for. Their frames go to {@code capture}, if there is one. */
    public Transport open(RunPlan plan, @Nullable Path capture, Log log) {
        return transport.open(plan.deployment(), seed.get(), capture, log);
    }

    /** What a history is of: that plan, which that scenario repeats. */
    public History.Setup setup(RunPlan plan, Scenario repeating, Log log) {
        Optional<FieldMap> fieldMap = map.of(plan.deployment().problem(), problem.hints(), log::warn);
        return new History.Setup(
                plan.deployment(), fieldMap, repeating.toToml("run", declared()), log::note, log::warn);
    }
}
