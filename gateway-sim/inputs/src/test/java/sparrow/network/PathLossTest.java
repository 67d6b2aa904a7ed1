package sparrow.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparrow.network.PathLossModel.LOGISTIC;
import static sparrow.network.PathLossModel.LOG_DISTANCE;
import static sparrow.network.PathLossModel.PISTER_HACK;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import sparrow.energy.LinkBudget;
import sparrow.failure.BadInputException;
import sparrow.input.Coordinates;
import sparrow.input.TableHints;
import sparrow.profile.Profiles;

/** Links from positions. The expected figures are those of ns-3, TSCH-Sim and the 6TiSCH simulator. */
class PathLossTest {
    @TempDir
    Path folder;

    private static Network network(PathLossPlan plan, long seed) {
        return new NetworkPlan("path-loss", null, 0.2, null, TableHints.NONE, seed, plan)
                .place(GeneratedNetworkTest.problemOf(40), warning -> {})
                .network();
    }

    private Network placed(PathLossModel model, double txPowerDbm, String lines) throws IOException {
        Path file = Files.writeString(folder.resolve("p.csv"), lines.replace('/', '\n'));
        return network(new PathLossPlan(model, model.ownRadio(txPowerDbm), file, null), 1);
    }

    @ParameterizedTest
    @CsvSource({"-2, 5.197e-3", "-1, 1.149e-3", "0, 1.615e-4", "1, 1.291e-5"})
    void bitErrorsFollowTheStandard(double db, double rate) {
        assertThat(Oqpsk.bitErrorRate(Math.pow(10, db / 10))).isCloseTo(rate, withinPercentage(0.1));
    }

    @Test
    void atTheSensitivityOneShortFrameInAHundredIsLost() {
        assertThat(Oqpsk.delivery(-106.58, 20)).isCloseTo(0.99, within(0.001));
    }

    @Test
    void theModelsGiveTheirPublishedFigures() throws IOException {
        assertThat(placed(LOG_DISTANCE, 3, "a,0,0/b,6,8").propagation().rssiDbm(0, 1))
                .isCloseTo(3 - 46.6777 - 30, within(1e-9));
        assertThat(placed(LOGISTIC, 4, "id,x_km,y_km/a,0,0/b,0.2,0").delivery()[0][0])
                .isCloseTo(0.5, within(1e-9));
        assertThat(LOGISTIC.delivery(-LOGISTIC.lossDb(200.001, 0))).isZero();
        assertThat(PISTER_HACK.lossDb(1, 0)).isCloseTo(40.05, within(0.01));
        assertThat(PISTER_HACK.delivery(-93.5)).isCloseTo((0.4071 + 0.6359) / 2, within(1e-12));
        assertThat(PISTER_HACK.delivery(-79)).isEqualTo(1);
    }

    /** 46.68 + 30·log₁₀(41) is the CC2420's 95 dB. LoRa has 136, and loses 8.83 less at 868 MHz. */
    @ParameterizedTest
    @CsvSource({"cc2420, 0, 40.8", "cc2420, -10, 18.9", "sx1276-lora, 13, 1869"})
    void aRadioReachesAsFarAsItsSensitivity(String name, double dbm, double metres) throws IOException {
        LinkBudget radio = Profiles.radio(name).sendingAt(dbm).budget().orElseThrow();
        Path near = Files.writeString(folder.resolve("near.csv"), "a,0,0\nb,0," + metres);
        Network network = network(new PathLossPlan(LOG_DISTANCE, radio, near, null), 1);
        assertThat(network.propagation().rssiDbm(0, 1)).isCloseTo(radio.sensitivityDbm(), within(0.05));
        assertThat(network.delivery(0, 1)).isCloseTo(Math.pow(0.99, 133 / 20.0), within(0.01));
        Path far = Files.writeString(folder.resolve("far.csv"), "a,0,0\nb,0," + 2.2 * metres);
        assertThatThrownBy(() -> network(new PathLossPlan(LOG_DISTANCE, radio, far, null), 1))
                .hasMessageContaining("disconnected");
    }

