package sparrow.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sparrow.control.Topics;
import sparrow.failure.BadInputException;
import sparrow.mqtt.Broker;
import sparrow.testbed.Provisioning;

/** Which broker, which network on it, and the login. No option takes a password, which other users could see. */
final class BrokerOptions {
    private static final String PASSWORD_VARIABLE = "SPARROW_MQTT_PASSWORD";

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description = "An MQTT broker: tcp://HOST:PORT, or ssl://HOST:PORT for TLS, which a bare HOST means"
                    + " for provision or with --user.")
    @Nullable
    String url;

    @Option(
            names = "--name",
            paramLabel = "N",
            description = "The network's name in the topics (default: " + Topics.DEFAULT_NAME + ").")
    @Nullable
    String name;

    @Option(names = "--user", paramLabel = "U", description = "The user to log in to the broker as.")
    @Nullable
    String user;

    @Option(
            names = "--password-file",
            paramLabel = "FILE",
            description = "Holds that user's password (default: the variable " + PASSWORD_VARIABLE + ").")
    @Nullable
    Path passwordFile;

    @Option(
            names = "--ca-file",
            paramLabel = "FILE",
            description = "The certificates to trust for TLS (default: the system's).")
    @Nullable
    Path caFile;

    Topics topics() {
        return new Topics(Objects.requireNonNullElse(name, Topics.DEFAULT_NAME));
    }

    /** For a command that has no broker of its own. */
    Broker required() {
        return broker().orElseThrow(
                        () -> new BadInputException("--broker is needed, as in --broker tcp://192.168.1.2:1883"));
    }

    Optional<Broker> broker() {
        if (url == null) {
            if (user != null || passwordFile != null || caFile != null) {
                throw new BadInputException("--user, --password-file and --ca-file need --broker");
            }
            return Optional.empty();
        }
        Broker broker = Broker.at(url);
        if (user != null) {
            // A password goes in clear beyond this machine only where tcp:// asks for that.
            broker =
                    url.contains("://") || Provisioning.isLoopback(broker) ? broker : Broker.at("ssl://" + url.strip());
            broker = broker.withLogin(
                    user,
                    passwordFile != null
                            ? Broker.readPassword(passwordFile)
                            : Objects.requireNonNullElse(System.getenv(PASSWORD_VARIABLE), ""));
        } else if (passwordFile != null) {
            throw new BadInputException("--password-file needs --user");
        }
        return Optional.of(caFile == null ? broker : broker.withCaFile(caFile));
    }
}
