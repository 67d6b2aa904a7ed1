package sparrow.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.control.Sample;

class Ads1115Test {
    private static final Map<String, Object> PLAIN = Map.of("sensor", "ads1115");

    private final FakeBoard board;
    private final FakeAds1115 chip;

    Ads1115Test(@TempDir Path root) {
        board = new FakeBoard(root);
        chip = board.attach(0x48, new FakeAds1115(board.clock));
    }

    @Test
    void sendsTheDatasheetsWordAndReadsItsCode() {
        chip.volts[0] = 2.048;
        assertThat(board.read(1, PLAIN).values()).containsExactly(2.048);
        assertThat(chip.started).containsExactly(0xC383);
        assertThat(chip.read(0)).isEqualTo(0x4000);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 32, 64, 128, 250, 475, 860})
    void neverTakesOneChannelsResultForAnothers(int rate) {
        board.attachAds1115(0.5, 1.25, 3, 2);
        var channels = List.of(0, 1, 2, 3, "0-1", "0-3", "1-3", "2-3");
        assertThat(board.read(8, Map.of("sensor", "ads1115", "channel", channels, "rate", rate))
                        .values())
                .containsExactly(new double[] {0.5, 1.25, 3, 2, -0.75, -1.5, -0.75, 1}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"6.144, 187.5", "4.096, 125", "2.048, 62.5", "1.024, 31.25", "0.512, 15.625", "0.256, 7.8125"})
    void resolvesOneCountEitherSideOfZero(double range, double microvolts) {
        board.attachAds1115(1e-6 * microvolts, 2e-6 * microvolts);
        assertThat(board.read(3, Map.of("sensor", "ads1115", "channel", "0, 0-1, 2", "range", range))
                        .values())
                .containsExactly(new double[] {1e-6 * microvolts, -1e-6 * microvolts, 0}, within(1e-15));
    }

    @Test
    void fullScaleIsAReadingOnlyIfAllowed() {
        board.attachAds1115(3, 0, 1, 3);
        var table = new HashMap<String, Object>(Map.of("sensor", "ads1115", "channel", "0, 1-3, 2", "range", 2.048));
        Sample clipped = board.read(3, table);
        assertThat(Arrays.toString(clipped.values())).isEqualTo("[NaN, NaN, 1.0]");
        assertThat(clipped.fault()).contains("channel 0", "full scale of 2.048 V");

        table.put("allow-full-scale", true);
        assertThat(board.read(3, table).values()).containsExactly(new double[] {2.0479375, -2.048, 1}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {4.096, 6.144})
    void anInputOnTheSupplyIsClippedThoughTheRangeIsWider(double range) {
        board.attachAds1115(3.29, 0, 3.24, 3.3);
        var table = new HashMap<String, Object>(Map.of("sensor", "ads1115", "channel", "0, 1-3, 2", "range", range));
        Sample clipped = board.read(3, table);
        assertThat(Arrays.copyOf(clipped.values(), 2)).containsExactly(Double.NaN, Double.NaN);
        assertThat(clipped.values()[2]).isCloseTo(3.24, within(2e-4));
        assertThat(clipped.fault()).contains("channel 0", "supply of 3.3 V");

        table.put("supply", 5);
        assertThat(board.read(3, table).values()).containsExactly(new double[] {3.29, -3.3, 3.24}, within(2e-4));
    }

    @Test
    void averagesFreshConversionsThenAppliesGainAndOffset() {
        chip.volts[0] = 0.7;
        chip.driftPerConversion = 0.01;
        assertThat(board.read(1, Map.of("sensor", "ads1115", "average", 5, "gain", 100, "offset", -50))
                        .values())
                .containsExactly(new double[] {22}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {0xD303, 0x5203})
    void outwaitsASlowConversionThatAnotherProgramLeft(int singleShotOrContinuous) {
        chip.volts[0] = 1;
        chip.volts[1] = 3;
        chip.write(1, singleShotOrContinuous);
        assertThat(board.read(1, PLAIN).values()).containsExactly(1.0);
    }

    @Test
    void anAbsentChipGivesNoReadingUntilItIsBack() {
        board.unplug(0x48);
        assertNoReading("ADS1115 at 0x48: no answer (Remote I/O error)");
        board.attachAds1115(1);
        assertThat(board.read(1, PLAIN).values()).containsExactly(1.0);
    }

    @Test
    void aStuckConversionGivesNoReading() {
        chip.stuck = true;
        assertNoReading("stuck in a conversion");
        assertNoReading("stuck in a conversion");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 0xFFFF})
    void aDataLineHeldLowOrHighGivesNoReading(int word) {
        board.attach(0x48, new FakeBoard.RegisterChip() {
            @Override
            int read(int register) {
                return word;
            }

            @Override
            void write(int register, int value) {}
        });
        assertNoReading("its settings read back as");
    }

    @Test
    void aPowerCutAtAnyMomentGivesTheTruthOrNothing() {
        chip.volts[0] = 1;
        Set<Double> seen = new HashSet<>();
        for (int cutAt = 0; cutAt < 20; cutAt++) {
            int[] transfersLeft = {cutAt};
            board.beforeTransfer = () -> {
                if (transfersLeft[0]-- == 0) {
                    chip.powerOn();
                }
            };
            seen.add(board.read(1, PLAIN).values()[0]);
        }
        assertThat(seen).containsExactlyInAnyOrder(1.0, Double.NaN);
    }

    @Test
    void aBusThatIsOffSaysHowToTurnItOn() throws IOException {
        Files.delete(board.machine().file("/dev/i2c-1"));
        assertNoReading("/dev/i2c-1 does not exist; turn I2C on");
    }

    @Test
    void aTransferThatNeverReturnsIsGivenUpOn() {
        var jam = new Semaphore(0);
        board.beforeTransfer = jam::acquireUninterruptibly;
        Probe probe = Hardware.of("test", PLAIN, 1).sensor().orElseThrow();
        Sample first = probe.read(board.machine(), 1, Duration.ofMillis(20));
        Sample second = probe.read(board.machine(), 2);
        jam.release(1000);
        assertThat(first.values()[0]).isNaN();
        assertThat(first.fault()).contains("stuck");
        assertThat(second.values()[0]).isNaN();
        assertThat(second.fault()).contains("still stuck");
    }

    private void assertNoReading(String reason) {
        Sample readings = board.read(1, PLAIN);
        assertThat(readings.values()[0]).isNaN();
        assertThat(readings.fault()).contains(reason);
    }
}
