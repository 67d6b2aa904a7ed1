package sparrow.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static sparrow.history.Lab.column;
import static sparrow.history.Lab.files;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparrow.control.Topics;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Turn;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;
import sparrow.problem.Problem;
import sparrow.result.Destination;
import sparrow.result.SolveResult;
import sparrow.run.Log;
import sparrow.run.Run;
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Deployments;

class HistoryTest {
    private static final List<String> TABLES =
            List.of("trace.csv", "estimates.csv", "fitted.csv", "field.csv", "solves.csv");
    private static final String DRAFT = ".history.json.new";

    private final Lab lab = new Lab(2);

    @TempDir
    Path folder;

    private static Map<String, String> withoutClock(Path folder) throws IOException {
        Map<String, String> files = files(folder);
        files.keySet().removeAll(List.of("history.json", "report.html"));
        files.replaceAll((name, text) -> text.replaceAll("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z", "T"));
        return files;
    }

    private static JsonObject result(Path folder) throws IOException {
        return JsonParser.parseString(Files.readString(folder.resolve("result.json")))
                .getAsJsonObject();
    }

    @Test
    void onlyTheNewestMapIsKeptUnlessEachWasAskedFor() throws IOException {
        Path maps = folder.resolve("field.csv");
        lab.usualMap = true;
        lab.solve(folder, 2);
        lab.solve(folder, 1);
        assertThat(Lab.column(maps, "solve")).hasSize(16 * 16).containsOnly("3");

        lab.usualMap = false;
        lab.solve(folder, 1);
        lab.usualMap = true;
        lab.solve(folder, 1);
        assertThat(Lab.column(maps, "solve")).as("no stored map is lost").containsOnly("3", "4", "5");
    }

    /** A folder in its place stops a checkpoint from being written, after the first tables have been. */
    private static Path block(Path folder) throws IOException {
        return Files.createDirectories(folder.resolve(DRAFT).resolve("in the way"));
    }

    /** The outcome of that time, once something has happened to the disk. */
    private SolveOutcome at(int time, Executable meanwhile) {
        assertDoesNotThrow(meanwhile);
        return lab.solves.get(time % 2);
    }

    @Test
    void aLateSolveIsStoredAndReplacesNoAnswer() throws IOException {
        lab.solve(folder.resolve("in order"), 4);
        Path late = folder.resolve("late");
        try (History history = lab.open(late)) {
            lab.run(history, List.of(0, 3, 1, 2), time -> lab.solves.get(time % 2));
        }

        assertThat(column(late.resolve("solves.csv"), "sampled"))
                .containsExactly(
                        "1970-01-01T00:00:00Z", "1970-01-01T00:03:00Z", "1970-01-01T00:01:00Z", "1970-01-01T00:02:00Z");
        assertThat(late.resolve("x.csv")).hasSameTextualContentAs(folder.resolve("in order/x.csv"));
        for (String field : List.of("at", "objective", "frames", "solves")) {
            assertThat(result(late).get(field))
                    .isEqualTo(result(folder.resolve("in order")).get(field));
        }
        try (History history = lab.open(late)) {
            assertThat(history.earlier().bookmark()).isEqualTo("after 2");
        }
    }

    @Test
    void restartsChangeNoFigure() throws IOException {
        lab.solve(folder.resolve("one"), 5);
        for (int count : new int[] {1, 0, 3, 1}) {
            lab.solve(folder.resolve("many"), count);
        }
        assertThat(withoutClock(folder.resolve("many"))).isEqualTo(withoutClock(folder.resolve("one")));
        assertThat(column(folder.resolve("many/solves.csv"), "solve")).containsExactly("1", "2", "3", "4", "5");
        assertThat(folder.resolve("many/report.html"))
                .content()
                .as("the costs and the maps of earlier gateways")
                .containsPattern("Each solve\\\\tSolve.*?\\\\t1\\\\t.*?\\\\t5\\\\t")
                .contains("\"frames\":{\"number\":[1,2,3,4,5]");
    }

