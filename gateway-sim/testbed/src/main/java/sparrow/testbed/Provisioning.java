package sparrow.testbed;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import sparrow.bundle.Access;
import sparrow.control.Topics;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.mqtt.Broker;
import sparrow.platform.WholeFile;

/** Writes the folder of one testbed: a bundle for each node, Mosquitto's files, and the laptop's logins. */
public final class Provisioning {
    private static final String MARKER = "testbed.properties";
    private static final String FORMAT = "format = 1";

    private final Path shown;
    private final Path out;
    private final NodeBundles bundles;
    private final Broker broker;
    private final Topics topics;
    private final Roster roster;
    private final MosquittoFiles mosquitto;
    private final List<String> renewed = new ArrayList<>();
    private Consumer<Path> beforeWriting = file -> {};
    private String period = "60s";

    /** The text of a login's {@code scenario.toml}. */
    @FunctionalInterface
    public interface Scenarios {
        /** For the command {@code gateway}, {@code host} or {@code status}, with those keys set. */
        String text(String command, Map<String, String> keys);
    }

    /**
     * Checks the folder and the hosts, and writes nothing.
     *
     * @param hostIds for each host, its ids as users write them
     */
    public Provisioning(Path folder, NodeBundles bundles, Broker broker, Topics topics, List<String> hostIds) {
        shown = folder;
        out = folder.toAbsolutePath();
        this.bundles = bundles;
        this.broker = broker;
        this.topics = topics;
        if (folder.toString().isEmpty() || out.toString().matches("(?s).*\\p{Cc}.*")) {
            throw new BadInputException("--out must name a folder, with no control character in its path");
        }
        roster = new Roster(out, bundles, topics, hostIds);
        mosquitto = new MosquittoFiles(out);
        refuseOthersFiles();
    }

    /** Judged by the name alone, since the testbed's names may not resolve here. */
    public static boolean isLoopback(Broker broker) {
        return broker.host().matches("localhost|127(\\.\\d+){3}|\\[::1]");
    }

    /** Those boards get new passwords and keys, which shuts their cards out. */
    public void renew(String ids) {
        renewed.addAll(roster.renew(ids));
    }

    /** How often the gateway's service solves, as {@code --every} takes it. */
    public void solveEvery(String duration) {
        period = duration;
    }

    /** The check may refuse a file that is about to be written. */
    public void checkFilesWith(Consumer<Path> check) {
        beforeWriting = check;
    }

    /**
     * Writes what has changed, and returns what to do next.
     *
     * @param givenTls the user's own certificate; a broker with TLS is otherwise given one
     */
    public String write(Optional<Tls> givenTls, Scenarios scenarios, Consumer<String> warnings) {
        // The bundles read the profiles and the sensors' files, so a mistake in one shows before anything is written.
        addBundles(new FileUpdate(out), givenTls.flatMap(Tls::authority));
        long packetBytes = bundles.packetBytes();
        List<String> lost = roster.all().stream()
                .filter(login -> mosquitto.knew(login) && !Files.exists(out.resolve(login.passwordFile())))
                .map(Login::folder)
                .toList();
        var marker = new FileUpdate(out);
        marker.put(MARKER, "# 'sparrow provision' wrote this folder. It holds passwords.\n" + FORMAT + "\n");
        marker.apply();

        Optional<Tls> tls =
                givenTls.or(() -> broker.usesTls() ? Optional.of(Tls.ownIn(out, broker.host())) : Optional.empty());
        Optional<Path> authority = tls.flatMap(Tls::authority);
        var update = new FileUpdate(out);
        addBundles(update, authority);
        addScenario(update, roster.gateway, "gateway", authority, scenarios);
        addScenario(update, roster.viewer, "status", authority, scenarios);
        roster.hosts.keySet().forEach(host -> addScenario(update, host, "host", authority, scenarios));

        mosquitto.addTo(update, broker, tls, roster.all(), packetBytes);
        Services.addTo(update, out, mosquitto.account, period, bundles.plugin());
        renewed.forEach(node -> BoardKeys.revoke(update, node));
        Set<String> changed = update.apply(beforeWriting).stream()
                .map(name -> name.split("/", 2)[0])
                .collect(Collectors.toSet());

        if (!lost.isEmpty()) {
            warnings.accept("new passwords replace those that were deleted from " + ErrorMessages.some(lost));
        }
        warnOfLeftovers(warnings);
        return summary(changed) + nextCommands(mosquitto.account.letRead(out, tls));
    }

    /** Whether that is a testbed's folder. */
    static boolean wrote(Path folder) {
        return WholeFile.textIfAny(folder.resolve(MARKER)).lines().anyMatch(FORMAT::equals);
    }

