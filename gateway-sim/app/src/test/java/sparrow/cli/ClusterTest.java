package sparrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparrow.testing.Cli.sparrow;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparrow.sweep.FinishedRuns;
import sparrow.testing.Await;
import sparrow.testing.Cli;
import sparrow.testing.Needs;

/** {@code --cluster} under MPICH, on loopback and shared memory. */
class ClusterTest {
    private static final List<String> SWEEP =
            List.of("compare", "--generate=gaussian:12x24:2", "--nodes=4", "--algorithm=tree");

    @TempDir
    Path folder;

    private Process job;

    @AfterEach
    void endTheJob() {
        if (job != null) {
            job.descendants().forEach(ProcessHandle::destroyForcibly);
            job.destroyForcibly();
        }
    }

    private void start(int ranks, List<String> command, Object... more) throws IOException {
        List<String> words =
                new ArrayList<>(List.of(Needs.program("mpiexec.mpich").toString()));
        words.addAll(List.of("-hosts", "127.0.0.1", "-launcher", "fork", "-n", "" + ranks));
        launch(words, Map.of(), command, more);
    }

    private void launch(List<String> launcher, Map<String, String> environment, List<String> command, Object... more)
            throws IOException {
        List<String> words = new ArrayList<>(launcher);
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx256m"));
        words.addAll(List.of("-cp", System.getProperty("java.class.path"), Sparrow.class.getName()));
        words.addAll(command);
        List.of(more).forEach(word -> words.add(word.toString()));
        words.add("--cluster");
        ProcessBuilder builder = new ProcessBuilder(words)
                .redirectOutput(folder.resolve("stdout").toFile())
                .redirectError(folder.resolve("stderr").toFile());
        builder.environment().put("UCX_TLS", "self,sm");
        builder.environment().putAll(environment);
        job = builder.start();
    }

    private Cli ended() throws IOException {
        Await.until("the job has ended", () -> !job.isAlive());
        return new Cli(
                job.exitValue(),
                Files.readString(folder.resolve("stdout")),
                Files.readString(folder.resolve("stderr")));
    }

    private double[] answer(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name).resolve("x.csv")).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void withoutMpiTheOptionGetsAPlainMessage() {
        for (String command : List.of("solve", "compare")) {
            assertThat(sparrow(command, "--cluster", "--out", folder).exits(3).err())
                    .hasLineCount(1)
                    .contains("--cluster needs MPI", "mpiexec");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void twoRanksWriteTheAnswerOfOneMachine() throws IOException {
        List<String> solve = List.of("solve", "--generate=givens:3001x2000:20:cond=100", "--json");
        start(2, solve, "--out", folder.resolve("shared"));
        JsonObject result = ended().exits(0).json();
        sparrow(solve, "--out", folder.resolve("alone")).exits(0);

        assertThat(result.get("ranks").getAsInt()).isEqualTo(2);
        assertThat(result.get("rows").getAsInt()).isEqualTo(3001);
        assertThat(result.get("nonzeros").getAsInt()).isEqualTo(20);
        assertThat(result.get("error").getAsDouble()).isLessThan(1e-10);
        assertThat(answer("shared")).containsExactly(answer("alone"), within(1e-9));
    }

    @Test
    void aRankThatAnotherMpiLaunchedDoesNotSolveAlone() throws IOException {
        Needs.program("mpiexec.mpich");
        Path out = folder.resolve("out");
        launch(List.of(), Map.of("PMIX_RANK", "1"), List.of("solve", "--generate=givens:40x20:4"), "--out", out);

        assertThat(ended().exits(3).err()).hasLineCount(1).contains("another MPI");
        assertThat(out).doesNotExist();
    }

    @Test
    void aMistakeIsToldOnce() throws IOException {
        start(2, List.of("solve", "--generate=dct:8x16:1"), "--out", folder.resolve("out"));

        ended().isRefusedWith("only a givens recipe");
    }

    @Test
    void aSweepOnThreeRanksWritesTheFilesOfOneMachine() throws IOException {
        List<String> vary = List.of("--vary=seed=1..4", "--vary=algorithm=d-admm,tree,unknown");
        start(3, SWEEP, vary.get(0), vary.get(1), "--out", folder.resolve("shared"));
        ended().exits(1);
        sparrow(SWEEP, vary, "--out", folder.resolve("alone")).exits(1);

        for (String file : List.of("compare.csv", "summary.csv", "result.json", "report.html", "figures/rounds.svg")) {
            assertThat(folder.resolve("shared/" + file)).hasSameBinaryContentAs(folder.resolve("alone/" + file));
        }
    }

    @Test
    void aKilledRankEndsTheJobAndTheFinishedRunsAreKept() throws IOException {
        Path out = folder.resolve("out");
        String runs = "--vary=seed+algorithm+tolerance+max-rounds=1+tree+default+default,2+tree+default+default";
        start(2, SWEEP, runs + ",1+subgradient+1e-12+2e9", "--out", out);
        Path table = out.resolve("compare.csv");
        Await.until(
                "two runs are kept",
                () -> Files.exists(table) && Files.readString(table).split("converged").length == 3);
        List<ProcessHandle> ranks = job.descendants()
                .filter(process -> process.info().command().orElse("").endsWith("java"))
                .toList();
        ranks.get(1).destroyForcibly();

        assertThat(ended().exitCode()).isNotZero();
        Await.until(
                "no rank is left",
                () -> ranks.stream().allMatch(rank -> rank.info().command().isEmpty()));
        assertThat(out.resolve(FinishedRuns.NAME)).exists();
        assertThat(sparrow(SWEEP, runs + ",3+tree+default+default", "--out", out)
                        .exits(0)
                        .err())
                .contains("2 of 3 runs done");
    }
}
