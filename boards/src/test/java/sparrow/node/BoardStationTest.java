package sparrow.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparrow.bundle.Bundles;
import sparrow.control.Sample;
import sparrow.hardware.FakeBoard;

class BoardStationTest {
    @Test
    void takesAFreshReadingForEachSolveAndSaysWhyOneIsMissing(@TempDir Path root) {
        var board = new FakeBoard(root);
        var station = new BoardStation(Bundles.with(Map.of("sensor", "ads1115")), board.machine());
        assertThat(station.read(4).values()[0])
                .as("neither zero nor the scenario's value")
                .isNaN();
        assertThat(station.read(4).fault()).startsWith("ADS1115 at 0x48: no answer");
        for (double volts : new double[] {1, 2}) {
            board.attachAds1115(volts);
            assertThat(station.read(4)).usingRecursiveComparison().isEqualTo(new Sample(new double[] {volts}, ""));
        }
        assertThat(station.measuredJoules()).isNaN();
    }

    @Test
    void metersEachSolveFromItsOwnStart(@TempDir Path root) {
        var station = new BoardStation(
                Bundles.with(Map.of("meter", "ina219")),
                FakeBoard.drawing(root, 0.4).machine());
        station.warmUp();
        long beforeNanos = System.nanoTime();
        station.begin();
        assertThat(station.read(4).values()).containsExactly(1.5);
        long begunNanos = System.nanoTime();
        station.measuredJoules();
        long askedNanos = System.nanoTime();
        double joules = station.measuredJoules();
        station.end();
        assertThat(joules).isBetween(1.99e-9 * (askedNanos - begunNanos), 2.01e-9 * (System.nanoTime() - beforeNanos));
    }

    @Test
    void anAbsentMeterCostsOnlyTheMeasurement(@TempDir Path root) {
        var station = new BoardStation(Bundles.with(Map.of("meter", "ina226")), new FakeBoard(root).machine());
        station.begin();
        assertThat(station.read(4).values()).containsExactly(1.5);
        assertThat(station.measuredJoules()).isNaN();
        assertThat(station.meterFault()).startsWith("INA226 at 0x40: no answer");
    }
}
