package sparrow.testbed;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sparrow.bundle.Bundle;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;
import sparrow.mqtt.Broker;
import sparrow.platform.WholeFile;

/** Prepares a boot partition. Each method checks and plans, and only {@link #write} changes the card. */
public final class Flashing {
    private static final String BUNDLE = Card.OWN_FOLDER + "bundle/";
    private static final String PACKAGES = Card.OWN_FOLDER + "packages/";
    private static final String NO_SERVER = Card.OWN_FOLDER + "no-updates";
    private static final String PUBLIC_KEY = "(.* )?(ssh|ecdsa|sk)-[\\w@.-]+ AAAA[A-Za-z0-9+/=]+( .*)?";

    /** What starts Sparrow's script on the first boot. */
    public enum FirstBoot {
        /** The kernel's command line, as on Bookworm. */
        SYSTEMD,
        /** The file {@code user-data}, as on Trixie. */
        CLOUD_INIT
    }

    private final Path bundleFolder;

    private final Card card;
    private final Bundle bundle;
    private final Consumer<String> warnings;
    private boolean updates = true;

    /** Refuses a folder that is no boot partition, and one that is no bundle. */
    public Flashing(Path bundleFolder, Path boot, Consumer<String> warnings) {
        this.bundleFolder = bundleFolder.toAbsolutePath().normalize();

        this.warnings = warnings;
        card = new Card(boot);
        bundle = Bundle.read(bundleFolder);
        card.putBundle(BUNDLE, bundle);
        card.clear(BUNDLE);
    }

    public void addWifi(Wifi wifi) {
        card.putSecret(Card.OWN_FOLDER + "wifi.nmconnection", wifi.profile());
    }

    /** Takes a country's two letters, as in {@code GB}. */
    public void setWifiCountry(String given) {
        String country = given.toUpperCase(Locale.ROOT);
        if (!Set.of(Locale.getISOCountries()).contains(country)) {
            throw new BadInputException("--wifi-country '" + given + "' is not a country's code, such as GB, DE or US");
        }
        card.put(Card.OWN_FOLDER + "wifi-country", country + "\n");
    }

    /** Takes a file of OpenSSH public keys, and never quotes it, in case it is the private one. */
    public void addSshKeys(Path file) {
        List<String> keys = new String(WholeFile.bytes(file), StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList();
        if (keys.isEmpty() || !keys.stream().allMatch(key -> key.matches(PUBLIC_KEY))) {
            throw new BadInputException(file + " is not an OpenSSH public key; give the file that ends in .pub");
        }
        card.put(Card.OWN_FOLDER + "authorized_keys", String.join("\n", keys) + "\n");
    }

    /** Leaves out the SSH server that {@link Updating} and {@link BoardLogs} use. */
    public void withholdUpdates() {
        updates = false;
    }

    /** Takes a folder with Java's packages, for a board with no internet. */
    public void addPackages(Path folder) {
        List<File> files = DebianPackages.in(folder);
        if (files.stream().noneMatch(file -> file.getName().startsWith("default-jre-headless"))) {
            throw new BadInputException("--packages " + folder
                    + " should be a folder with default-jre-headless_*.deb and the packages that it needs");
        }
        for (File file : files) {
            // FAT takes no colon, and apt would decode a percent sign.
            String name = file.getName().replaceAll("[^\\w.+-]", "_");
            card.put(PACKAGES + name, DebianPackages.read(file.toPath()));
        }
        card.clear(PACKAGES);
    }

    /** Writes the card, and says what was done. What is not given is found, or told from the card. */
    public String write(Optional<Path> nodePackage, Optional<String> givenName, Optional<FirstBoot> givenWay) {
        FirstBoot way = givenWay.orElseGet(this::firstBoot);
        Optional<UserData> userData = way == FirstBoot.CLOUD_INIT ? Optional.of(new UserData(card)) : Optional.empty();
        String id = bundle.assignment().id();
        String name = givenName
                .map(HostNames::checked)
                .orElseGet(() -> HostNames.choose(card, userData.flatMap(UserData::hostName), id));
        card.put(HostNames.FILE, name + "\n");
        card.putResources(Card.OWN_FOLDER, "first-boot.sh", "sparrow-setup.service");
        card.makeExecutable(Card.OWN_FOLDER + "first-boot.sh");
        Optional<FileUpdate> keys = planKeys(name);

        // The package sets a later boot going, and the hook the first, so they come after all that those need.
        card.put(Card.OWN_FOLDER + "sparrow-node.deb", DebianPackages.read(nodePackage.orElseGet(DebianPackages::own)));
        card.remove(Card.OWN_FOLDER + "status.txt");
        card.turnBusesOn();
        userData.ifPresentOrElse(data -> addCloudInitHook(data, name), () -> SystemdHook.addTo(card));
        // Before the card changes, since this refuses a bad URL or CA file.
        Broker broker = bundle.access().toBroker();
        boolean changed = !card.apply().isEmpty();
        keys.ifPresent(this::keep);

        if (Provisioning.isLoopback(broker)) {
            warnings.accept("on the board, " + broker + " is the board itself; provision with an address it can reach");
        }
        return card.root + (changed ? " is now node " : " was already node ") + id + ", with the host name " + name
                + ".\n"
                + "Eject the card and power the board. Its first boot installs Java from "
                + (card.path(PACKAGES).toFile().isDirectory() ? "the card" : "the internet") + ".\n";
    }

    /** Returns what the testbed's folder must keep. */
    private Optional<FileUpdate> planKeys(String hostName) {
        boolean inTestbed = bundleFolder.getParent() != null && Provisioning.wrote(bundleFolder.getParent());
        if (updates && !inTestbed) {
            warnings.accept("this bundle is outside its testbed's folder, so 'sparrow update' gets no key for it");
        }
        card.remove(NO_SERVER);
        if (!updates || !inTestbed) {
            // This also ends the server that an earlier flash gave the card.
            card.clear(BoardKeys.ON_CARD);
            card.put(NO_SERVER, "");
        }
        return inTestbed ? Optional.of(BoardKeys.of(bundleFolder).plan(card, hostName, updates)) : Optional.empty();
    }

    /** The card works without them. */
    private void keep(FileUpdate keys) {
        try {
            keys.apply();
        } catch (EnvironmentException | BadInputException e) {
            warnings.accept("'sparrow update' will not reach this board until it is flashed again: " + e.getMessage());
        }
    }

    private FirstBoot firstBoot() {
        // A card that was told otherwise once is not given a second hook.
        boolean cloudInit =
                Stream.of(UserData.FILE, "meta-data", "network-config").anyMatch(card::has)
                        && !card.read(Card.COMMAND_LINE).contains(Card.FIRST_BOOT);
        return cloudInit ? FirstBoot.CLOUD_INIT : FirstBoot.SYSTEMD;
    }

    private void addCloudInitHook(UserData userData, String name) {
        boolean added = userData.write(name);
        if (!card.has("meta-data")) {
            card.put("meta-data", "instance-id: sparrow\n"); // cloud-init wants both files.
        }
        // Trixie's first boot takes this word away.
        if (added && !card.read(Card.COMMAND_LINE).contains(" resize")) {
            warnings.accept("this card seems to have booted before, and cloud-init sets a card up only once;"
                    + " if it has, flash it with --first-boot systemd");
        }
        if (card.has(SystemdHook.IMAGER_SCRIPT)) {
            warnings.accept("Trixie ignores the settings of Raspberry Pi Imager 1.x; write the card with 2.0 or later");
        }
    }
}
