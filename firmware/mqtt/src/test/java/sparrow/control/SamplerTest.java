package sparrow.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.api.LocalData;
import sparrow.platform.DiskFile;

/** One node alone with its clock and its card. Its sensor reads the true time, in milliseconds. */
class SamplerTest {
    private static final long MINUTE = 60_000;
    private static final int WEEK = 7 * 24 * 60;
    private static final long START = 1_800_000_000_000L;
    private static final Timetable EACH_MINUTE = new Timetable(START, MINUTE, START);

    private long trueMillis = START;
    private long bootMillis = START - 5000;
    private double rate = 1;
    private int writes;
    private Path file;
    private Sampler sampler;

    private final TimeSource time = new TimeSource() {
        @Override
        public long nanos() {
            return Math.round((trueMillis - bootMillis) * rate * 1e6);
        }

        @Override
        public long boot() {
            return bootMillis;
        }

        @Override
        public long utcMillis() {
            throw new AssertionError("a board has no time of day");
        }
    };

    @BeforeEach
    void start(@TempDir Path folder) {
        file = folder.resolve("store/node.readings");
        restart();
        hearGateway(0);
        sampler.follow(EACH_MINUTE);
    }

    private void restart() {
        var disk = new DiskFile(file, false);
        CardFile counted = new CardFile() {
            @Override
            public byte[] read() throws IOException {
                return disk.read();
            }

            @Override
            public void append(byte[] bytes) throws IOException {
                writes++;
                disk.append(bytes);
            }

            @Override
            public void replace(byte[] bytes) throws IOException {
                writes++;
                disk.replace(bytes);
            }
        };
        sampler = new Sampler(
                new HostedNode(
                        "a",
                        List.of(),
                        new LocalData(new double[][] {{1}}, new double[] {1}),
                        null,
                        true,
                        row -> new Sample(new double[] {trueMillis}, ""),
                        counted),
                time);
    }

    private void reboot() {
        trueMillis += 20_000;
        bootMillis = trueMillis - 5000;
        restart();
    }

    private void hearGateway(long errorMillis) {
        sampler.setOffset(trueMillis + errorMillis - time.nanos() / 1_000_000);
    }

    private void run(int minutes) {
        long endMillis = trueMillis + minutes * MINUTE;
        while (trueMillis < endMillis) {
            sampler.tick();
            trueMillis = Math.min(endMillis, trueMillis + Math.max(1, sampler.idleNanos() / 1_000_000));
        }
    }

    /** How late the reading of that minute was, or NaN. */
    private double lateness(int minute) {
        return sampler.at(START + minute * MINUTE, 1).values()[0] - (START + minute * MINUTE);
    }

    private List<String> faults() {
        return sampler.faults().filter(fault -> !fault.isEmpty()).toList();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-90e-6, 90e-6})
    void aWeekOfReadingsTakesAWriteEachAndIsDatedThoughTheClockDriftsByAPeriod(double drift) throws IOException {
        rate = 1 + drift;
        run(WEEK + 2);
        hearGateway(0);
        reboot();

        assertThat(writes).isLessThan(WEEK + 10);
        assertThat(Files.size(file)).isLessThan(600_000);
        for (int minute = 0; minute < WEEK; minute += 37) {
            assertThat(Math.abs(lateness(minute))).as("minute " + minute).isLessThan(MINUTE / 2.0 + 10);
        }
    }

    @Test
    void afterARebootReadingsWaitUntilTheirTimeIsKnown() {
        run(2);
        reboot();
        run(3);
        assertThat(lateness(1)).isZero();
        assertThat(lateness(3)).isNaN();

        hearGateway(0);
        assertThat(lateness(3)).isEqualTo(20_000);
    }

    @Test
    void thoseOfABootThatNeverHeardTheTimeAreNeverUsed() {
        run(2);
        reboot();
        run(3);
        reboot();
        hearGateway(0);

        assertThat(lateness(1)).isZero();
        assertThat(sampler.heldFrom(START + 2 * MINUTE)).isEqualTo(Ready.HOLDS_NONE);
    }

    @Test
    void aProcessThatRestartsInTheSameBootStaysOnTime() {
        run(2);
        trueMillis += 40_000;
        restart();
        run(2);

        assertThat(lateness(2)).isNaN();
        assertThat(lateness(3)).isZero();
    }

    @Test
    void readingsOutlastAGatewayWhoseClockIsWrongForAWhile() {
        run(5);
        hearGateway(-3 * MINUTE);
        assertThat(lateness(3)).isNaN();

        hearGateway(0);
        assertThat(lateness(3)).isZero();
    }

    @Test
    void whatIsInTheHistoryLeavesTheCard() throws IOException {
        for (int hour = 1; hour <= 100; hour++) {
            run(60);
            hearGateway(0);
            sampler.follow(new Timetable(START, MINUTE, trueMillis));
        }

        assertThat(Files.size(file)).isLessThan(100_000);
    }

    @Test
    void aTornLastRecordIsNoFaultButDamageIsAndCostsOneReading() throws IOException {
        run(10);
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length - 9));
        reboot();
        assertThat(faults()).isEmpty();
        assertThat(lateness(8)).isZero();

        for (int at = 0; at < whole.length; at += 5) {
            byte[] damaged = whole.clone();
            damaged[at] ^= 0x10;
            Files.write(file, damaged);
            restart();
            assertThat(faults()).singleElement().asString().contains("damaged");
            sampler.follow(EACH_MINUTE);
            assertThat(IntStream.range(0, 10)
                            .filter(minute -> lateness(minute) == 0)
                            .count())
                    .isGreaterThan(8);
        }

        run(59);
        sampler.follow(new Timetable(START, MINUTE, trueMillis));
        assertThat(faults()).hasSize(1);
        run(2);
        sampler.follow(new Timetable(START, MINUTE, trueMillis));
        assertThat(faults()).isEmpty();
    }

    @Test
    void aCardThatCannotBeWrittenIsAFaultAndLosesNothingOnceItCan() throws IOException {
        Files.delete(file);
        Files.delete(file.getParent());
        Files.createFile(file.getParent());
        run(3);
        assertThat(faults())
                .singleElement()
                .asString()
                .contains("cannot be stored", file.getParent().toString());
        assertThat(lateness(1)).isZero();

        Files.delete(file.getParent());
        run(1);
        assertThat(faults()).isEmpty();
        reboot();
        assertThat(lateness(1)).isZero();
    }

    @Test
    void aStoreOfFormat1Opens() throws IOException {
        Files.write(
                file,
                HexFormat.of()
                        .parseHex("0015010180a0f1c2b134e0d40380a0f1c2b1342aa637b90025010201f8f8f0c2b134882780a0f1c2b134"
                                + "00e0d4030101427a3185c500000000000f9e9314"));
        reboot();

        assertThat(lateness(0)).isZero();
        assertThat(faults()).isEmpty();
    }
}
