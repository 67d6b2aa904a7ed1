package sparrow.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparrow.bundle.Bundles;
import sparrow.hardware.FakeBoard;

class SparrowNodeTest {
    private final ByteArrayOutputStream said = new ByteArrayOutputStream();
    private final Path root;
    private final Path bundle;
    private final FakeBoard board;

    SparrowNodeTest(@TempDir Path root) throws IOException {
        this.root = root;
        bundle = root.resolve("bundle");
        board = FakeBoard.drawing(root, 0.4);
        Bundles.write(Bundles.with(Map.of("sensor", "ads1115", "gain", 10, "meter", "ina219")), bundle);
    }

    @Test
    void theDoctorShowsWhatWorkingHardwareReads() {
        board.attachAds1115(1.25);
        assertThat(execute("doctor", bundle.toString())).isEqualTo(3);
        assertThat(said())
                .contains("ok    sensor    ADS1115 at 0x48 reads 12.5000")
                .contains("ok    meter     INA219 at 0x40 reads 5.000 V, 0.400 A")
                .contains("FAIL  broker    cannot connect", "1 thing to mend");
    }

    @Test
    void theDoctorGoesOnPastEachFaultAndSaysHowToMendIt() throws IOException {
        Files.delete(root.resolve("dev/i2c-1"));
        Files.setPosixFilePermissions(bundle.resolve("password"), PosixFilePermissions.fromString("rw-r--r--"));
        assertThat(execute("doctor", bundle.toString())).isEqualTo(3);
        assertThat(said()).contains("sudo chmod o-r", "raspi-config nonint do_i2c 0", "5 things to mend");
    }

    @Test
    void badUsageAndABadBundleExitWith2() {
        assertThat(execute()).isEqualTo(2);
        assertThat(execute("docter")).isEqualTo(2);
        assertThat(execute("run", root.toString())).isEqualTo(2);
        assertThat(said()).contains("Usage:", "did you mean 'doctor'?", "is not a node's bundle");
    }

    private int execute(String... arguments) {
        var out = new PrintStream(said, true, StandardCharsets.UTF_8);
        return SparrowNode.execute(board.machine(), out, out, List.of(arguments));
    }

    private String said() {
        return said.toString(StandardCharsets.UTF_8);
    }
}
