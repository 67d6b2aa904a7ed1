package sparrow.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeterTest {
    private static final long SECOND = 1_000_000_000;

    private final FakeBoard board;

    MeterTest(@TempDir Path root) {
        board = new FakeBoard(root);
    }

    /** Each datasheet's worked example: 10 A at 11.98 V through 2 mΩ, at 1 mA a count. */
    @ParameterizedTest
    @CsvSource({"ina219, 0x07D0, 0x5D98, 0x1766, 0x5000", "ina226, 0x1F40, 0x2570, 0x12B8, 0x0A00"})
    void matchesTheDatasheet(String model, int shunt, int bus, int power, int calibration) throws DeviceException {
        FakeIna chip = attach(model, 0.002);
        chip.load(11.98, 10);
        Meter.Power seen = measure(Map.of("meter", model, "shunt-ohms", 0.002, "max-amps", 32.768));
        assertThat(chip.registers).endsWith(shunt, bus, power, 0x2710, calibration);
        assertThat(seen).hasToString("11.980 V, 10.000 A, 119.800 W");
    }

    @ParameterizedTest
    @CsvSource({"ina219, 16.4", "ina219, 26", "ina226, 24", "ina226, 36"})
    void readsABusAbove16Volts(String model, double volts) throws DeviceException {
        attach(model, 0.1).load(volts, 0.5);
        Meter.Power seen = measure(Map.of("meter", model));
        assertThat(seen.volts()).isCloseTo(volts, within(1e-9));
        assertThat(seen.watts()).isCloseTo(volts / 2, withinPercentage(0.1));
    }

    /** The plain formula gives 671,088 and 83,886. */
    @ParameterizedTest
    @CsvSource({"ina219, 0xFFFE", "ina226, 0x7FFF"})
    void aCalibrationThatWouldOverflowIsCoarsened(String model, int largest) throws DeviceException {
        FakeIna chip = attach(model, 0.01);
        chip.load(5, 0.15);
        Meter.Power seen = measure(Map.of("meter", model, "shunt-ohms", 0.01, "max-amps", 0.2));
        assertThat(chip.registers[Meter.CALIBRATION]).isEqualTo(largest);
        assertThat(seen.watts()).isCloseTo(0.75, withinPercentage(0.3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ina219", "ina226"})
    void aReversedShuntReadsNegativeAndIsReported(String model) throws DeviceException {
        attach(model, 0.1).load(5, -0.4);
        assertThatThrownBy(() -> measure(Map.of("meter", model))).hasMessageContaining("flows backwards");
        Meter.Power seen = meter(Map.of("meter", model)).next(board.machine());
        assertThat(seen.amps()).isCloseTo(-0.4, withinPercentage(0.1));
        assertThat(seen.watts()).isCloseTo(-2, withinPercentage(0.2));
    }

    @ParameterizedTest
    @CsvSource({"ina219, 3.2", "ina219, 0.4", "ina219, 0.5", "ina226, 0.8192", "ina226, 0.3"})
    void readsUpToFullScaleAndRefusesBeyond(String model, double maxAmps) throws DeviceException {
        FakeIna chip = attach(model, 0.1);
        Map<String, Object> table = Map.of("meter", model, "max-amps", maxAmps);
        chip.load(5, 0.999 * maxAmps);
        assertThat(measure(table).amps()).isCloseTo(0.999 * maxAmps, withinPercentage(0.02));
        chip.load(5, 1.01 * maxAmps);
        assertThatThrownBy(() -> measure(table)).hasMessageContaining("beyond its range");
    }

    @ParameterizedTest
    @CsvSource({"ina219, ina226", "ina226, ina219"})
    void refusesTheOtherChip(String fitted, String named) {
        attach(fitted, 0.1).load(5, 0.4);
        assertThatThrownBy(() -> measure(Map.of("meter", named))).hasMessageContaining("the chip there is no");
    }

    /** A 10 ms burst ten times a second, which a poll of instant values would mostly miss. */
    @ParameterizedTest
    @ValueSource(strings = {"ina219", "ina226"})
    void integratesBurstsThroughASolve(String model) throws DeviceException {
        FakeIna chip = attach(model, 0.1);
        long start = board.clock.nanos();
        chip.load(5, 0);
        chip.amps = nanos -> Math.floorMod(nanos - start, SECOND / 10) < SECOND / 100 ? 0.7 : 0.2;
        assertThat(meterFor20Seconds(model, () -> {}).joules()).isCloseTo(5 * 0.25 * 20, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ina219", "ina226"})
    void aFailureHalfwayGivesNoFigure(String model) {
        FakeIna chip = attach(model, 0.1);
        chip.load(5, 0.4);
        assertThatThrownBy(meterFor20Seconds(model, chip::powerOn)::joules)
                .hasMessageMatching(".*(lost its calibration|finishes no conversion).*");
        assertThatThrownBy(meterFor20Seconds(model, () -> chip.stuck = true)::joules)
                .hasMessageContaining("finishes no conversion");
        chip.stuck = false;
        assertThatThrownBy(meterFor20Seconds(model, () -> board.unplug(0x40))::joules)
                .hasMessageContaining("no answer");
    }

    @Test
    void aMeterOutsideTheCircuitGivesNoFigure() {
        attach("ina226", 0.1).load(0, 0.4);
        assertThatThrownBy(meterFor20Seconds("ina226", () -> {})::joules).hasMessageContaining("sees no power");
    }

    private Metering meterFor20Seconds(String model, Runnable halfway) {
        var metering = new Metering(meter(Map.of("meter", model)), board.machine());
        long start = board.clock.nanos();
        Runnable[] pending = {halfway};
        board.beforeTransfer = () -> {
            long elapsed = board.clock.nanos() - start;
            if (elapsed > 10 * SECOND) {
                pending[0].run();
                pending[0] = () -> {};
            }
            if (elapsed > 20 * SECOND) {
                metering.stop();
            }
        };
        metering.sample();
        return metering;
    }

    private FakeIna attach(String model, double ohms) {
        return board.attach(
                0x40, model.equals("ina219") ? FakeIna.ina219(board.clock, ohms) : FakeIna.ina226(board.clock, ohms));
    }

    private Meter.Power measure(Map<String, ?> table) throws DeviceException {
        return meter(table).measure(board.machine());
    }

    private static Meter meter(Map<String, ?> table) {
        return Hardware.of("test", table, 0).meter().orElseThrow();
    }
}
