package sparrow.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Cli.sparrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparrow.compare.Digest;
import sparrow.testing.Await;
import sparrow.testing.Cli;

/** A comparison that is stopped, and taken up again. */
class GoingOnTest {
    @TempDir
    Path folder;

    private Path links;
    private Path out;

    @BeforeEach
    void writeTheNetwork() throws IOException {
        links = Files.writeString(folder.resolve("links.csv"), "0,1\n1,2\n2,3\n");
        out = folder.resolve("out");
    }

    private Cli compare(Path into, Object... more) {
        return sparrow(
                "compare",
                List.of("--generate", "gaussian:12x24:2", "--network", links, "--threads", 1),
                List.of("--vary", "seed=1..3", "--vary", "algorithm=tree,d-admm", "--out", into),
                List.of(more));
    }

    /** Interrupts a comparison in a fifth run that cannot end, after the first four of the one above. */
    private void stopAfterFourRuns() throws IOException {
        String runs = "seed+algorithm+tolerance+max-rounds=1+tree+default+default,1+d-admm+default+default,"
                + "2+tree+default+default,2+d-admm+default+default,1+subgradient+1e-12+2e9";
        CompletableFuture<Cli> stopped = new CompletableFuture<>();
        Thread command = new Thread(() -> stopped.complete(sparrow(
                "compare",
                "--generate=gaussian:12x24:2",
                "--network",
                links,
                "--threads=1",
                "--vary",
                runs,
                "--out",
                out)));
        command.start();
        Path table = out.resolve("compare.csv");
        Await.until(
                "the table has four runs",
                () -> Files.exists(table) && Files.readString(table).split("converged").length == 5);
        command.interrupt();
        assertThat(stopped.join().exits(1).err()).contains("to go on", out.toString());
        assertThat(Files.readString(table)).containsOnlyOnce("interrupted");
    }

    @Test
    void itMakesOnlyTheRunsThatItLacksAndWritesWhatAnUnbrokenOneDoes() throws IOException {
        stopAfterFourRuns();
        Path journal = out.resolve(FinishedRuns.NAME);
        String lines = Files.readString(journal);
        Files.writeString(journal, lines.substring(0, lines.length() - 10)); // As a power cut leaves it.

        assertThat(compare(out).exits(0).err()).contains("3 of 6 runs done");

        Path unbroken = folder.resolve("unbroken");
        compare(unbroken).exits(0);
        assertThat(journal).doesNotExist();
        try (Stream<Path> files = Files.walk(unbroken)) {
            assertThat(files.filter(Files::isRegularFile))
                    .hasSizeGreaterThan(10)
                    .allSatisfy(file ->
                            assertThat(out.resolve(unbroken.relativize(file))).hasSameBinaryContentAs(file));
        }
        compare(out).isRefusedWith("already exists");
    }

    @Test
    void aFinishedRunIsTakenFromTheFolderAndOnlyForTheSameOptionsAndFiles() throws IOException {
        stopAfterFourRuns();
        compare(out, "--loss", 0.1).isRefusedWith("stopped comparison with other options", "--force");
        String network = Files.readString(links);
        Files.writeString(links, network + "0,3\n");
        compare(out).isRefusedWith("stopped comparison with other options");
        Files.writeString(links, network);

        try (FinishedRuns journal = FinishedRuns.in(out)) {
            compare(out).isRefusedWith("another comparison is running");
            List<Map.Entry<String, RunOutcome>> runs = new ArrayList<>();
            journal.replay((key, outcome) -> runs.add(Map.entry(key, outcome)));
            RunOutcome marked = runs.get(0).getValue();
            marked.figures().columns().put("rounds", 424_242);
            journal.add(runs.get(0).getKey(), marked);
        }
        assertThat(compare(out).exits(0).out()).contains("424,242");
    }

    @Test
    void forceStartsAgain() throws IOException {
        stopAfterFourRuns();

        assertThat(compare(out, "--loss", 0.1, "--force").exits(0).err()).doesNotContain("going on");
        assertThat(out.resolve(FinishedRuns.NAME)).doesNotExist();
    }

    @Test
    void aJournalOfTheFirstFormatStillOpens() throws IOException {
        String outcome = """
                {"figures":{"algorithm":"tree","task":"0f","tolerance":1.0E-5,"columns":{"status":"converged",\
                "rounds":9,"traffic_j":2.0,"error":null,"life_s":1e999},"fields":{},"warnings":["w"]},\
                "message":"","exit_code":0,"exhibit":{}}""";
        Files.writeString(
                folder.resolve(FinishedRuns.NAME),
                "sparrow compare, finished runs, format 1\nab " + Digest.ofText(outcome) + " " + outcome);
        List<RunOutcome> read = new ArrayList<>();
        try (FinishedRuns journal = FinishedRuns.in(folder)) {
            journal.replay((key, one) -> read.add(one));
        }

        assertThat(read.get(0).figures().columns().values())
                .containsExactly("converged", 9L, 2.0, null, Double.POSITIVE_INFINITY);
        assertThat(read.get(0).text()).startsWith(outcome.substring(0, outcome.indexOf("\"exhibit")));
    }
}
