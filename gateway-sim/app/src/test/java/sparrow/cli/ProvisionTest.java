package sparrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Cli.sparrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparrow.bundle.Bundle;
import sparrow.profile.Profiles;
import sparrow.testbed.Folders;
import sparrow.testing.Cli;
import sparrow.testing.Needs;

class ProvisionTest {
    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void writeProblem() throws IOException {
        out = folder.resolve("my lab");
        Files.writeString(folder.resolve("A.csv"), "1,2,3,4\n5,6,7,9\n2,1,8,3\n");
        Files.writeString(folder.resolve("b.csv"), "10\n20\n30\n");
    }

    private Cli provision(String more, Object... options) throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("lab.toml"), "matrix = 'A.csv'\nmeasurements = 'b.csv'\nnetwork = 'chain'\n" + more);
        return sparrow(
                "provision", scenario, "--broker", "tcp://lab.example", "--cleartext", "--out", out, List.of(options));
    }

    private String password(String login) throws IOException {
        return Files.readString(out.resolve(login).resolve("password")).strip();
    }

    @Test
    void aNodeGetsItsOwnRowSensorAndPassword() throws IOException {
        Cli done = provision("[node.2]\n[node.1]\nsensor = 'temperature'\n").exits(0);

        Bundle middle = Bundle.read(out.resolve("node-1"));
        assertThat(middle.assignment().share().rows()).isDeepEqualTo(new double[][] {{5, 6, 7, 9}});
        assertThat(middle.assignment().replay()).isDeepEqualTo(new double[][] {{20}});
        assertThat(middle.assignment().neighbourIds()).containsExactly("0", "2");
        assertThat(middle.hardware().table()).containsEntry("sensor", "temperature");
        assertThat(done.out()).contains("mosquitto -c '" + out, "sparrow flash", "--ids 0\n", "sparrow gateway");

        for (String login : List.of("node-0", "node-1", "node-2", "host-0", "gateway", "viewer")) {
            String password = password(login);
            assertThat(done.out() + done.err()).doesNotContain(password);
            assertThat(Folders.mode(out.resolve(login + "/password"))).isEqualTo("rw-------");
            assertThat(Folders.snapshot(out).entrySet())
                    .filteredOn(file -> file.getValue().contains(password))
                    .extracting(file -> file.getKey())
                    .containsExactly(login + "/password");
        }
        assertThat(Folders.mode(out.resolve("mosquitto/passwords"))).isEqualTo("rw-------");
    }

    @Test
    void runningAgainChangesOnlyWhatTheScenarioChanged() throws IOException {
        provision("").exits(0);
        var before = Folders.snapshot(out);
        String password = password("node-2");
        assertThat(provision("").exits(0).out()).startsWith("Nothing has changed");
        assertThat(Folders.snapshot(out)).isEqualTo(before);

        assertThat(provision("[node.2]\nsensor = 'temperature'\n").exits(0).out())
                .contains("Flash these again: node-2\n");
        assertThat(password("node-2")).isEqualTo(password);

        assertThat(provision("", "--nodes", 2).exits(0).err()).contains("no longer", "node-2");
        assertThat(out.resolve("mosquitto/passwords")).content().doesNotContain("node-2");

        Files.delete(out.resolve("node-0/password"));
        assertThat(provision("", "--nodes", 2).exits(0).err()).contains("new passwords", "node-0");
    }

    @Test
    void theRadioIsWifiUnlessTheScenarioNamesAnother() throws IOException {
        for (String radio : List.of("wifi", "cc2420")) {
            provision(radio.equals("wifi") ? "" : "radio = 'cc2420'\n").exits(0);
            assertThat(out.resolve("node-1/radio.properties")).hasContent(Profiles.radioText(radio));
            for (String login : List.of("gateway", "host-0")) {
                assertThat(out.resolve(login + "/scenario.toml")).content().contains("radio = \"" + radio + "\"");
            }
        }
    }

    @Test
    void aFolderWithNoViewerGainsOneAndKeepsItsBundles() throws IOException {
        String scenario = "name = 'attic'\n[node.1]\nsensor = 'temperature'\n";
        provision(scenario).exits(0);
        Path passwords = out.resolve("mosquitto/passwords");
        Files.writeString(passwords, Files.readString(passwords).replaceAll("(?m)^attic.viewer:.*\n", ""));
        Files.delete(out.resolve("viewer/password"));
        provision(scenario).isRefusedWith("viewer", "move it away");

        Files.delete(out.resolve("viewer/scenario.toml"));
        Cli again = provision(scenario).exits(0);
        assertThat(again.out()).contains("Restart Mosquitto").doesNotContain("Flash these");
        assertThat(again.err()).isEmpty();
        assertThat(out.resolve("viewer/scenario.toml"))
                .content()
                .contains("lab.example", "name = \"attic\"", "user = \"attic.viewer\"", "viewer/password")
                .doesNotContain("A.csv", "temperature");
    }

    @Test
    void cleartextBeyondLoopbackMustBeAskedFor() {
        List<Object> arguments = List.of("provision", "--generate", "gaussian:2x4:1", "--out", out, "--broker");

        sparrow(arguments, "tcp://lab.example").isRefusedWith("passwords", "--cleartext");
        assertThat(out).doesNotExist();
        sparrow(arguments, "tcp://localhost").exits(0);
        sparrow("provision", out.resolve("gateway/scenario.toml"), "--out", out, "--beta", 1)
                .isRefusedWith("is an input");
    }

    /** Four by four stations a unit apart. */
    private Cli provisionGrid(String added, int retired, Object... options) throws IOException {
        Path stations = Files.writeString(
                folder.resolve("stations.csv"),
                IntStream.range(0, 16)
                        .filter(id -> id != retired)
                        .mapToObj(id -> "s" + id + "," + id % 4 + "," + id / 4 + "\n")
                        .collect(Collectors.joining("", "id,x,y\n" + added, "")));
        return sparrow(
                "provision",
                "--field",
                stations,
                "--modes=3",
                "--beta=0.1",
                "--broker=tcp://localhost",
                "--out",
                out,
                List.of(options));
    }

    @Test
    void aStationThatComesOrGoesChangesOnlyItsNeighboursBundles() throws IOException {
        String range = "--network=range:1.1";
        provisionGrid("", -1, range).exits(0);

        assertThat(provisionGrid("a,0.5,0.5\n", -1, range).exits(0).out())
                .containsPattern("Flash these again: (node-(a|s0|s1|s4|s5)(, |\n)){5}Or");
        assertThat(provisionGrid("a,0.5,0.5\n", 15, range).exits(0).out())
                .contains("Flash these again: node-s11, node-s14\n");
        provisionGrid("far,3.5,1\n", 15, range).isRefusedWith("station far", "0.0,0.0,3.0,3.0", "--box auto");
        provisionGrid("far,3.5,1\n", 15, range, "--box", "auto").exits(0);
        assertThat(out.resolve("gateway/scenario.toml")).content().contains("box = \"0.0,0.0,3.5,3.0\"");
    }

    /** The lattice takes the ids in order: s0, s1, s2, s3 are its first row. */
    @Test
    void withNoNetworkNamedTheFirstLinksAreKeptAndMended() throws IOException {
        provisionGrid("", -1).exits(0);

        assertThat(provisionGrid("a,0.5,0.1\n", -1).exits(0).out())
                .containsPattern("Flash these again: (node-(a|s0|s1)(, |\n)){3}Or");
        assertThat(provisionGrid("a,0.5,0.1\n", 15).exits(0).out()).contains("Flash these again: node-s11, node-s14\n");
        assertThat(provisionGrid("a,0.5,0.1\n", 15).exits(0).out()).contains("Nothing has changed");
        assertThat(Bundle.read(out.resolve("node-s11")).assignment().neighbourIds())
                .containsExactlyInAnyOrder("s7", "s10", "s14");
        assertThat(out.resolve("gateway/scenario.toml")).content().contains("links.csv");
    }

    @Test
    void mistakesWriteNothing() throws IOException {
        provision("[node.7]\nsensor = 'temperature'\n").isRefusedWith("[node.7]", "no such node", "0-2");
        provision("[node.1]\nsensor = 'ads1151'\n").isRefusedWith("[node.1]", "ads1115");
        provision("", "--algorithm", "d-lasso").isRefusedWith("d-lasso");
        provision("", "--partition", "columns").isRefusedWith("columns");
        provision("", "--stop-at-truth").isRefusedWith("--stop-at-truth");
        provision("", "--host", "0-1", "--host", "1-2").isRefusedWith("another host already has 1");
        provision("", "--host", "5").isRefusedWith("--host", "'5'");
        provision("", "--key-file", "key.pem").isRefusedWith("plain TCP");
        assertThat(out).doesNotExist();
    }

    @Test
    void anotherProgramsFilesAreNotReplaced() throws IOException {
        Files.writeString(Files.createDirectories(out.resolve("mosquitto")).resolve("mosquitto.conf"), "mine");
        var before = Folders.snapshot(out);
        provision("").isRefusedWith("mosquitto", "choose another --out");
        assertThat(Folders.snapshot(out)).isEqualTo(before);
    }

    @Test
    void oddIdsStayInsideTheFolderAndApart() throws IOException {
        Path links = Files.writeString(folder.resolve("links.csv"), "from,to\n../up,a\na,A\n");
        provision("", "--network", links).exits(0);
        List<String> ids = new ArrayList<>();
        for (String name : List.of("node-..%2Fup", "node-a", "node-%41")) {
            ids.add(Bundle.read(out.resolve(name)).assignment().id());
        }
        assertThat(ids).containsExactly("../up", "a", "A");
    }

    @Test
    void theExampleIsProvisioned() {
        Path example = Needs.checkout().resolve("src/examples/testbed/scenario.toml");
        assertThat(sparrow("provision", example, "--broker", "tcp://localhost", "--out", out)
                        .exits(0)
                        .out())
                .contains("9 bundles", "--ids 4-8");
    }
}
