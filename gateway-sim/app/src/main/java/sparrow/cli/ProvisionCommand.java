package sparrow.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sparrow.deploy.Deployment;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;
import sparrow.mqtt.Broker;
import sparrow.problem.Field;
import sparrow.result.Destination;
import sparrow.run.ExitCode;
import sparrow.scenario.Key;
import sparrow.scenario.Scenario;
import sparrow.testbed.NodeBundles;
import sparrow.testbed.Provisioning;
import sparrow.testbed.ReplayFiles;
import sparrow.testbed.Tls;

/** {@code sparrow provision}. */
@Command(
        name = "provision",
        header = "Write each board's bundle, the logins, and Mosquitto's configuration.",
        description = "%nGive --broker HOST as the boards reach it. Running it again keeps the passwords.%n")
final class ProvisionCommand extends NetworkCommand {

    private static final String BOX = "box";
    private static final String NETWORK = "network";
    private static final Set<String> VIEWERS_OPTIONS = Set.of("broker", "name", "user", "password-file", "ca-file");

    @Option(
            names = "--cleartext",
            description = "Allow a tcp:// broker beyond loopback, where passwords can be overheard.")
    boolean cleartext;

    @Option(names = "--out", paramLabel = "DIR", description = "The testbed's folder, which will hold passwords.")
    @Nullable
    Path folder;

    @Option(
            names = "--host",
            paramLabel = "IDS",
            description = "A login for a host of these virtual nodes, as in 0-24,30; repeat it for more hosts"
                    + " (default: one, for the nodes with no [node.ID] table).")
    List<String> hosts = new ArrayList<>();

    @Option(
            names = "--cert-file",
            paramLabel = "FILE",
            description = "The broker's certificate for TLS (default: one is made, and the nodes trust only it).")
    @Nullable
    Path certificate;

    @Option(names = "--key-file", paramLabel = "FILE", description = "That certificate's private key.")
    @Nullable
    Path key;

    @Option(
            names = "--renew",
            paramLabel = "IDS",
            description = "New passwords and keys for those boards; the old ones stop working.")
    @Nullable
    String renew;

    @Option(names = "--every", paramLabel = "T", description = "How often the gateway's service solves (default: 60s).")
    @Nullable
    Duration every;

    @Override
    int run(Terminal terminal) {
        Scenario scenario = read(terminal);
        if (folder == null) {
            throw new BadInputException("--out is needed: the folder for the bundles and the passwords");
        }

        BrokerOptions access = options.transport.broker;
        Broker broker = access.required();
        if (!broker.usesTls() && !cleartext && !Provisioning.isLoopback(broker)) {
            throw new BadInputException(
                    "over " + broker + " anyone on the network could read the passwords; give --broker " + broker.host()
                            + " for TLS, or add --cleartext");
        }
        if (options.method.stopAtTruth) {
            throw new BadInputException("--stop-at-truth needs the simulator, since no board is told the answer");
        }
        Optional<Tls> tls = givenTls(broker, access.caFile);
        Deployment deployment = options.deploymentForSensors(terminal::warn);
        Field field = deployment.problem().field();
        Scenario pinned =
                field == null ? scenario : scenario.with(BOX, field.box().toString());
        Path linksFile = folder.toAbsolutePath().resolve(KeptLinks.FILE);
        KeptLinks links = null;
        if (field != null
                && !scenario.has(NETWORK)
                && !scenario.has("nodes")
                && Set.copyOf(field.ids())
                        .equals(Set.copyOf(deployment.network().ids()))) {
            KeptLinks lattice = KeptLinks.of(deployment.network());
            links = lattice.orThoseIn(linksFile, field);
            if (!links.equals(lattice)) {
                deployment = laidOutOver(links);
                pinned = pinned.with(NETWORK, linksFile.toString());
            }
        }
        Scenario whole = options.withChosenBeta(pinned);
        ProblemOptions problem = options.problem;
        var tables = ReplayFiles.converted(scenario.nodeTables(), problem.missing, problem.hints(), terminal::warn);
        String source = String.valueOf(scenarioFile);
        var bundles = new NodeBundles(
                deployment, problem.firstTime, source, tables, options.energy.radio, options.energy.board);
        var provisioning = new Provisioning(folder, bundles, broker, access.topics(), hosts);
        Optional.ofNullable(renew).ifPresent(provisioning::renew);
        scenario.value("every").ifPresent(provisioning::solveEvery);
        var destination = new Destination(folder, true, OptionKeys.inputs(command));
        provisioning.checkFilesWith(file -> destination.refuseInput(file, "--out"));
        String nextSteps = provisioning.write(tls, (reader, keys) -> toToml(whole, reader, keys), terminal::warn);
        if (links != null) {
            destination.refuseInput(linksFile, "--out");
            links.keepIn(linksFile);
        }
        print(nextSteps);
        return ExitCode.SOLVED;
    }

