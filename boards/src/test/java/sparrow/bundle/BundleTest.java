package sparrow.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.failure.BadInputException;
import sparrow.hardware.Hardware;
import sparrow.hardware.Machine;
import sparrow.profile.Profiles;

class BundleTest {
    private final Path scratch;
    private final Path folder;

    BundleTest(@TempDir Path scratch) {
        this.scratch = scratch;
        folder = scratch.resolve("node-1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"format-1", "format-2"})
    void readsTheStoredSampleOf(String format) throws URISyntaxException {
        Bundle bundle = Bundle.read(Path.of(BundleTest.class.getResource(format).toURI()));
        assertSameBits(bundle.assignment());
        assertThat(bundle.access())
                .isEqualTo(new Access("tcp://hub.local:1883", "lab", "node", "sample", Optional.empty()));
        assertThat(bundle.hardware().sensor().orElseThrow().name()).isEqualTo("ADS1115 at 0x49");
        assertThat(bundle.hardware().meter().orElseThrow().name()).isEqualTo("INA219 at 0x40");
        assertThat(Profiles.board(bundle.board()).idleWatts()).isEqualTo(0.6);
        assertThat(Profiles.radio(bundle.radio()).transmitWatts()).isCloseTo(0.0522, within(1e-12));
    }

    @Test
    void carriesEverythingItRefersToAndKeepsTextAsText() throws IOException {
        Path laptop = Files.createDirectory(scratch.resolve("laptop"));
        Path board = Files.writeString(
                laptop.resolve("own.properties"),
                Profiles.boardText("pi-zero-2w").replace("idle_w = 0.6", "idle_w = 1.25"));
        Path ca = Files.writeString(laptop.resolve("ca.crt"), "certificate");
        Path log = Files.writeString(laptop.resolve("log.csv"), "7\n");
        var access = new Access("ssl://hub:8883", "\"a\\b\"\nbroker = x ü", " [user] ", " $pa\\ss\" ", Optional.of(ca));
        var hardware = Hardware.of("test", Map.of("sensor", "replay", "file", log, "gain", 0.1 + 0.2), 1);
        Bundles.write(new Bundle(Bundles.assignment(), access, hardware, "cc2420", board.toString()), folder);
        Files.move(laptop, scratch.resolve("gone"));

        Bundle read = Bundle.read(Files.move(folder, scratch.resolve("card")));
        assertSameBits(read.assignment());
        assertThat(read.access())
                .usingRecursiveComparison()
                .ignoringFields("caFile")
                .isEqualTo(access);
        assertThat(read.access().caFile().orElseThrow()).hasContent("certificate");
        assertThat(Profiles.board(read.board()).idleWatts()).isEqualTo(1.25);
        assertThat(read.hardware()
                        .sensor()
                        .orElseThrow()
                        .read(Machine.local(), 1)
                        .values())
                .containsExactly(7 * (0.1 + 0.2));
    }

    @Test
    void keepsThePasswordInOneFile() {
        Bundle bundle = Bundles.with(Map.of());

        bundle.files()
                .forEach((name, bytes) -> assertThat(new String(bytes, StandardCharsets.UTF_8).contains("secret"))
                        .as(name)
                        .isEqualTo(name.equals(Bundle.PASSWORD_FILE)));
        assertThat(bundle.toString()).doesNotContain("secret");
    }

    @Test
    void takesAnEditMadeOnWindowsWithLinesFromAScenario() throws IOException {
        Bundles.write(Bundles.with(Map.of()), folder);
        Path settings = folder.resolve(Bundle.SETTINGS_FILE);
        String edited = Files.readString(settings) + "sensor = \"mcp3008\" \nchannel = [\"1-0\"]\n";
        Files.writeString(settings, "\uFEFF" + edited.replace("\n", "\r\n"));
        Files.writeString(folder.resolve(Bundle.PASSWORD_FILE), "other\r\n");
        assertThat(Bundle.read(folder).hardware().table()).isEqualTo(Map.of("sensor", "mcp3008", "channel", "1-0"));
        assertThat(Bundle.read(folder).access().password()).isEqualTo("other");
    }

    @Test
    void refusesAnAssignmentWithAnyByteChangedOrCutOff() throws IOException {
        Bundles.write(Bundles.with(Map.of()), folder);
        Path file = folder.resolve(Bundle.ASSIGNMENT_FILE);
        byte[] whole = Files.readAllBytes(file);
        for (int i = 0; i < whole.length; i++) {
            byte[] changed = whole.clone();
            changed[i] ^= 0x40;
            for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, i))) {
                Files.write(file, damaged);
                assertRefused(file + " is damaged");
            }
        }
    }

    @Test
    void saysWhatIsWrongWithAFolder() throws IOException {
        assertRefused("is not a node's bundle");
        Bundles.write(Bundles.with(Map.of()), folder);
        Files.delete(folder.resolve(Bundle.PASSWORD_FILE));
        assertRefused("password does not exist");
        Files.writeString(folder.resolve(Bundle.SETTINGS_FILE), "format = 3\n");
        assertRefused("upgrade the sparrow-node package");
    }

    @Test
    void replaysTheScenariosTimesInTurn() {
        Assignment assignment = Bundles.assignment();
        assertThat(IntStream.rangeClosed(4, 7).mapToObj(at -> assignment.replayed(at)[0]))
                .containsExactly(1.5, Double.NaN, -2.0, 1.5);
    }

    private static void assertSameBits(Assignment read) {
        assertThat(read)
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(Bundles.assignment());
    }

    private void assertRefused(String cause) {
        assertThatThrownBy(() -> Bundle.read(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
