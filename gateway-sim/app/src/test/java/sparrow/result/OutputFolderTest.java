package sparrow.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;

class OutputFolderTest {
    private static final List<String> NAMES = List.of("a", "b");
    private static final OutputFolder.Content NEW = out -> out.write("new");

    @TempDir
    Path folder;

    @Test
    void aClaimLeavesNothingBehind() {
        OutputFolder.claim(new Destination(folder.resolve("one/two"), false, List.of()), NAMES);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void forcingReplacesTheWholeResultAndNothingElse() throws IOException {
        for (String name : List.of("a", "b", "notes")) {
            Files.writeString(folder.resolve(name), "old");
        }
        OutputFolder.claim(new Destination(folder, true, List.of()), NAMES).write(Map.of("a", NEW));
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "notes");
        assertThat(folder.resolve("a")).hasContent("new");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFullDiskCostsNoEarlierResult(boolean checked) throws IOException {
        Files.writeString(folder.resolve("a"), "old");
        OutputFolder.Content full = out -> {
            IOException failure = new IOException("No space left on device");
            if (checked) {
                throw failure;
            }
            throw new UncheckedIOException(failure);
        };
        OutputFolder output = OutputFolder.claim(new Destination(folder, true, List.of()), NAMES);
        assertThatThrownBy(() -> output.write(new TreeMap<>(Map.of("a", NEW, "b", full))))
                .isInstanceOf(EnvironmentException.class)
                .hasMessageContaining("No space left");
        assertThat(folder.toFile().list()).containsExactly("a");
        assertThat(folder.resolve("a")).hasContent("old");
    }

    @Test
    void twoRunsIntoOneFolderBothKeepTheirFiles() {
        OutputFolder slower = OutputFolder.claim(new Destination(folder, false, List.of()), NAMES);
        OutputFolder.claim(new Destination(folder, false, List.of()), NAMES)
                .write(Map.of("a", out -> out.write("first")));
        assertThatThrownBy(() -> slower.write(Map.of("a", NEW)))
                .isInstanceOf(BadInputException.class)
                .hasMessageEndingWith("partial");
        assertThat(folder.resolve("a")).hasContent("first");
        assertThat(folder.resolve("partial/a")).hasContent("new");
    }
}
