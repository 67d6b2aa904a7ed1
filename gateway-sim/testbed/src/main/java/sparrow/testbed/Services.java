package sparrow.testbed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** The systemd units of the broker and the gateway. */
final class Services {
    static final String BROKER = MosquittoFiles.FOLDER + "/sparrow-broker.service";
    static final String GATEWAY = "gateway/sparrow-gateway.service";

    /** Where in the testbed's folder the gateway's service keeps its solves. */
    static final String HISTORY = "history";

    /** Finds a program on systemd's own path. */
    private static final String BY_NAME = "/usr/bin/env";

    private Services() {}

    /** The gateway is run as this Sparrow was: by the same launcher, Java and user. */
    static void addTo(FileUpdate update, Path out, BrokerAccount broker, String period, Optional<Path> plugin) {
        String mosquitto = command(List.of("mosquitto", "-c", out.resolve(MosquittoFiles.CONFIGURATION)));
        update.put(BROKER, Texts.resource("sparrow-broker.service").formatted(broker.name(), mosquitto));
        List<Object> words = new ArrayList<>(List.of(System.getProperty("sparrow.launcher", "sparrow"), "gateway"));
        words.addAll(List.of(out.resolve("gateway/scenario.toml"), "--out", out.resolve(HISTORY), "--every", period));
        plugin.ifPresent(jar -> words.addAll(List.of("--plugin", jar.toAbsolutePath())));
        String java = quoted("JAVA_HOME=" + Objects.requireNonNullElse(System.getenv("JAVA_HOME"), ""));
        String user = System.getProperty("user.name");
        update.put(GATEWAY, Texts.resource("sparrow-gateway.service").formatted(user, java, command(words)));
    }

    private static String command(List<Object> words) {
        return words.stream()
                .map(word -> quoted(word.toString().replace("$", "$$")))
                .collect(Collectors.joining(" ", BY_NAME + " ", ""));
    }

    /** As systemd.syntax(7) has it. */
    private static String quoted(String word) {
        String escaped = word.replace("\\", "\\\\").replace("\"", "\\\"").replace("%", "%%");
        return word.matches("[\\w./=-]+") ? word : '"' + escaped + '"';
    }
}
