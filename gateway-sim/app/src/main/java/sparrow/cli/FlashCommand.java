package sparrow.cli;

import java.nio.file.Path;
import java.util.Optional;
import sparrow.failure.BadInputException;
import sparrow.mqtt.Broker;
import sparrow.run.ExitCode;
import sparrow.scenario.Option;
import sparrow.testbed.Flashing;
import sparrow.testbed.Flashing.FirstBoot;
import sparrow.testbed.Wifi;

/** {@code sparrow flash}. */
final class FlashCommand extends TerminalCommand {
    private static final String PASSWORD_VARIABLE = "SPARROW_WIFI_PASSWORD";

    private final Option<Path> bundle = path("DIR/node-ID", "The node's bundle, from 'sparrow provision'.");
    private final Option<Path> boot = path("--boot=MOUNT", "The folder where the card's boot partition is mounted.");
    private final Option<String> hostName =
            text("--hostname=NAME", "The board's name (default: the one set in Imager, or sparrow-ID).");
    private final Option<String> ssid = text("--wifi-ssid|--wifi=NAME", "A wireless network to join.");
    private final Option<Path> passwordFile =
            path("--wifi-password-file=FILE", "Holds its password (default: the variable " + PASSWORD_VARIABLE + ").");
    private final Option<Boolean> open = flag("--wifi-open", "It has no password.");
    private final Option<Boolean> hidden = flag("--wifi-hidden", "It does not announce its name.");
    private final Option<String> country = text("--wifi-country=CC", "Whose radio rules apply, as in GB.");
    private final Option<Path> sshKey = path("--ssh-key=FILE", "A public key to let in; turns SSH on.");
    private final Option<Boolean> noUpdates =
            flag("--no-updates", "Leave out the SSH server and keys that 'sparrow update' and 'sparrow logs' use.");
    private final Option<Path> packages = path("--packages=DIR", "Java's .deb files, for a board with no internet.");
    private final Option<Path> nodePackage =
            path("--package=FILE", "The sparrow-node package (default: the one that came with this program).");
    private final Option<FirstBoot> firstBoot = choice(
            "--first-boot=systemd|cloud-init",
            FirstBoot.values(),
            "What starts the set-up (default: cloud-init on a card that has its files, as Trixie does).");

    FlashCommand() {
        super(
                "flash",
                "Make a Raspberry Pi OS Lite card boot as one node.",
                "It adds files to the mounted boot partition, and keeps what is there.");
        command.usageMessage().customSynopsis("sparrow flash DIR/node-ID --boot=MOUNT [OPTIONS]");
    }

    @Override
    int run(Terminal terminal) {
        if (!boot.isGiven()) {
            throw new BadInputException("Missing required option: '--boot=MOUNT'");
        }
        var flashing = new Flashing(bundle.get(), boot.get(), terminal::warn);
        if (ssid.isGiven()) {
            flashing.addWifi(new Wifi(ssid.get(), wifiPassword(), hidden.is(true)));
        } else if (passwordFile.isGiven() || open.is(true) || hidden.is(true)) {
            throw new BadInputException("--wifi-password-file, --wifi-open and --wifi-hidden need --wifi-ssid");
        }
        country.optional().ifPresent(flashing::setWifiCountry);
        sshKey.optional().ifPresent(flashing::addSshKeys);
        packages.optional().ifPresent(flashing::addPackages);
        if (noUpdates.is(true)) {
            flashing.withholdUpdates();
        }
        print(flashing.write(nodePackage.optional(), hostName.optional(), firstBoot.optional()));
        if (ssid.isGiven() && !country.isGiven()) {
            terminal.warn(
                    "Wi-Fi may stay off until the board has a country; give --wifi-country unless Imager set one");
        }
        return ExitCode.SOLVED;
    }

    private Optional<String> wifiPassword() {
        if (open.is(true)) {
            if (passwordFile.isGiven()) {
                throw new BadInputException("give --wifi-open or --wifi-password-file, not both");
            }
            return Optional.empty();
        }
        String password =
                passwordFile.isGiven() ? Broker.readPassword(passwordFile.get()) : System.getenv(PASSWORD_VARIABLE);
        if (password == null) {
            throw new BadInputException(
                    "--wifi-ssid needs --wifi-password-file, the variable " + PASSWORD_VARIABLE + ", or --wifi-open");
        }
        return Optional.of(password);
    }
}
