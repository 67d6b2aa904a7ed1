package sparrow.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import sparrow.testing.Await;
import sparrow.testing.Needs;
import sparrow.testing.Programs;

/**
 * A gateway, two hosts and two boards, each a process, through many solves. Now and then the broker gives way to a
 * server that only hangs up, and one host and one board are killed. {@code -Dsoak.solves} sets the length, from 2000.
 */
@EnabledIfSystemProperty(named = "soak.solves", matches = ".*", disabledReason = "it takes many minutes")
class SoakTest {
    private static final int SOLVES = Integer.getInteger("soak.solves", 10_000);
    private static final int SOLVES_A_STAGE = 500;
    private static final int HANG_UPS_AN_OUTAGE = Math.max(12, SOLVES / 100);

    /** The report page's ring of solves is full by then. */
    private static final int SETTLED_SOLVES = 1500;

    /** Classes that load late take this much. Over 8,500 solves it is less than one small object for each. */
    private static final long HEAP_ALLOWANCE_BYTES = 200_000;

    /** The least is taken, since a look may fall while the gateway holds a report's page to write. */
    private static final int HEAP_LOOKS = 5;

    private record Footprint(long threads, long descriptors, long heapBytes) {}

    private final Map<String, Process> running = new LinkedHashMap<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private Rig rig;

    @Test
    @Timeout(value = 2, unit = TimeUnit.HOURS)
    void threadsDescriptorsAndHeapStayFlat(@TempDir Path folder) throws Exception {
        Needs.program("jcmd");
        try (var opened = new Rig(folder, Rig.stream(6), "--host=2-3", "--host=4-5", "--dead-after=2s")) {
            rig = opened;
            running.put("board", rig.board(0));
            running.put("host", rig.host(4));
            startVictims();
            running.put(
                    "gateway",
                    rig.start(
                            "gateway",
                            Rig.SPARROW,
                            List.of("gateway", rig.scenario("gateway"), "--every=100ms", "--grid=2"),
                            "--out=" + folder.resolve("out")));
            awaitWholeSolve(3);
            Map<String, Footprint> first = Map.of();
            long brokerDescriptors = fewest(rig.broker.process(), "fd");
            int outages = 0;
            for (int done = 0; done < SOLVES; done += SOLVES_A_STAGE) {
                if (done == SETTLED_SOLVES) {
                    first = footprints();
                }
                int solves = announced();
                long millis = gatewayMillis();
                breakAndMend(outages++);
                awaitWholeSolve(done + SOLVES_A_STAGE);
                System.out.printf(
                        "up to solve %d: %.1f ms of the gateway's processor time a solve%n",
                        announced(), (double) (gatewayMillis() - millis) / (announced() - solves));
            }
            System.out.printf("%d solves, with kills at %d stages%n", announced(), outages);
            Map<String, Footprint> last = footprints();
            for (String name : first.keySet()) {
                expectFlat(name, first.get(name), last.get(name));
            }
            long brokerDescriptorsNow = fewest(rig.broker.process(), "fd");
            System.out.printf("%-12s descriptors %d -> %d%n", "broker", brokerDescriptors, brokerDescriptorsNow);
            assertThat(brokerDescriptorsNow).as("descriptors of the broker").isLessThanOrEqualTo(brokerDescriptors);
            assertThat(first).containsKeys("gateway", "host", "board");
            assertThat(rig.log("node-0")).contains("it hung up; check the port");
        }
    }

    private long gatewayMillis() {
        return running.get("gateway").info().totalCpuDuration().orElseThrow().toMillis();
    }

    private void startVictims() throws IOException {
        running.put("killed board", rig.board(1));
        running.put("killed host", rig.host(2));
    }

