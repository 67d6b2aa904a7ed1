package sparrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Cli.sparrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.bundle.Bundle;
import sparrow.testbed.Bench;
import sparrow.testbed.Folders;
import sparrow.testing.Cli;
import sparrow.testing.Mosquitto;
import sparrow.testing.Needs;
import sparrow.testing.Programs;

class FlashCommandTest {
    private static final String KEY = "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIA== it's $me";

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

    private List<Object> arguments(int node) {
        return List.of(
                "flash", bench.lab.resolve("node-" + node), "--boot", bench.boot, "--package", bench.nodePackage);
    }

    @ParameterizedTest
    @ValueSource(strings = {"issue.txt", "user-data"})
    void flashingTwiceChangesNothing(String extraFile) throws IOException {
        bench.write(extraFile, "#cloud-config\n");
        Path debs = Files.createDirectory(folder.resolve("debs"));
        Bench.deb(debs.resolve("default-jre-headless_2%3a1.17_arm64.deb"), 7);
        List<Object> options = List.of(
                "--wifi-ssid=lab",
                "--wifi-password-file=" + file("wifi", "long enough\n"),
                "--wifi-country=de",
                "--ssh-key=" + file("key.pub", KEY + "\r\n"),
                "--packages=" + debs);
        Cli first = sparrow(arguments(1), options).exits(0);
        assertThat(first.err()).isEmpty();
        assertThat(first.out()).contains("is now node 1", "sparrow-1", "from the card");
        assertThat(Bundle.read(bench.boot.resolve("sparrow/bundle"))
                        .assignment()
                        .id())
                .isEqualTo("1");
        assertThat(bench.read("sparrow/authorized_keys")).isEqualTo(KEY + "\n");

        var before = Folders.snapshot(bench.boot);
        assertThat(sparrow(arguments(1), options).exits(0).out()).contains("was already");
        assertThat(Folders.snapshot(bench.boot)).isEqualTo(before);

        sparrow(arguments(0)).exits(0);
        assertThat(bench.read("sparrow/hostname")).isEqualTo("sparrow-0\n");
        assertThat(bench.read("sparrow/wifi.nmconnection")).contains("ssid=lab");
    }

    /** A limit on a file's size fails a write half-way, as a full disk does, and needs no mount. */
    @Test
    void aWriteThatFailsLeavesTheCardAsItWas() throws IOException {
        var before = Folders.snapshot(bench.boot);
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        String said = Programs.output(
                "sh",
                List.of("-c", "ulimit -f 64; \"$@\"; echo exit $?", "sh"),
                List.of(
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "-XX:-UsePerfData",
                        "-cp",
                        System.getProperty("java.class.path")),
                "sparrow.cli.Sparrow",
                arguments(1));
        assertThat(said).contains("nothing was changed", "exit 3");
        assertThat(Folders.snapshot(bench.boot)).isEqualTo(before);
    }

    @Test
    void wifiWithNoCountryGetsAWarning() {
        assertThat(sparrow(arguments(1), "--wifi-ssid=lab", "--wifi-open")
                        .exits(0)
                        .err())
                .contains("--wifi-country");
    }

    @Test
    void aBoardThatDoesNotAnswerFailsUpdateAndLogs() throws IOException {
        sparrow(arguments(1)).exits(0);
        file("lab/ssh/node-1/address", "127.0.0.1:" + Mosquitto.freePort());
        Needs.program("ssh");

        assertThat(sparrow("update", bench.lab, "--package", bench.nodePackage)
                        .exits(3)
                        .out())
                .startsWith("node 1: failed");
        assertThat(sparrow("logs", bench.lab, "--since", "2h").exits(3).out()).startsWith("node 1: failed");
    }
}