    /** They are read from a file, as the gateway will read them. The first layout has given any warnings. */
    private Deployment laidOutOver(KeptLinks links) {
        try {
            Path draft = Files.createTempFile("sparrow-links", ".csv");
            try {
                links.write(draft);
                options.network.network = draft.toString();
                return options.deploymentForSensors(given -> {});
            } finally {
                Files.delete(draft);
            }
        } catch (IOException e) {
            throw new EnvironmentException("cannot write a temporary file: " + e.getMessage(), e);
        }
    }

    /** A testbed has Wi-Fi and TLS unless it is told otherwise, and keeps the box that it was first given. */
    @Override
    Scenario withDefaults(Scenario given) {
        Scenario scenario = given.has("radio") ? given : given.with("radio", BOARDS_RADIO);
        Optional<String> host = given.value("broker").filter(url -> !url.contains("://"));
        if (host.isPresent()) {
            scenario = scenario.with("broker", "ssl://" + host.get().strip());
        }
        Optional<String> box = given.value("out")
                .filter(out -> given.has("field") && !given.has(BOX))
                .flatMap(out -> earlier(Path.of(out)).value(BOX));
        return box.isPresent() ? scenario.with(BOX, box.get()) : scenario;
    }

    /** What the folder was last provisioned from. A file that an edit has broken is about to be replaced. */
    private Scenario earlier(Path testbed) {
        try {
            return Scenario.read(testbed.resolve("gateway/scenario.toml"), runKeys(), ignored -> {});
        } catch (BadInputException absentOrBroken) {
            return Scenario.empty();
        }
    }

    private Optional<Tls> givenTls(Broker broker, @Nullable Path authority) {
        if (certificate == null && key == null && authority == null) {
            return Optional.empty();
        }
        if (!broker.usesTls()) {
            throw new BadInputException("--cert-file and --key-file are for TLS, but " + broker + " is plain TCP");
        }
        if (certificate == null || key == null) {
            throw new BadInputException("for a certificate of your own, give both --cert-file and --key-file;"
                    + " to have one made, give neither, and no --ca-file");
        }
        for (Path file : List.of(certificate, key)) {
            if (!Files.isRegularFile(file)) {
                throw new BadInputException(file + " does not exist");
            }
        }
        return Optional.of(new Tls(
                certificate.toAbsolutePath(),
                key.toAbsolutePath(),
                Optional.ofNullable(authority).map(Path::toAbsolutePath)));
    }

    /** The viewer's file says only how to reach the broker, so it can be handed to anyone who may watch. */
    private String toToml(Scenario scenario, String reader, Map<String, String> keys) {
        var written = new ArrayList<>(runKeys());
        Scenario own = scenario;
        if (reader.equals("status")) {
            written.removeIf(option -> !VIEWERS_OPTIONS.contains(option.name()));
            own = scenario.withoutNodeTables();
        }
        for (Map.Entry<String, String> entry : keys.entrySet()) {
            own = own.with(entry.getKey(), entry.getValue());
        }
        written.add(Key.text("ids"));
        return own.toToml(reader, written);
    }
}
