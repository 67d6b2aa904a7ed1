package sparrow.options;

import java.nio.file.Path;
import java.util.Optional;
import sparrow.control.Topics;
import sparrow.failure.BadInputException;
import sparrow.mqtt.Broker;
import sparrow.scenario.Option;
import sparrow.scenario.Options;
import sparrow.testbed.Provisioning;

/** Which broker, which network on it, and the login. No option takes a password, which other users could see. */
public final class BrokerOptions extends Options {
    private static final String PASSWORD_VARIABLE = "SPARROW_MQTT_PASSWORD";

    final Option<String> url = text(
            "--broker=URL",
            "An MQTT broker: tcp://HOST:PORT, or ssl://HOST:PORT for TLS, which a bare HOST means"
                    + " for provision or with --user.");
    private final Option<String> name =
            text("--name=N", "The network's name in the topics (default: " + Topics.DEFAULT_NAME + ").");
    private final Option<String> user = text("--user=U", "The user to log in to the broker as.");
    private final Option<Path> passwordFile = path(
            "--password-file=FILE", "Holds that user's password (default: the variable " + PASSWORD_VARIABLE + ").");
    public final Option<Path> caFile =
            path("--ca-file=FILE", "The certificates to trust for TLS (default: the system's).");

    public Topics topics() {
        return new Topics(name.or(Topics.DEFAULT_NAME));
    }

    /** For a command that has no broker of its own. */
    public Broker required() {
        return broker().orElseThrow(
                        () -> new BadInputException("--broker is needed, as in --broker tcp://192.168.1.2:1883"));
    }

    Optional<Broker> broker() {
        if (!url.isGiven()) {
            if (user.isGiven() || passwordFile.isGiven() || caFile.isGiven()) {
                throw new BadInputException("--user, --password-file and --ca-file need --broker");
            }
            return Optional.empty();
        }
        Broker broker = Broker.at(url.get());
        passwordFile.needs(user);
        if (user.isGiven()) {
            // A password goes in clear beyond this machine only where tcp:// asks for that.
            boolean asGiven = url.get().contains("://") || Provisioning.isLoopback(broker);
            String password = passwordFile.isGiven()
                    ? Broker.readPassword(passwordFile.get())
                    : System.getenv().getOrDefault(PASSWORD_VARIABLE, "");
            broker = (asGiven ? broker : Broker.at("ssl://" + url.get().strip())).withLogin(user.get(), password);
        }
        return Optional.of(caFile.isGiven() ? broker.withCaFile(caFile.get()) : broker);
    }
}