    @Test
    void aKillAtAnyStepLeavesEachSolveWholeOrAbsent() throws IOException {
        Path whole = folder.resolve("whole");
        lab.solve(whole, 2);
        Map<String, String> state = files(whole);
        lab.solve(whole, 1);
        Map<String, String> after = files(whole);
        after.put(DRAFT, after.get("history.json"));
        lab.solve(whole, 1);

        List<String> steps = new ArrayList<>(TABLES);
        steps.add(4, DRAFT);
        for (String step : steps) {
            String text = after.get(step);
            int begun = state.getOrDefault(step, "").length();
            for (int length : new int[] {(begun + text.length()) / 2, text.length() - 1, text.length()}) {
                state.put(step, text.substring(0, length));
                Path killed = Lab.write(folder.resolve(step + length), state);
                boolean committed = step.equals("solves.csv") && length == text.length();
                lab.solve(killed, committed ? 1 : 2);
                assertThat(withoutClock(killed)).as(step + " at " + length).isEqualTo(withoutClock(whole));
            }
        }
    }

    @Test
    void solvesWaitWhileTheDiskRefusesThem() throws IOException {
        lab.solve(folder.resolve("healthy"), 5);
        Path full = folder.resolve("full");
        Map<String, String> before = new TreeMap<>();
        lab.synced.clear();
        try (History history = lab.open(full)) {
            lab.run(
                    history,
                    5,
                    time -> at(time, () -> {
                        if (time == 1) {
                            before.putAll(files(full));
                            block(full);
                        } else if (time == 4) {
                            assertThat(files(full)).isEqualTo(before);
                            Files.delete(block(full));
                        }
                    }));
        }

        assertThat(lab.synced).containsExactly(true, false, false, false, true);
        for (String table : TABLES) {
            assertThat(withoutClock(full).get(table))
                    .isEqualTo(withoutClock(folder.resolve("healthy")).get(table));
        }
        assertThat(lab.notes).anyMatch(note -> note.startsWith("caught up: wrote 4 solves"));
        assertThat(result(full).getAsJsonArray("warnings"))
                .singleElement()
                .asString()
                .contains("from solve 2 on");
    }

    @Test
    void solvesThatNeverReachTheDiskAreAFailure() throws IOException {
        lab.solve(folder, 1);
        block(folder);

        assertThatThrownBy(() -> lab.solve(folder, 3))
                .isInstanceOf(EnvironmentException.class)
                .hasMessageContaining("the last 3 solves");
    }

    @Test
    void pastTheBoundTheOldestAreLostAndNamed() throws IOException {
        SolveOutcome small = lab.solves.get(0);
        var large = SolveOutcome.of(
                1, small.nodes(), Collections.nCopies(1_200_000, small.trace().get(0)));
        // A folder in the place of the first table's draft stops each write before the large solve's rows.
        Path block = folder.resolve(".trace.csv.new/in the way");
        try (History history = lab.open(folder)) {
            lab.run(
                    history,
                    5,
                    time -> time == 2
                            ? large
                            : at(time, () -> {
                                if (time == 1) {
                                    Files.delete(folder.resolve("trace.csv"));
                                    Files.createDirectories(block);
                                } else if (time == 4) {
                                    Files.delete(block);
                                }
                            }));
        }

        assertThat(column(folder.resolve("solves.csv"), "solve")).containsExactly("1", "4", "5");
        assertThat(lab.log.warnings().kept())
                .anyMatch(warning -> warning.startsWith("solves 2 to 3 are in the totals"));
    }