    private void refuseOthersFiles() {
        if (wrote(out)) {
            // A folder that has no viewer yet may hold the user's own files under that name.
            Path scenario = shown.resolve(roster.viewer.scenarioFile());
            if (Files.exists(scenario)
                    && !Files.exists(out.resolve(roster.viewer.passwordFile()))
                    && !mosquitto.knew(roster.viewer)) {
                throw new BadInputException(scenario + " exists, and provision did not write it; move it away");
            }
            return;
        }
        List<String> names = new ArrayList<>(List.of(MARKER, MosquittoFiles.FOLDER));
        roster.all().forEach(login -> names.add(login.folder()));
        for (String name : names) {
            if (Files.exists(shown.resolve(name))) {
                throw new BadInputException(shown.resolve(name)
                        + " exists, and this version of provision did not write it; choose another --out");
            }
        }
    }

    private void addBundles(FileUpdate update, Optional<Path> authority) {
        for (int node = 0; node < roster.nodes.size(); node++) {
            Login login = roster.nodes.get(node);
            var access = new Access(broker.toString(), topics.name(), login.user(), login.password(), authority);
            update.putBundle(login.folder() + "/", bundles.bundle(node, access));
        }
    }

    private void addScenario(
            FileUpdate update, Login login, String command, Optional<Path> authority, Scenarios texts) {
        Map<String, String> keys = new HashMap<>();
        Optional.ofNullable(roster.hosts.get(login)).ifPresent(ids -> keys.put("ids", ids));
        keys.put("user", login.user());
        keys.put("password-file", out.resolve(login.passwordFile()).toString());
        authority.ifPresent(file -> keys.put("ca-file", file.toString()));
        update.putSecret(login.passwordFile(), login.password() + "\n");
        update.put(login.scenarioFile(), texts.text(command, keys));
    }

    private void warnOfLeftovers(Consumer<String> warnings) {
        Set<String> current = roster.all().stream().map(Login::folder).collect(Collectors.toSet());
        List<String> left = Texts.filesIn(out)
                .map(File::getName)
                .filter(name -> name.matches("(node|host)-.*") && !current.contains(name))
                .toList();
        if (!left.isEmpty()) {
            warnings.accept(
                    "no longer in the testbed, and no longer let in by the broker: " + ErrorMessages.some(left));
        }
    }

    private String summary(Set<String> changed) {
        if (roster.all().stream().noneMatch(mosquitto::knew)) {
            return "Wrote " + roster.nodes.size() + " bundles, the logins and Mosquitto's files in " + shown + "\n";
        }
        List<String> stale = roster.nodes.stream()
                .map(Login::folder)
                .filter(folder -> changed.contains(folder) && !renewed.contains(folder))
                .toList();
        return (changed.isEmpty() ? "Nothing has changed in " : "Updated ") + shown + "\n"
                + (changed.contains(MosquittoFiles.FOLDER) ? "Restart Mosquitto.\n" : "")
                + (renewed.isEmpty()
                        ? ""
                        : "That shuts out the old cards. Flash new ones: " + String.join(", ", renewed) + "\n")
                + (stale.isEmpty()
                        ? ""
                        : "Flash these again: " + String.join(", ", stale) + "\nOr, for boards that are running:\n"
                                + "  sparrow update " + Texts.forShell(shown) + "\n");
    }

    private String nextCommands(Set<String> beforeTheBroker) {
        String plugin =
                bundles.plugin().map(jar -> " --plugin " + Texts.forShell(jar)).orElse("");
        List<String> lines = new ArrayList<>();
        lines.add("\nStart the broker on " + broker.host() + ", where it runs as " + mosquitto.account.name() + ":");
        beforeTheBroker.forEach(command -> lines.add("  " + command));
        lines.add("  mosquitto -c " + typed(MosquittoFiles.CONFIGURATION));
        lines.add("Prepare each board's card, as in:");
        lines.add("  sparrow flash " + typed(roster.nodes.get(0).folder()) + " --boot /media/$USER/bootfs");
        if (!roster.hosts.isEmpty()) {
            lines.add("Run the nodes that have no board:");
        }
        roster.hosts.forEach((host, ids) ->
                lines.add("  sparrow host " + typed(host.scenarioFile()) + " --ids " + Texts.forShell(ids) + plugin));
        lines.add("Solve:");
        lines.add("  sparrow gateway " + typed(roster.gateway.scenarioFile()) + plugin);
        lines.add("Or leave the broker and the gateway to systemd, with a solve every " + period + " in "
                + typed(Services.HISTORY) + ":");
        lines.add("  sudo systemctl enable --now " + Texts.forShell(out.resolve(Services.BROKER)) + " "
                + Texts.forShell(out.resolve(Services.GATEWAY)));
        lines.add("Watch, with a login that can only read:");
        lines.add("  sparrow status " + typed(roster.viewer.scenarioFile()));
        return String.join("\n", lines) + "\n";
    }

    private String typed(String name) {
        return Texts.forShell(shown.resolve(name));
    }
}
