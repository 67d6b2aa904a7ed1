package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparrow.testing.Needs;

class RecoverSignalTest {
    @Test
    void recoversTheWholeSignal() {
        double[] truth =
                IntStream.range(0, 1024).mapToDouble(RecoverSignal::signal).toArray();
        assertThat(RecoverSignal.recover()).containsExactly(truth, within(1e-10));
    }

    @Test
    void isTheExampleInTheManual() throws IOException {
        Path root = Needs.checkout();
        String source = Files.readString(root.resolve("gateway-sim/central/src/test/java/example/RecoverSignal.java"));
        assertThat(Files.readString(root.resolve("docs/reference/java-api.md")))
                .containsIgnoringWhitespaces(source.substring(source.indexOf("import")));
    }
}
