package sparrow.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparrow.control.Sample;

class Mcp3008Test {
    private final FakeBoard board;
    private final FakeMcp3008 chip = new FakeMcp3008();

    Mcp3008Test(@TempDir Path root) {
        board = new FakeBoard(root);
        board.spiDevice = chip;
    }

    @Test
    void sendsTheDatasheetsBytesAndReadsItsCode() {
        chip.volts[3] = 1.65;
        assertThat(read(3).values()).containsExactly(1.65);
        assertThat(chip.requests.get(0)).startsWith(0x01, 0xB0, 0x00);

        board.spiDevice = request -> new byte[] {-1, (byte) 0xFA, 0x00, 0x00};
        assertThat(read(3).values()).containsExactly(1.65);
    }

    @Test
    void readsEveryCode() {
        chip.referenceVolts = 1.024;
        chip.volts[7] = 1;
        Probe probe = Hardware.of("test", Map.of("sensor", "mcp3008", "reference", 1.024, "allow-full-scale", true), 1)
                .sensor()
                .orElseThrow();
        for (int code = 0; code < 1024; code++) {
            chip.volts[0] = code / 1000.0;
            assertThat(probe.read(board.machine(), 1).values()[0]).isCloseTo(code / 1000.0, within(1e-12));
        }
    }

    @Test
    void switchesChannelsAndPairs() {
        Arrays.setAll(chip.volts, channel -> 0.04 * (channel + 1) * (channel + 1));
        var channels = List.of(7, 0, 6, 1, 5, 2, 4, 3, "1-0", "7-6", "6-7");
        assertThat(board.read(11, Map.of("sensor", "mcp3008", "channel", channels))
                        .values())
                .containsExactly(
                        new double[] {2.56, 0.04, 1.96, 0.16, 1.44, 0.36, 1, 0.64, 0.12, 0.6, 0}, within(3.3 / 1024));
    }

    @Test
    void fullScaleIsNoReading() {
        chip.volts[0] = 4;
        assertNoReading("full scale of 3.3 V");
    }

    @Test
    void anAbsentChipIsNeitherZeroNorFullScale() {
        board.spiDevice = request -> new byte[4];
        assertNoReading("all eight inputs read 0");
        board.spiDevice = request -> new byte[] {-1, -1, -1, -1};
        assertNoReading("not an MCP3008's");
    }

    @Test
    void aBitFlippedOnTheWireIsCaught() {
        chip.volts[0] = 1;
        board.spiDevice = request -> {
            byte[] reply = chip.apply(request);
            reply[2] ^= 0x40;
            return reply;
        };
        assertNoReading("not an MCP3008's");
    }

    @Test
    void aTransferThatFailsWithoutThrowingIsNoReading() {
        board.spiDevice = request -> null;
        assertNoReading("a transfer on /dev/spidev0.0 failed");
    }

    private Sample read(int channel) {
        return board.read(1, Map.of("sensor", "mcp3008", "channel", channel));
    }

    private void assertNoReading(String reason) {
        assertThat(read(0).values()[0]).isNaN();
        assertThat(read(0).fault()).contains(reason);
    }
}
