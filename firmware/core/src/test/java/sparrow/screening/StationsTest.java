package sparrow.screening;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rule, on stations that stand in rows of four. */
class StationsTest {
    private static final int STATIONS = 12;

    private final Random random = new Random(1);

    private static Stations grid(int count) {
        double[][] rows = IntStream.range(0, count)
                .mapToObj(k -> new double[] {1, cosine(k / 4 / 3.0), cosine(k % 4 / 3.0), 0})
                .toArray(double[][]::new);
        return new Stations(0.5, rows);
    }

    private static double cosine(double share) {
        return Math.cos(Math.PI * share) / Math.sqrt(2);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            one hot sensor            | 10.5 10.8 11.3 11.5 122.2 12.5 12.4 12.8 13.2 13.2 14 14.5 | 4
            faults side by side       | 122 122 11.3 11.5 122 122 12.4 12.8 13.2 13.2 14 14.5      | 0 1 4 5
            faults of several kinds   | 122 -40 11.3 11.5 85 1999.9 12.4 12.8 13.2 13.2 14 14.5    | 0 1 4 5
            one that passes hides none | 85 24 0 26 25 23 17 19 28 15 21 13                        | 0
            a fault in a frost        | -1.2 0.4 0 0.9 122 -0.3 1.6 0.2 0 -2 1.1 0.7               | 4
            four stations             | 10.2 11.9 122 11.1                                         | 2
            two cannot outvote        | 10.2 122                                                   |
            a fault among ties        | 20 20 20 20 20 122 20 20 20 20 20 20                       | 5
            one step among ties       | 1 1 1 1 1 2 1 1 1 1 1 1                                    |
            a dead barometer          | 1013 1012 1013 0 1013 1014 1013 1013 0 1012 1013 1013      | 3 8
            a shower                  | 0 0 0 0 25 18 0 0 0 0 0 0                                  |
            a shower at one gauge     | 0 0.2 0 0 40 0 0.1 0 0 0 0 0                               |
            a shower in drizzle       | 0.1 0.3 0.2 0.1 25 18 0.4 0.2 0.1 0.5 0.1 0.3              |
            error codes in a shower   | 0 0 -99 0 25 18 0 999.9 0 0 65535 0                        | 2 7 10
            a plume                   | 640 1500 98 101 830 1050 97 103 99 100 102 96              |
            a front                   | 15 15.2 7 4.1 15.1 14.9 8.8 5.3 15.3 15 15.1 14.8          |
            a gap in the fog          | 100 100 100 100 100 71 100 100 99 100 100 100              |
            """)
    void leavesOutFaultsAndKeepsRealExtremes(String kind, String readings, String faulty) {
        double[] values = Arrays.stream(readings.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Quality[] verdicts = grid(values.length).judge(values);
        assertThat(IntStream.range(0, values.length)
                        .filter(k -> verdicts[k] != Quality.OK)
                        .mapToObj(String::valueOf)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(faulty == null ? "" : faulty);
    }

    /** A day's swing of 8 degrees, to a tenth. */
    private double[] weather(int hour) {
        return IntStream.range(0, STATIONS)
                .mapToDouble(k -> 10 + 4 * Math.sin(hour * Math.PI / 12) + 0.2 * k + 0.3 * random.nextGaussian())
                .map(value -> Math.rint(10 * value) / 10)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"0, 11", "30, 11", "30, 0"})
    void stuckSensorsAreFoundWithinADayAndUsedOnceTheyMove(int from, double value) {
        Stations stations = grid(STATIONS);
        for (int hour = 0; hour < from + 60; hour++) {
            double[] readings = weather(hour);
            boolean stuck = hour >= from && hour < from + 50;
            if (stuck) {
                Arrays.fill(readings, 4, 6, value);
            }
            List<Quality> verdicts = List.of(stations.judge(readings));
            if (!stuck) {
                assertThat(verdicts).as("hour %d", hour).containsOnly(Quality.OK);
            } else if (hour >= from + 23) {
                assertThat(verdicts.subList(4, 6)).as("hour %d", hour).allMatch(Quality::isScreened);
            }
        }
    }

    @ParameterizedTest(name = "{1} among {0}")
    @CsvSource({"3, -15, OUTLIER", "12, 0, STUCK"})
    void theLastSolvesExposeAFaultThatOneSolveCannot(int count, double fault, Quality expected) {
        Stations stations = grid(count);
        for (int hour = 0; hour < 42; hour++) {
            stations.judge(weather(hour));
        }
        double[] readings = weather(42);
        readings[1] += 3;
        readings[4] += 3;
        readings[0] = fault;
        assertThat(grid(count).judge(readings)[0]).isEqualTo(Quality.OK);
        assertThat(stations.judge(readings)[0]).isEqualTo(expected);
    }

    @Test
    void aStuckSensorOfWholeDegreesIsFoundWithinADay() {
        Stations stations = grid(STATIONS);
        Quality verdict = Quality.OK;
        for (int hour = 0; hour < 72; hour++) {
            double[] readings = Arrays.stream(weather(hour)).map(Math::rint).toArray();
            readings[5] = hour < 48 ? readings[5] : 11;
            verdict = stations.judge(readings)[5];
        }
        assertThat(verdict).isEqualTo(Quality.STUCK);
    }

    @Test
    void aReadingLikeThoseOfRecentSolvesIsBelieved() {
        double[] cleanButOneCorner = {5, 7, 6, 9, 8, 6, 7, 8, 9, 6, 7, 190};
        Stations stations = grid(STATIONS);
        assertThat(stations.judge(cleanButOneCorner)[11]).isEqualTo(Quality.OUTLIER);
        for (int hour = 0; hour < 6; hour++) {
            stations.judge(random.doubles(STATIONS, 150, 250).toArray());
        }
        assertThat(stations.judge(cleanButOneCorner)).containsOnly(Quality.OK);
    }

    @Test
    void oneSolveInWhichAllWentWrongHidesNoLaterFault() {
        Stations stations = grid(STATIONS);
        for (int hour = 0; hour < 12; hour++) {
            stations.judge(hour == 11 ? random.doubles(STATIONS, -1e6, 1e6).toArray() : weather(hour));
        }
        double[] readings = weather(12);
        readings[3] = 122;
        assertThat(stations.judge(readings)[3]).isEqualTo(Quality.OUTLIER);
    }

    @Test
    void honestConstantsAreNotStuck() {
        List<DoubleUnaryOperator> sensors = List.of(
                value -> 5 * Math.rint(value / 5),
                value -> Math.max(0, value - 15.5),
                value -> Math.min(100, Math.rint(175 - 5 * value)));
        for (DoubleUnaryOperator sensor : sensors) {
            Stations stations = grid(STATIONS);
            for (int hour = 0; hour < 200; hour++) {
                double[] readings = Arrays.stream(weather(hour)).map(sensor).toArray();
                assertThat(stations.judge(readings)).as("hour %d", hour).containsOnly(Quality.OK);
            }
        }
    }
}