    @Test
    void aLinkBeyondFreeSpaceIsPointedOut() throws IOException {
        Network network = placed(LOG_DISTANCE, 40, "a,0,0/b,0,600");
        List<String> warnings = new ArrayList<>();
        RadioRange.check(network, Coordinates.METRES, Profiles.radio("sx1276-lora"), warnings::add);
        RadioRange.check(network, Coordinates.METRES, Profiles.radio("cc2420"), warnings::add);
        assertThat(warnings).singleElement().asString().contains("cc2420 cannot make 1 of the 1", "559 m", "600 m");
    }

    @Test
    void aLinkTooWeakToUseIsStillHeard() throws IOException {
        Network network = placed(LOGISTIC, 0, "1,0,0/2,90,0/3,180,0/4,300,0");
        assertThat(network.neighbours()).isDeepEqualTo(new int[][] {{1}, {0, 2}, {1, 3}, {2}});
        assertThat(network.heard()).isDeepEqualTo(new int[][] {{1, 2}, {0, 2}, {0, 1, 3}, {2}});
    }

    @Test
    void degreesAreOnTheGlobe() throws IOException {
        Network network = placed(LOG_DISTANCE, 0, "id,lat,lon/a,60,179.9995/b,60,-179.9995");
        assertThat(((PathLoss) network.propagation()).metres(0, 1)).isCloseTo(111.195 / 2, within(0.001));
    }

    @Test
    void pisterHackShadowsEachPairByUpTo40Db() {
        var air = (PathLoss) network(new PathLossPlan(PISTER_HACK, PISTER_HACK.ownRadio(0), null, 50.0), 1)
                .propagation();
        var shadows = new DoubleSummaryStatistics();
        for (int one = 0; one < 40; one++) {
            for (int other = 0; other < one; other++) {
                assertThat(air.rssiDbm(one, other)).isEqualTo(air.rssiDbm(other, one));
                shadows.accept(-air.rssiDbm(one, other) - PISTER_HACK.lossDb(air.metres(one, other), 0));
            }
        }
        assertThat(shadows.getMin()).isBetween(0.0, 0.5);
        assertThat(shadows.getMax()).isBetween(39.5, 40.0);
        assertThat(shadows.getAverage()).isCloseTo(20, within(1.5));
    }

    @ParameterizedTest
    @EnumSource
    void aSeedGivesOneNetworkAndNoAudiblePairIsMissed(PathLossModel model) {
        var plan = new PathLossPlan(model, model.ownRadio(0), null, 400.0);
        Network network = network(plan, 7);
        assertThat(network(plan, 7).delivery()).isDeepEqualTo(network.delivery());
        assertThat(network(plan, 8).positions()).isNotEqualTo(network.positions());
        for (int one = 0; one < 40; one++) {
            for (int other = 0; other < one; other++) {
                assertThat(Arrays.binarySearch(network.heard()[one], other) >= 0)
                        .isEqualTo(model.isAudible(network.propagation().rssiDbm(one, other)));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aDisconnectedNetworkIsToldWhatPowerWouldDo(PathLossModel model) throws IOException {
        String lines = "1,0,0/2,5,0/3,900,0";
        String message = catchThrowable(() -> placed(model, 0, lines)).getMessage();
        int advised = Integer.parseInt(message.replaceAll(".*--tx-power (\\d+) connects it", "$1"));
        assertThat(placed(model, advised, lines).size()).isEqualTo(3);
        assertThatThrownBy(() -> placed(model, advised - 2, lines)).hasMessageContaining("node 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            id,x,y/1,0,0/2,far,0 > line 3, column 2: 'far' is not a number
            id,x,y/1,0,0/2,1 > line 3, column 3: the y is missing
            id,x,y/1,0,0/1,1,1 > line 3, column 1: station '1' is already on line 2
            id,lon,lat/1,0,0/2,1,95/3,1,1 > line 3, column 3: '95' is not a latitude
            """)
    void aFaultyPositionIsNamed(String lines, String message) {
        assertThatThrownBy(() -> placed(LOGISTIC, 0, lines))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("p.csv, " + message);
    }
}
