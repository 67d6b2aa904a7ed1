package sparrow.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sparrow.failure.BadInputException;
import sparrow.mqtt.Broker;
import sparrow.run.ExitCode;
import sparrow.testbed.Flashing;
import sparrow.testbed.Flashing.FirstBoot;
import sparrow.testbed.Wifi;

/** {@code sparrow flash}. */
@Command(
        name = "flash",
        header = "Make a Raspberry Pi OS Lite card boot as one node.",
        description = "%nIt adds files to the mounted boot partition, and keeps what is there.%n",
        customSynopsis = "sparrow flash DIR/node-ID --boot=MOUNT [OPTIONS]")
final class FlashCommand extends TerminalCommand {
    private static final String PASSWORD_VARIABLE = "SPARROW_WIFI_PASSWORD";

    @Parameters(paramLabel = "DIR/node-ID", description = "The node's bundle, from 'sparrow provision'.")
    Path bundle;

    @Option(
            names = "--boot",
            paramLabel = "MOUNT",
            required = true,
            description = "The folder where the card's boot partition is mounted.")
    Path boot = Path.of("");

    @Option(
            names = "--hostname",
            paramLabel = "NAME",
            description = "The board's name (default: the one set in Imager, or sparrow-ID).")
    @Nullable
    String hostName;

    @Option(
            names = {"--wifi-ssid", "--wifi"},
            paramLabel = "NAME",
            description = "A wireless network to join.")
    @Nullable
    String ssid;

    @Option(
            names = "--wifi-password-file",
            paramLabel = "FILE",
            description = "Holds its password (default: the variable " + PASSWORD_VARIABLE + ").")
    @Nullable
    Path passwordFile;

    @Option(names = "--wifi-open", description = "It has no password.")
    boolean open;

    @Option(names = "--wifi-hidden", description = "It does not announce its name.")
    boolean hidden;

    @Option(names = "--wifi-country", paramLabel = "CC", description = "Whose radio rules apply, as in GB.")
    @Nullable
    String country;

    @Option(names = "--ssh-key", paramLabel = "FILE", description = "A public key to let in; turns SSH on.")
    @Nullable
    Path sshKey;

    @Option(
            names = "--no-updates",
            description = "Leave out the SSH server and keys that 'sparrow update' and 'sparrow logs' use.")
    boolean noUpdates;

    @Option(names = "--packages", paramLabel = "DIR", description = "Java's .deb files, for a board with no internet.")
    @Nullable
    Path packages;

    @Option(
            names = "--package",
            paramLabel = "FILE",
            description = "The sparrow-node package (default: the one that came with this program).")
    @Nullable
    Path nodePackage;

    @Option(
            names = "--first-boot",
            paramLabel = "systemd|cloud-init",
            description = "What starts the set-up (default: cloud-init on a card that has its files, as Trixie does).")
    @Nullable
    FirstBoot firstBoot;

    @Override
    int run(Terminal terminal) {
        var flashing = new Flashing(bundle, boot, terminal::warn);
        wifi().ifPresent(flashing::addWifi);
        Optional.ofNullable(country).ifPresent(flashing::setWifiCountry);
        Optional.ofNullable(sshKey).ifPresent(flashing::addSshKeys);
        Optional.ofNullable(packages).ifPresent(flashing::addPackages);
        if (noUpdates) {
            flashing.withholdUpdates();
        }
        String done = flashing.write(
                Optional.ofNullable(nodePackage), Optional.ofNullable(hostName), Optional.ofNullable(firstBoot));
        if (ssid != null && country == null) {
            terminal.warn(
                    "Wi-Fi may stay off until the board has a country; give --wifi-country unless Imager set one");
        }
        print(done);
        return ExitCode.SOLVED;
    }

    private Optional<Wifi> wifi() {
        if (ssid == null) {
            if (passwordFile != null || open || hidden) {
                throw new BadInputException("--wifi-password-file, --wifi-open and --wifi-hidden need --wifi-ssid");
            }
            return Optional.empty();
        }
        if (open) {
            if (passwordFile != null) {
                throw new BadInputException("give --wifi-open or --wifi-password-file, not both");
            }
            return Optional.of(new Wifi(ssid, Optional.empty(), hidden));
        }
        String password = passwordFile != null ? Broker.readPassword(passwordFile) : System.getenv(PASSWORD_VARIABLE);
        if (password == null) {
            throw new BadInputException(
                    "--wifi-ssid needs --wifi-password-file, the variable " + PASSWORD_VARIABLE + ", or --wifi-open");
        }
        return Optional.of(new Wifi(ssid, Optional.of(password), hidden));
    }
}