    /** All three at once, and then each alone, in turn. */
    private void breakAndMend(int stage) throws Exception {
        Thread.sleep(random.nextInt(50));
        int turn = stage % 4;
        if (turn == 0 || turn == 1) {
            Rig.kill(running.get("killed board"));
        }
        if (turn == 0 || turn == 2) {
            Rig.kill(running.get("killed host"));
        }
        if (turn == 1 || turn == 2) {
            int before = announced();
            Await.until("the rest solve", () -> announced() > before + 3);
        }
        if (!running.get("killed board").isAlive()) {
            running.put("killed board", rig.board(1));
        }
        if (turn == 0 || turn == 3) {
            rig.broker.kill();
            hangUpOnCallers();
            rig.broker.start();
        }
        // Unlike a board, a host that starts with no broker gives up after a few seconds.
        if (!running.get("killed host").isAlive()) {
            running.put("killed host", rig.host(2));
        }
    }

    private void hangUpOnCallers() throws IOException {
        try (var server = new ServerSocket(rig.broker.port(), 50, InetAddress.getLoopbackAddress())) {
            for (int k = 0; k < HANG_UPS_AN_OUTAGE; k++) {
                server.accept().close();
            }
        }
    }

    /** Waits for that many solves and one more, and then until the live view shows every node in a converged one. */
    private void awaitWholeSolve(int solves) throws IOException, InterruptedException {
        int least = Math.max(solves, announced() + 1);
        for (int seen = announced(); seen < least; seen = announced()) {
            int before = seen;
            Await.until("another solve", () -> {
                for (Map.Entry<String, Process> part : running.entrySet()) {
                    assertThat(part.getValue().isAlive()).as(part.getKey()).isTrue();
                }
                return announced() > before;
            });
            Thread.sleep(100);
        }
        Await.until(
                "every node takes part",
                () -> rig.status().get("result") instanceof JsonObject result
                        && result.get("status").getAsString().equals("converged")
                        && result.getAsJsonArray("missing").isEmpty());
    }

    private int announced() throws IOException {
        String log = rig.log("gateway");
        int at = log.lastIndexOf(": solve ", log.lastIndexOf('\n'));
        return at < 0 ? 0 : Integer.parseInt(log.substring(at + 8, log.indexOf(':', at + 8)));
    }

    private void expectFlat(String name, Footprint first, Footprint last) throws IOException {
        System.out.printf(
                "%-12s threads %d -> %d, descriptors %d -> %d, live heap %d -> %d kB%n",
                name,
                first.threads(),
                last.threads(),
                first.descriptors(),
                last.descriptors(),
                first.heapBytes() / 1000,
                last.heapBytes() / 1000);
        assertThat(last.threads()).as("threads of the " + name).isLessThanOrEqualTo(first.threads());
        assertThat(last.descriptors()).as("descriptors of the " + name).isLessThanOrEqualTo(first.descriptors());
        assertThat(last.heapBytes()).as("heap of the " + name).isLessThan(first.heapBytes() + HEAP_ALLOWANCE_BYTES);
    }

    private Map<String, Footprint> footprints() throws IOException {
        Map<String, Footprint> all = new LinkedHashMap<>();
        for (Map.Entry<String, Process> part : running.entrySet()) {
            all.put(part.getKey(), footprint(part.getValue()));
        }
        return all;
    }

    private static Footprint footprint(Process process) throws IOException {
        long heapBytes = Long.MAX_VALUE;
        for (int look = 0; look < HEAP_LOOKS; look++) {
            heapBytes = Math.min(heapBytes, heapBytes(process));
        }
        return new Footprint(fewest(process, "task"), fewest(process, "fd"), heapBytes);
    }

    private static long heapBytes(Process process) throws IOException {
        String[] histogram = Programs.output("jcmd", "-J-XX:TieredStopAtLevel=1", process.pid(), "GC.class_histogram")
                .strip()
                .split("\\s+");
        return Long.parseLong(histogram[histogram.length - 1]);
    }

    /** The least of many counts, since a file that is being written is no leak. */
    private static long fewest(Process process, String what) throws IOException {
        long least = Long.MAX_VALUE;
        for (int look = 0; look < 50; look++) {
            try (Stream<Path> entries = Files.list(Path.of("/proc", Long.toString(process.pid()), what))) {
                least = Math.min(least, entries.count());
            }
            LockSupport.parkNanos(2_000_000);
        }
        return least;
    }
}
