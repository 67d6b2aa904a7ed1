package sparrow.testbed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static sparrow.testbed.Bench.refuses;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparrow.bundle.Bundle;
import sparrow.testing.Needs;
import sparrow.testing.Programs;

class FlashTest {

    private static final String THEN_REBOOT =
            " systemd.run_success_action=reboot systemd.unit=kernel-command-line.target";

    @TempDir
    Path folder;

    private Bench bench;

    @BeforeEach
    void layOut() throws IOException {
        bench = new Bench(folder);
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void aBareCardRunsTheScriptFromItsCommandLine() throws IOException {
        bench.flash();
        assertThat(bench.read("cmdline.txt"))
                .isEqualTo(
                        Bench.COMMAND_LINE + " systemd.run=/boot/firmware/sparrow/first-boot.sh" + THEN_REBOOT + "\n");
        assertThat(bench.read("config.txt"))
                .startsWith(Bench.CONFIG)
                .endsWith("\n[all]\ndtparam=i2c_arm=on\ndtparam=spi=on\n");
        Programs.output("shellcheck", bench.boot.resolve("sparrow/first-boot.sh"));
        Path scripts = Needs.checkout().resolve("gateway-sim/testbed/src/main/resources/sparrow/testbed");
        Programs.output("shellcheck", scripts.resolve("receive-update.sh"), scripts.resolve("update.sh"));
    }

    /** In a folder that stands for the board's root, with a line of shell in the place of each system program. */
    @Test
    void theFirstBootMovesTheSecretsOffTheCardAndGoesOnAfterAPowerCut() throws IOException {
        bench.flash(card -> card.addWifi(new Wifi("lab", Optional.of("long enough"), false)));
        Path root = Files.createDirectories(folder.resolve("root/etc")).getParent();
        Path programs = Files.createDirectory(folder.resolve("programs"));
        Map.of(
                        "systemctl rfkill nmcli sync", "true",
                        "dpkg-query", "printf installed",
                        "dpkg",
                                "[ $2 != --install ] || [ -e \"$DPKG_ROOT/cut\" ] ||"
                                        + " { : >\"$DPKG_ROOT/cut\"; kill -9 $PPID; }")
                .forEach((names, line) -> Stream.of(names.split(" "))
                        .forEach(name -> assertDoesNotThrow(
                                () -> Files.writeString(programs.resolve(name), "#!/bin/sh\n" + line + "\n")
                                        .toFile()
                                        .setExecutable(true))));
        List<Object> boot = List.of(
                "DPKG_ROOT=" + root,
                "PATH=" + programs + ":" + System.getenv("PATH"),
                "sh",
                "-c",
                "sh \"$0\"; echo exit $?",
                bench.boot.resolve("sparrow/first-boot.sh"));

        assertThat(Programs.output("env", boot)).contains("exit 137");
        assertThat(bench.boot.resolve("sparrow/sparrow-node.deb")).exists();
        assertThat(Programs.output("env", boot)).contains("sparrow: done", "exit 0");

        assertThat(bench.read("cmdline.txt")).isEqualTo(Bench.COMMAND_LINE + "\n");
        assertThat(Bundle.read(root.resolve("etc/sparrow-node")).assignment().id())
                .isEqualTo("1");
        assertThat(root.resolve("etc/hostname")).hasContent("sparrow-1");
        String password = Files.readString(bench.lab.resolve("node-1/password")).strip();
        for (String secret : List.of(password, "long enough", "PRIVATE KEY")) {
            assertThat(Folders.snapshot(root).values()).anyMatch(text -> text.contains(secret));
            assertThat(Folders.snapshot(bench.boot).values()).noneMatch(text -> text.contains(secret));
        }
    }

    @Test
    void aCardGetsKeysForUpdatesUnlessTheyAreWithheld() throws IOException {
        Path keys = folder.resolve("lab/ssh/node-1");
        bench.flashAs("attic");
        assertThat(keys.resolve("address")).hasContent("attic.local");
        assertThat(Folders.mode(keys.resolve("login_key"))).isEqualTo("rw-------");
        assertThat(Folders.snapshot(bench.boot).values())
                .filteredOn(text -> text.contains("PRIVATE KEY"))
                .singleElement(STRING)
                .endsWith(Files.readString(keys.resolve("host_key")));

        Files.writeString(keys.resolve("address"), "192.0.2.7\n");
        bench.flash(Flashing::withholdUpdates);
        assertThat(bench.warnings).isEmpty();
        assertThat(keys.resolve("address")).hasContent("192.0.2.7");
        assertThat(keys.resolve("known_hosts")).doesNotExist();
        assertThat(bench.boot.resolve("sparrow/ssh")).isEmptyDirectory();

        Path moved = Files.move(folder.resolve("lab/node-0"), folder.resolve("node-0"));
        bench.write(new Flashing(moved, bench.boot, bench.warnings::add));
        assertThat(bench.warnings).singleElement(STRING).contains("outside its testbed's folder");
    }

    @Test
    void imagersScriptAndHostNameAreKept() throws IOException {
        String settings = "\nset +e\n/usr/lib/raspberrypi-sys-mods/imager_custom set_hostname attic\nexit 0\n";
        bench.write("firstrun.sh", "#!/bin/bash\n" + settings);
        String commandLine = Bench.COMMAND_LINE + " systemd.run=/boot/firstrun.sh" + THEN_REBOOT;
        bench.write("cmdline.txt", commandLine);
        bench.flash();
        assertThat(bench.flash()).contains("was already", "attic");
        assertThat(bench.read("firstrun.sh"))
                .isEqualTo("#!/bin/bash\nsh /boot/firmware/sparrow/first-boot.sh || true\n" + settings);
        assertThat(bench.read("cmdline.txt")).isEqualTo(commandLine);

        assertThat(bench.flashAs("cellar")).contains("cellar");
        assertThat(bench.flash()).contains("was already", "cellar");
    }

    @Test
    void customSettingsAndAnotherScriptAreKept() throws IOException {
        String custom = "config_version = 1\n[system]\nhostname = \"attic\"\n";
        bench.write("custom.toml", custom);
        bench.write("cmdline.txt", "rootwait systemd.run=/mine.sh" + THEN_REBOOT + "\r\n");
        assertThat(bench.flash()).contains("attic");
        assertThat(bench.read("custom.toml")).isEqualTo(custom);
        assertThat(bench.read("cmdline.txt"))
                .isEqualTo("rootwait systemd.run=" + Card.FIRST_BOOT + " systemd.run=/mine.sh" + THEN_REBOOT + "\r\n");
    }

    @Test
    void busesAreTurnedOnForEveryModelOnce() throws IOException {
        String on = "dtparam=i2c=on,spi\n";
        for (String config : List.of("", "[pi4]\n" + on, on + "[pi5]\ndtparam=spi=off", on + "include more.txt\r\n")) {
            bench.write("config.txt", config);
            bench.flash();
            String changed = bench.read("config.txt");
            bench.flash();

            assertThat(changed).startsWith(config).containsPattern("\n\\[all]\r?\ndtparam=i2c_arm=on");
            assertThat(bench.read("config.txt")).isEqualTo(changed);
        }
    }

    @Test
    void quotesAndDollarsReachOnlyNetworkManagersFile() throws IOException {
        String ssid = "it's \"$HOME\" `id` %s";
        String password = " $(reboot) '\"\\n ";
        String done = bench.flash(card -> card.addWifi(new Wifi(ssid, Optional.of(password), false)));

        assertThat(done + bench.warnings).doesNotContain("reboot");
        assertThat(bench.read("sparrow/wifi.nmconnection"))
                .contains("\nssid=" + ssid + "\n", "\npsk=\\s$(reboot) '\"\\\\n\\s\n");
        assertThat(Folders.snapshot(bench.boot).values())
                .filteredOn(text -> text.contains("$HOME") || text.contains("$(reboot)"))
                .hasSize(1);
        bench.flash(card -> card.addWifi(new Wifi("1;é\n", Optional.empty(), false)));
        assertThat(bench.read("sparrow/wifi.nmconnection"))
                .contains("\nssid=49;59;195;169;10;\n")
                .doesNotContain("psk");
    }

    @Test
    void aRefusalLeavesEveryFolderUntouched() throws IOException {
        Path other = Files.createDirectory(folder.resolve("other"));
        Path image = file("other/config.txt", "x");
        Path rootBoot = Files.createDirectory(folder.resolve("root-boot"));
        file("root-boot/config.txt", "The file you are looking for has moved to /boot/firmware/config.txt\n");
        Path privateKey = file("key", "-----BEGIN OPENSSH PRIVATE KEY-----\nsecret\n");

        var before = Folders.snapshot(folder);

        refuses(() -> bench.flashing(1, other), "not a Pi's boot partition", "cmdline.txt");
        refuses(() -> bench.flashing(1, image), "not a folder");
        refuses(() -> bench.flashing(1, rootBoot), "only says where");
        refuses(() -> bench.flashing(1, folder.resolve("absent")), "does not exist");
        refuses(() -> bench.flashing(7, bench.boot), "not a node's bundle");
        refuses(() -> bench.flashAs("a b"), "--hostname");
        refuses(() -> bench.flash(card -> card.setWifiCountry("UK")), "GB");
        refuses(() -> bench.flash(card -> card.addWifi(new Wifi("x".repeat(33), Optional.empty(), false))), "32 bytes");
        refuses(() -> bench.flash(card -> card.addPackages(other)), "default-jre-headless");
        refuses(() -> bench.flash(card -> card.addSshKeys(privateKey)), ".pub");
        refuses(() -> bench.flash(card -> card.addWifi(new Wifi("lab", Optional.of("secret"), false))), "8 to 63");

        assertThat(Folders.snapshot(folder)).isEqualTo(before);
    }

    @Test
    void aPackageCutShortAndALinkOutOfTheCardAreRefused() throws IOException {
        Path outside = Files.createDirectory(folder.resolve("outside"));
        Path link = Files.createSymbolicLink(bench.boot.resolve("sparrow"), outside);
        refuses(bench::flash, "is a link");
        assertThat(outside).isEmptyDirectory();
        Files.delete(link);

        Files.write(bench.nodePackage, Arrays.copyOf(Files.readAllBytes(bench.nodePackage), 5000));
        refuses(bench::flash, "cut short");
        assertThat(link).doesNotExist();
    }

    @Test
    void thePackageIsFoundInADistributionAndInACheckout() throws IOException {
        Path built = Files.createFile(
                Files.createDirectories(folder.resolve("boards/target")).resolve("sparrow-node_1_all.deb"));
        assertThat(DebianPackages.near(folder.resolve("gateway-sim/testbed/target/classes")))
                .isEqualTo(built);
        Path shipped =
                Files.createFile(Files.createDirectory(folder.resolve("share")).resolve("sparrow-node_1_all.deb"));
        assertThat(DebianPackages.near(folder.resolve("lib/sparrow.jar"))).isEqualTo(shipped);
    }
}