    @ParameterizedTest
    @CsvSource({"release-every, 3", "release-single, 1", "format-1, 2", "format-2, 2"})
    void goesOnWithAStoredFolder(String sample, int solves) throws IOException {
        Path stored = Lab.SAMPLES.resolve("history").resolve(sample);
        Lab.write(folder, files(stored));
        lab.solve(folder, 1);

        assertThat(column(folder.resolve("solves.csv"), "solve"))
                .isEqualTo(IntStream.rangeClosed(1, solves + 1)
                        .mapToObj(String::valueOf)
                        .toList());
        assertThat(column(folder.resolve("solves.csv"), "beta")).containsOnly("0.3");
        assertThat(column(folder.resolve("trace.csv"), "solve")).contains("" + solves, "" + (solves + 1));
        assertThat(column(folder.resolve("estimates.csv"), "value"))
                .as("the stored answer")
                .contains(Files.readAllLines(stored.resolve("x.csv")).get(0));
        if (solves > 1) {
            List<String> now = Files.readAllLines(folder.resolve("solves.csv"));
            List<String> then = Files.readAllLines(stored.resolve("solves.csv"));
            IntStream.range(0, then.size()).forEach(k -> assertThat(now.get(k)).startsWith(then.get(k)));
        }
        long frames = result(stored).get("frames").getAsLong()
                + SolveResult.of(lab.deployment, Turn.of(0), lab.solves.get(solves % 2), Optional.empty())
                        .totals()
                        .cost()
                        .usage()
                        .frames();
        assertThat(result(folder).get("frames").getAsLong()).isEqualTo(frames);
        for (String table : List.of("nodes.csv", "solves.csv")) {
            assertThat(column(folder.resolve(table), "frames").stream()
                            .mapToLong(Long::parseLong)
                            .sum())
                    .isEqualTo(frames);
        }
        assertThat(result(folder).get("status").getAsString()).isEqualTo("converged");
        assertThat(lab.log.warnings().kept()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"release-every", "format-1"})
    void aStationLeavesAndReturnsAndKeepsItsLedger(String sample) throws IOException {
        Lab.write(folder, files(Lab.SAMPLES.resolve("history").resolve(sample)));
        Path nodes = folder.resolve("nodes.csv");
        String frames = column(nodes, "frames").get(2);

        new Lab(2, true).solve(folder, 1);
        assertThat(column(nodes, "status")).containsExactly("converged", "converged", "retired");
        assertThat(column(nodes, "frames").get(2)).isEqualTo(frames);
        lab.solve(folder, 1);

        assertThat(column(folder.resolve("fitted.csv"), "id")).endsWith("1", "2", "1", "2", "3");
        assertThat(column(nodes, "frames").stream().mapToLong(Long::parseLong).sum())
                .isEqualTo(result(folder).get("frames").getAsLong());
    }

    @Test
    void matricesThatDifferOnlyInSignsAreOtherNetworks() {
        double[][] one = {{1, 1}, {1, -1}};
        double[][] other = {{-1, -1}, {1, -1}};
        List<NetworkId> ids = Stream.of(one, other)
                .map(rows -> Deployments.of(AlgorithmKind.TREE, Problem.of(rows, new double[2]), "chain", 2, 1))
                .map(deployment -> NetworkId.of("", deployment))
                .toList();

        assertThat(Arrays.deepHashCode(one)).isEqualTo(Arrays.deepHashCode(other));
        assertThat(ids.get(0).differenceFrom(ids.get(1))).contains("its matrix differs");
    }

    @Test
    void aUsersOwnTableIsLeftAlone() throws IOException {
        Path own = Files.writeString(folder.resolve("energy.csv"), "month,kWh\n1,200\n");

        lab.solve(folder, 1);

        assertThat(own).hasContent("month,kWh\n1,200\n");
        assertThat(lab.log.warnings().kept()).singleElement().asString().contains("energy.csv", "left alone");
    }

