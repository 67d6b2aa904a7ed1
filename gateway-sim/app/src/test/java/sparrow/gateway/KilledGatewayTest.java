package sparrow.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import sparrow.testing.Await;
import sparrow.testing.Needs;

/** What a gateway has announced is in its files, whatever befalls it. {@code -Dgateway.kills} sets the length. */
@Timeout(value = 1, unit = TimeUnit.HOURS)
@Execution(ExecutionMode.CONCURRENT)
class KilledGatewayTest {
    private static final int KILLS = Integer.getInteger("gateway.kills", 1);
    private static final int STATIONS = 20;

    /** A solve's map then takes several writes, so that a kill can fall between two. */
    private static final int GRID = 20;

    private static final Pattern ANNOUNCEMENT = Pattern.compile("(?m): solve (\\d+): (\\S+) after (\\d+) round.*\\n");

    @TempDir
    Path folder;

    @Test
    void everyAnnouncedSolveOutlivesSigkill() throws Exception {
        var random = new SplittableRandom(1);
        Path out = folder.resolve("out");
        try (var rig = new Rig(folder, Rig.stream(4))) {
            rig.hostInThisProcess(0);
            long startMillis = 0;
            for (int kill = 0; kill < KILLS; kill++) {
                long beganNanos = System.nanoTime();
                Process gateway = start(rig, List.of(), out);
                if (kill % 5 == 4) {
                    Thread.sleep(random.nextLong(startMillis)); // While it opens the folder, or calls the first roll.
                } else {
                    awaitSolves(rig, gateway, 1);
                    startMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - beganNanos);
                    Thread.sleep(random.nextInt(500));
                }
                Rig.kill(gateway);
                expectAnnouncedSolves(rig, out);
            }
            stopAndExpectWholeFiles(rig, start(rig, List.of(), out), out);
            System.out.printf(
                    "%d kills, %d solves announced%n", KILLS, announced(rig).size());
        }
    }

    /** The disk is a small tmpfs in a mount namespace of the test's own, which not every system allows. */
    @Test
    @EnabledIfSystemProperty(named = "gateway.kills", matches = ".*", disabledReason = "only in the long form")
    void onAFullDiskItGoesOnSaysSoAndCatchesUp() throws Exception {
        Path disk = Files.createDirectory(folder.resolve("disk"));
        try (var rig = new Rig(folder, Rig.stream(4))) {
            rig.hostInThisProcess(0);
            String mount = "mount -t tmpfs -o size=32m tmpfs \"$0\" && echo mounted && exec sleep 3600";
            Process holder = rig.start("disk", Needs.program("unshare"), "-Urm", "sh", "-c", mount, disk);
            Await.until("the disk is mounted", () -> !rig.log("disk").isEmpty());
            assertThat(rig.log("disk")).startsWith("mounted");
            Path seenFromHere = Path.of("/proc/" + holder.pid() + "/root" + disk);
            List<Object> enter =
                    List.of(Needs.program("nsenter"), "-U", "-m", "--preserve-credentials", "-t", holder.pid());
            Process gateway = start(rig, enter, disk.resolve("out"));
            awaitSolves(rig, gateway, 10);

            fill(seenFromHere.resolve("filler"));
            Await.until("it says so", () -> rig.log("gateway").contains("(not yet on disk)"));
            awaitSolves(rig, gateway, 200);
            Files.delete(seenFromHere.resolve("filler"));
            awaitSolves(rig, gateway, 3);
            expectAnnouncedSolves(rig, seenFromHere.resolve("out"));
            stopAndExpectWholeFiles(rig, gateway, seenFromHere.resolve("out"));
            assertThat(seenFromHere.resolve("out/result.json")).content().contains("No space left");
            System.out.printf(
                    "%d of %d solves waited for room on the disk%n",
                    announced(rig).stream()
                            .filter(line -> line.group().contains("not yet"))
                            .count(),
                    announced(rig).size());
        }
    }

    private static Process start(Rig rig, List<Object> prefix, Path out) throws IOException {
        return rig.start(
                "gateway",
                prefix,
                Rig.SPARROW,
                "gateway",
                rig.scenario("gateway"),
                "--every=100ms",
                "--grid=" + GRID,
                "--out",
                out);
    }

    private static void fill(Path file) {
        try (OutputStream filler = Files.newOutputStream(file)) {
            while (true) {
                filler.write(new byte[4096]);
            }
        } catch (IOException full) {
            assertThat(full).hasMessageContaining("No space left");
        }
    }

    private static List<MatchResult> announced(Rig rig) throws IOException {
        return ANNOUNCEMENT.matcher(rig.log("gateway")).results().toList();
    }

    private static void awaitSolves(Rig rig, Process gateway, int more) throws IOException {
        int least = announced(rig).size() + more;
        Await.until("the gateway has solved", () -> {
            assertThat(gateway.isAlive()).as(rig.log("gateway")).isTrue();
            return announced(rig).size() >= least;
        });
    }

    /** Each is there once, as it was announced, with all its rows; and every file can be read. */
    private static void expectAnnouncedSolves(Rig rig, Path out) throws IOException {
        List<MatchResult> lines = announced(rig);
        assertThat(lines.stream().map(line -> line.group(1))).doesNotHaveDuplicates();
        List<String> numbers = Rig.column(out.resolve("solves.csv"), "solve");
        assertThat(numbers)
                .isEqualTo(IntStream.rangeClosed(1, numbers.size())
                        .mapToObj(Integer::toString)
                        .toList());
        List<String> statuses = Rig.column(out.resolve("solves.csv"), "status");
        List<String> rounds = Rig.column(out.resolve("solves.csv"), "rounds");
        Map<String, Long> fitted = rowsBySolve(out.resolve("fitted.csv"));
        Map<String, Long> field = rowsBySolve(out.resolve("field.csv"));
        Map<String, Long> estimates = rowsBySolve(out.resolve("estimates.csv"));
        for (MatchResult line : lines) {
            int row = Integer.parseInt(line.group(1)) - 1;
            assertThat(statuses.get(row) + " " + rounds.get(row)).isEqualTo(line.group(2) + " " + line.group(3));
            assertThat(fitted.get(line.group(1))).as(line.group()).isEqualTo(STATIONS);
            assertThat(field.get(line.group(1))).as(line.group()).isEqualTo(GRID * GRID);
            assertThat(estimates.get(line.group(1))).as(line.group()).isBetween(1L, 9L);
        }
        assertThat(Rig.column(out.resolve("trace.csv"), "round")).isNotEmpty();
        assertThat(Rig.column(out.resolve("nodes.csv"), "id")).hasSize(4);
        assertThat(Files.readAllLines(out.resolve("x.csv")).stream().map(Double::valueOf))
                .hasSize(9);
        assertThat(solvesInResult(out)).isPositive();
    }

    private static void stopAndExpectWholeFiles(Rig rig, Process gateway, Path out) throws Exception {
        awaitSolves(rig, gateway, 2);
        gateway.destroy();
        assertThat(gateway.waitFor()).isZero();
        expectAnnouncedSolves(rig, out);
        assertThat(Rig.column(out.resolve("solves.csv"), "solve")).hasSize(solvesInResult(out));
        assertThat(rowsBySolve(out.resolve("fitted.csv"))).hasSize(solvesInResult(out));
    }

    private static int solvesInResult(Path out) throws IOException {
        return JsonParser.parseString(Files.readString(out.resolve("result.json")))
                .getAsJsonObject()
                .get("solves")
                .getAsInt();
    }

    private static Map<String, Long> rowsBySolve(Path table) throws IOException {
        return Rig.column(table, "solve").stream()
                .collect(Collectors.groupingBy(solve -> solve, Collectors.counting()));
    }
}
