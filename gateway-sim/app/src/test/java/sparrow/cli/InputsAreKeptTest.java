package sparrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Cli.sparrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparrow.testbed.Folders;
import sparrow.testing.Programs;

/** No command writes over what it reads, and a command that fails leaves an earlier result whole. */
class InputsAreKeptTest {
    @TempDir
    Path folder;

    @Test
    void forceReplacesNoInputUnderAnyName() throws IOException {
        Path problem = folder.resolve("problem");
        sparrow("generate", "gaussian:4x8:1", "--out", problem).exits(0);
        Path scenario = problem.resolve("scenario.toml");
        Path alias = Files.createSymbolicLink(folder.resolve("alias"), problem);
        Path truth = Files.copy(
                problem.resolve("x-true.csv"),
                Files.createDirectory(folder.resolve("out")).resolve("x.csv"));
        Path links = Files.writeString(folder.resolve("out/compare.csv"), "0,1\n");
        List<Object> intoOut = List.of(scenario, "--out", truth.getParent(), "--force");
        var before = Folders.snapshot(problem);

        for (String command : List.of("run", "compare")) {
            sparrow(command, scenario, "--out", alias, "--force").isRefusedWith("is an input", "--out");
        }
        sparrow("gateway", scenario, "--broker=tcp://127.0.0.1:1", "--every=1s", "--out", problem, "--force")
                .isRefusedWith("is an input");
        for (String command : List.of("run", "solve")) {
            sparrow(command, intoOut, "--truth", truth).isRefusedWith("x.csv is an input");
        }
        sparrow("compare", intoOut, "--vary", "network=star," + links).isRefusedWith("compare.csv is an input");
        sparrow("run", scenario, "--out", folder.resolve("new"), "--pcap", scenario)
                .isRefusedWith("is an input", "--pcap");

        assertThat(Folders.snapshot(problem)).isEqualTo(before);
    }

    @Test
    void aForcedComparisonThatCannotBeWrittenLeavesTheEarlierOne() throws IOException {
        List<Object> compare = List.of("compare", "--generate=gaussian:4x8:1", "--out", folder, "--force", "--vary");
        sparrow(compare, "seed=1,2").exits(0);
        var before = Folders.snapshot(folder);
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");

        // The tables fit this limit on a file's size, and the page does not.
        String said = Programs.output(
                "sh",
                List.of(
                        "-c",
                        "ulimit -f 64; \"$@\"; echo exit $?",
                        "sh",
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "-XX:-UsePerfData"),
                List.of("-cp", System.getProperty("java.class.path"), "sparrow.cli.Sparrow"),
                compare,
                "seed=3,4");

        assertThat(said).contains("cannot write", "exit 3");
        assertThat(Folders.snapshot(folder)).containsAllEntriesOf(before).hasSize(before.size() + 1);
    }
}