    @ParameterizedTest
    @CsvSource({"release-every", "format-1"})
    void anotherNetworkIsRefusedAndForceSetsItAside(String sample) throws IOException {
        Map<String, String> stored = files(Lab.SAMPLES.resolve("history").resolve(sample));
        Lab.write(folder, stored);
        Lab finer = new Lab(3);
        assertThatThrownBy(() -> finer.open(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("it has 4 unknowns, not 9");
        assertThatThrownBy(() -> History.endless(lab.setup(), new Destination(folder, false, List.of()), "roof"))
                .hasMessageContaining("not 'roof'");

        try (History history = History.endless(finer.setup(), new Destination(folder, true, List.of()), "roof")) {
            finer.run(history, 1, finer.solves::get);
        }
        assertThat(files(folder.resolve("earlier"))).isEqualTo(stored);
        assertThat(column(folder.resolve("solves.csv"), "solve")).containsExactly("1");
    }

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, true"})
    void oneThatSolvedNothingReplacesNothing(boolean endless, boolean force) throws IOException {
        Map<String, String> stored = files(Lab.SAMPLES.resolve("history/release-every"));
        Lab.write(folder, stored);
        var destination = new Destination(folder, force, List.of());
        try (History history = endless
                ? History.endless(lab.setup(), destination, Topics.DEFAULT_NAME)
                : History.finite(lab.setup(), destination)) {
            Run.Ended run = lab.run(history, 1, time -> lab.neverBegun);
            assertThat(run.result().orElseThrow().fields()).containsEntry("status", "interrupted");
            assertThat(run.folder()).isEmpty();
        }
        assertThat(files(folder)).isEqualTo(stored);
        assertThat(folder.toFile().list()).hasSize(stored.size());
    }

    @Test
    void aGatewayStoppedBeforeItsFirstSolveLeavesNoSolveBehind() throws IOException {
        try (History history = lab.open(folder)) {
            lab.run(history, 1, time -> lab.neverBegun);
        }
        assertThat(folder).isEmptyDirectory();
        lab.solve(folder, 1);
        assertThat(column(folder.resolve("solves.csv"), "status")).containsExactly("converged");
    }

    @Test
    void twoGatewaysCannotShareAFolder() {
        try (History first = lab.open(folder);
                History early = lab.open(folder)) {
            lab.run(first, 1, lab.solves::get);
            assertThatThrownBy(() -> lab.open(folder)).hasMessageContaining("another gateway");
            assertThatThrownBy(() -> lab.run(early, 1, lab.solves::get)).hasMessageContaining("another gateway");
        }
    }

    @Test
    void tablesThatAUserChangedLoseNothing() throws IOException {
        lab.solve(folder, 2);
        Map<String, String> edited = new TreeMap<>(files(folder));
        edited.computeIfPresent(
                "solves.csv", (name, text) -> text.replace("\n", "\r\n").strip());
        edited.computeIfPresent("fitted.csv", (name, text) -> text.replace(',', ';'));
        Lab.write(folder, edited);
        Files.delete(folder.resolve("field.csv"));
        lab.solve(folder, 1);

        assertThat(column(folder.resolve("solves.csv"), "solve")).containsExactly("1", "2", "3");
        assertThat(column(folder.resolve("field.csv"), "solve")).containsOnly("3");
        assertThat(column(folder.resolve("fitted.csv"), "solve")).containsOnly("3");
        assertThat(files(folder.resolve("earlier"))).containsEntry("fitted.csv", edited.get("fitted.csv"));
    }

    @Test
    void aDamagedCheckpointIsRefusedInOneLine() throws IOException {
        lab.solve(folder, 1);
        String text = Files.readString(folder.resolve("history.json"));
        for (String damaged :
                List.of("", "[]", text.substring(0, 200), text.replace("\"format\": 2", "\"format\": 3"))) {
            Files.writeString(folder.resolve("history.json"), damaged);
            assertThatThrownBy(() -> lab.open(folder))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("--force");
        }
    }

    @Test
    void warningsOutlastARestartAndStayBounded() throws IOException {
        lab.log.warn("first");
        lab.solve(folder, 1);
        lab.log = new Log(line -> {});
        IntStream.range(0, 1000).forEach(k -> List.of("again", "number " + k).forEach(lab.log::warn));
        lab.solve(folder, 1);
        assertThat(result(folder).getAsJsonArray("warnings").asList().stream().map(JsonElement::getAsString))
                .hasSize(200)
                .startsWith("first", "again", "number 0")
                .endsWith("number 999");
        assertThat(result(folder).get("warnings_omitted").getAsInt()).isEqualTo(802);
    }
}
