package sparrow.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import sparrow.testing.Await;

/** A gateway, a board and a host as processes of their own on Mosquitto, of which each in turn is killed. */
@Timeout(240)
@Execution(ExecutionMode.CONCURRENT)
class OutagesTest {
    private static final Duration PERIOD = Duration.ofMillis(Long.getLong("period.ms", 400));
    private static final long OUTAGE_MILLIS = 10 * PERIOD.toMillis();
    private static final int ROWS = 1000;

    @TempDir
    Path folder;

    private Rig rig;

    @Test
    void everyPeriodHasOneSolveWithTheReadingsOfItsOwnTime() throws Exception {
        Path stations = Files.writeString(folder.resolve("stations.csv"), "id,x,y\n0,0,0\n1,1,0\n2,1,1\n3,0,1\n");
        // Each station reads the number of the period.
        Path readings = Files.writeString(
                folder.resolve("readings.csv"),
                IntStream.range(0, ROWS)
                        .mapToObj(row -> "t" + row + ("," + row).repeat(4) + "\n")
                        .collect(Collectors.joining("", "time,0,1,2,3\n", "")));
        List<Object> field = List.of("--field", stations, "--readings", readings, "--at=1-" + ROWS, "--modes=2");
        try (var opened = new Rig(folder, field, "--beta=0.1", "--network=ring", "--host=1-3", "--dead-after=4s")) {
            rig = opened;
            Process board = rig.board(0);
            rig.hostInThisProcess(1);
            Process gateway = startGateway();
            awaitSolvesUpToNow();

            Rig.kill(gateway);
            Thread.sleep(OUTAGE_MILLIS);
            assertThat(rig.status().getAsJsonObject("gateway").get("state").getAsString())
                    .isEqualTo("silent");
            // The board is killed as well, with the readings of the outage on its card.
            Instant firstDeath = Instant.now();
            Rig.kill(board);
            board = rig.board(0);
            gateway = startGateway();
            Instant firstReturn = awaitSolvesUpToNow();

            rig.broker.kill();
            Thread.sleep(OUTAGE_MILLIS);
            rig.broker.start();
            awaitSolvesUpToNow();

            Instant secondDeath = Instant.now();
            Rig.kill(board);
            Instant killed = Instant.now();
            Thread.sleep(OUTAGE_MILLIS);
            rig.board(0);
            Await.until("the board is back", () -> rig.log("node-0").split("the gateway calls for").length > 3);
            Thread.sleep(2 * PERIOD.toMillis());
            Instant secondReturn = awaitSolvesUpToNow();
            int solved = sampled().size();
            Await.until("its late readings are in", () -> sampled().size() > solved + 2);
            gateway.destroy();
            assertThat(gateway.waitFor()).isZero();

            List<Instant> sampled = sampled();
            Instant first = sampled.get(0);
            List<String> solves = Rig.column(table("fitted.csv"), "solve");
            List<String> ids = Rig.column(table("fitted.csv"), "id");
            List<String> values = Rig.column(table("fitted.csv"), "reading");
            List<String> lateTimes = Rig.column(table("late.csv"), "sampled");
            List<String> lateIds = Rig.column(table("late.csv"), "id");
            List<String> lateValues = Rig.column(table("late.csv"), "reading");
            Map<String, String> late = IntStream.range(0, lateIds.size())
                    .boxed()
                    .collect(Collectors.toMap(row -> lateIds.get(row) + " " + lateTimes.get(row), lateValues::get));
            assertThat(sampled).doesNotHaveDuplicates();
            assertThat(values).hasSize(4 * sampled.size());
            for (int row = 0; row < values.size(); row++) {
                Instant time = sampled.get(Integer.parseInt(solves.get(row)) - 1);
                boolean mayLack = ids.get(row).equals("0")
                        && (isWithin(time, firstDeath, firstReturn) || isWithin(time, secondDeath, secondReturn));
                boolean mustLack = mayLack && time.isAfter(killed) && time.isBefore(killed.plusMillis(OUTAGE_MILLIS));
                String own = Duration.between(first, time).dividedBy(PERIOD) + ".0";
                assertThat(values.get(row) + late.getOrDefault(ids.get(row) + " " + time, ""))
                        .as("station %s at %s, in%n%s", ids.get(row), time, rig.log("gateway"))
                        .isIn(mustLack ? "" : own, mayLack ? "" : own);
            }
        }
    }

    /** A kill may fall before the reading of the period under way is on the card, or solved. */
    private static boolean isWithin(Instant time, Instant death, Instant back) {
        return time.isAfter(death.minus(PERIOD.multipliedBy(2))) && time.isBefore(back);
    }

    private Process startGateway() throws IOException {
        List<Object> options =
                List.of("--every", PERIOD.toMillis() + "ms", "--wait=90s", "--grid=2", "--out", table(""));
        return rig.start("gateway", Rig.SPARROW, "gateway", rig.scenario("gateway"), options);
    }

    /** Waits for every period from the first to the next that is to come, and returns the latest that is solved. */
    private Instant awaitSolvesUpToNow() throws IOException {
        Instant now = Instant.now();
        var last = new AtomicReference<Instant>();
        Await.until("it has caught up", () -> {
            List<Instant> times = sampled().stream().sorted().toList();
            last.set(times.isEmpty() ? now : times.get(times.size() - 1));
            // Later periods may have gaps, since a slow machine is never level with the present.
            int next = (int) times.stream().filter(time -> !time.isAfter(now)).count();
            return next < times.size() && times.get(next).equals(times.get(0).plus(PERIOD.multipliedBy(next)));
        });
        return last.get();
    }

    private List<Instant> sampled() throws IOException {
        return Files.exists(table("solves.csv"))
                ? Rig.column(table("solves.csv"), "sampled").stream()
                        .map(Instant::parse)
                        .toList()
                : List.of();
    }

    private Path table(String name) {
        return folder.resolve("out").resolve(name);
    }
}
