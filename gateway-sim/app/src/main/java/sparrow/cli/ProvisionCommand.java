package sparrow.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sparrow.failure.BadInputException;
import sparrow.mqtt.Broker;
import sparrow.options.BrokerOptions;
import sparrow.options.TestbedLayout;
import sparrow.result.Destination;
import sparrow.run.ExitCode;
import sparrow.scenario.Option;
import sparrow.scenario.Scenario;
import sparrow.testbed.NodeBundles;
import sparrow.testbed.Provisioning;
import sparrow.testbed.Tls;

/** {@code sparrow provision}. */
final class ProvisionCommand extends NetworkCommand {
    private final Option<Boolean> cleartext =
            flag("--cleartext", "Allow a tcp:// broker beyond loopback, where passwords can be overheard.");
    private final Option<Path> out = path("--out=DIR", "The testbed's folder, which will hold passwords.");
    private final Option<String> hosts = text(
            "--host=IDS ...",
            "A login for a host of these virtual nodes, as in 0-24,30; repeat it for more hosts"
                    + " (default: one, for the nodes with no [node.ID] table).");
    private final Option<Path> certificate = path(
            "--cert-file=FILE",
            "The broker's certificate for TLS (default: one is made, and the nodes trust only it).");
    private final Option<Path> key = path("--key-file=FILE", "That certificate's private key.");
    private final Option<String> renew =
            text("--renew=IDS", "New passwords and keys for those boards; the old ones stop working.");
    private final Option<Duration> every = time("--every=T", "How often the gateway's service solves (default: 60s).");

    ProvisionCommand() {
        super(
                "provision",
                "Write each board's bundle, the logins, and Mosquitto's configuration.",
                "Give --broker HOST as the boards reach it. Running it again keeps the passwords.");
    }

    @Override
    boolean passesOver(Option<?> option) {
        return option.name.matches(ONLY_SIMULATED + "|crash|threads|partition|delta|order|bound|threshold");
    }

    @Override
    int run(Terminal terminal) {
        Scenario scenario = read(terminal);
        Path folder = out.optional()
                .orElseThrow(
                        () -> new BadInputException("--out is needed: the folder for the bundles and the passwords"));
        BrokerOptions access = options.transport.broker;
        Broker broker = access.required();
        if (!broker.usesTls() && !cleartext.is(true) && !Provisioning.isLoopback(broker)) {
            throw new BadInputException(
                    "over " + broker + " anyone on the network could read the passwords; give --broker " + broker.host()
                            + " for TLS, or add --cleartext");
        }
        if (options.method.stopAtTruth.is(true)) {
            throw new BadInputException("--stop-at-truth needs the simulator, since no board is told the answer");
        }
        Optional<Tls> tls = givenTls(broker, access.caFile);
        var layout = new TestbedLayout(options, folder, terminal::warn);
        NodeBundles bundles = layout.bundles(String.valueOf(scenarioFile.orNull()));
        var provisioning = new Provisioning(folder, bundles, broker, access.topics(), hosts.all());
        renew.optional().ifPresent(provisioning::renew);
        scenario.value(every.name).ifPresent(provisioning::solveEvery);
        var destination = new Destination(folder, true, inputs());
        provisioning.checkFilesWith(file -> destination.refuseInput(file, "--out"));
        String nextSteps =
                provisioning.write(tls, (reader, keys) -> toToml(layout.scenario, reader, keys), terminal::warn);
        layout.keepLinks(destination);
        print(nextSteps);
        return ExitCode.SOLVED;
    }

    /** A testbed has Wi-Fi and TLS unless it is told otherwise, and keeps the box that it was first given. */
    @Override
    Scenario withDefaults(Scenario given) {
        Scenario scenario = given.withDefault("radio", BOARDS_RADIO);
        Optional<String> host = given.value("broker").filter(url -> !url.contains("://"));
        if (host.isPresent()) {
            scenario = scenario.with("broker", "ssl://" + host.get().strip());
        }
        Optional<String> box = given.value(out.name)
                .filter(testbed -> given.has("field"))
                .flatMap(testbed -> earlier(Path.of(testbed)).value("box"));
        return box.isPresent() ? scenario.withDefault("box", box.get()) : scenario;
    }

    /** What the folder was last provisioned from. A file that an edit has broken is about to be replaced. */
    private Scenario earlier(Path testbed) {
        try {
            return Scenario.read(testbed.resolve("gateway/scenario.toml"), options.declared(), ignored -> {});
        } catch (BadInputException absentOrBroken) {
            return Scenario.empty();
        }
    }

    private Optional<Tls> givenTls(Broker broker, Option<Path> authority) {
        if (!certificate.isGiven() && !key.isGiven() && !authority.isGiven()) {
            return Optional.empty();
        }
        if (!broker.usesTls()) {
            throw new BadInputException("--cert-file and --key-file are for TLS, but " + broker + " is plain TCP");
        }
        if (!certificate.isGiven() || !key.isGiven()) {
            throw new BadInputException("for a certificate of your own, give both --cert-file and --key-file;"
                    + " to have one made, give neither, and no --ca-file");
        }
        for (Path file : List.of(certificate.get(), key.get())) {
            if (!Files.isRegularFile(file)) {
                throw new BadInputException(file + " does not exist");
            }
        }
        return Optional.of(new Tls(
                certificate.get().toAbsolutePath(),
                key.get().toAbsolutePath(),
                authority.optional().map(Path::toAbsolutePath)));
    }

    /** The viewer's file says only how to reach the broker, so it can be handed to anyone who may watch. */
    private String toToml(Scenario scenario, String reader, Map<String, String> keys) {
        boolean viewer = reader.equals("status");
        var written = new ArrayList<>(viewer ? options.transport.broker.declared() : options.declared());
        written.add(new HostCommand().ids);
        Scenario own = viewer ? scenario.withoutNodeTables() : scenario;
        for (Map.Entry<String, String> entry : keys.entrySet()) {
            own = own.with(entry.getKey(), entry.getValue());
        }
        return own.toToml(reader, written);
    }
}
