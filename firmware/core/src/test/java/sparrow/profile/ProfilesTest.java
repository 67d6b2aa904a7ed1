package sparrow.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import sparrow.energy.Amplifier;
import sparrow.energy.Framing;
import sparrow.energy.Modulation;
import sparrow.energy.Radio;
import sparrow.failure.BadInputException;

class ProfilesTest {
    private static final List<String> OPTIONAL = List.of("sleep_w", "other_dbm_ma");

    @TempDir
    Path folder;

    static Stream<String> builtIn() {
        return Stream.concat(Profiles.RADIOS.stream(), Profiles.BOARDS.stream());
    }

    private static String sample(String name) throws URISyntaxException {
        return Path.of(ProfilesTest.class
                        .getResource("format-1/" + name + ".properties")
                        .toURI())
                .toString();
    }

    private void assertRefused(boolean radio, String text, String... words) throws IOException {
        String file = Files.writeString(folder.resolve("own.properties"), text).toString();
        assertThatThrownBy(() -> assertThat(radio ? Profiles.radio(file) : Profiles.board(file)))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(file)
                .hasMessageContainingAll(words)
                .hasMessageNotContaining("\n");
    }

    @ParameterizedTest
    @MethodSource("builtIn")
    void everyFieldIsRefusedByNameIfMissingMisspeltRepeatedOrNegative(String name) throws IOException {
        boolean radio = Profiles.RADIOS.contains(name);
        String text = radio ? Profiles.radioText(name) : Profiles.boardText(name);
        List<String> fields =
                text.lines().filter(line -> line.matches("\\w+ = .*")).toList();
        assertThat(fields).hasSizeGreaterThan(3);
        for (String line : fields) {
            String key = line.split(" ", 2)[0];
            String whole = "\n" + line + "\n";
            if (!OPTIONAL.contains(key)) {
                assertRefused(radio, text.replace(whole, "\n"), key + " is missing");
            }
            assertRefused(radio, text.replace(whole, "\nx" + line + "\n"), "'x" + key, "did you mean '" + key + "'?");
            assertRefused(radio, text + line, key, "repeated");
            assertRefused(radio, text.replace(whole, "\n" + key + " = -999\n"), key, "'-999'");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            volts = 3.0 | volts = 3,0 | line 6: volts must be a plain number
            volts = 3.0 | volts = NaN | volts must be a plain number
            volts = 3.0 | volts = 1e999 | volts must be at most
            tries = 4 | tries = 2.5 | tries must be a whole number
            duty_cycle = 1 | duty_cycle = 10 | duty_cycle must be at most 1
            route = mesh | route = broker | duty_cycle does not apply
            format = 1 | format = 2 | needs a later version
            """)
    void otherSlipsAreRefused(String right, String wrong, String cause) throws IOException {
        assertRefused(true, Profiles.radioText("cc2420").replace(right, wrong), cause);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "windows-1252, false"})
    void aFileMayBeSavedAsWindowsDoes(String charset, boolean marked) throws IOException {
        String text = Profiles.radioText("cc2420").replace("= 17.4", "= 17.4  # at 25 °C ");
        Path file = Files.writeString(
                folder.resolve("own"), (marked ? "\uFEFF" : "") + text.replace("\n", "\r\n"), Charset.forName(charset));
        Radio own = Profiles.radio(file.toString());
        assertThat(own).usingRecursiveComparison().ignoringFields("name").isEqualTo(Profiles.radio("cc2420"));
        assertThat(own.signature())
                .isEqualTo(Profiles.radio("cc2420").signature())
                .isNotEqualTo(Profiles.radio("wifi").signature());
    }

    @Test
    void aBoardSleepsOnlyIfItsProfileSaysSo() throws IOException {
        assertThat(Profiles.board("nrf52840").sleepWatts()).isCloseTo(3 * 3.16e-6, within(1e-12));
        assertThat(Profiles.board("pi-4b").sleepWatts()).isEqualTo(3);
        assertRefused(false, Profiles.boardText("pi-4b") + "sleep_w = 9.48", "sleep_w must be at most 3");
    }

    @Test
    void anOutputPowerHasTheDatasheetsCurrent() throws URISyntaxException {
        Radio radio = Profiles.radio("cc2420");
        assertThat(radio.sendingAt(-10).transmitWatts()).isCloseTo(3 * 11.2e-3, within(1e-12));
        assertThat(radio.sendingAt(-20).transmitWatts()).isCloseTo(3 * 9.2e-3, within(1e-12));
        assertThat(radio.sendingAt(-0.0)).isEqualTo(radio);
        assertThatThrownBy(() -> radio.sendingAt(20)).hasMessageEndingWith("cc2420 sends at -25 to 0 dBm");
        assertThat(Profiles.radio(sample("sx1276-lora")).budget()).isEmpty();
    }

    @Test
    void aMisspeltNameGetsASuggestion() {
        assertThatThrownBy(() -> Profiles.radio("cc2402")).hasMessageEndingWith("did you mean 'cc2420'?");
    }

    @Test
    void formatOneIsStillRead() throws URISyntaxException {
        Radio lora = Profiles.radio(sample("sx1276-lora"));
        assertThat(lora.transmitWatts()).isCloseTo(0.0957, within(1e-12));
        assertThat(lora.framing())
                .isEqualTo(new Framing(
                        Framing.Route.MESH, new Modulation.Lora(7, 125e3, 5, 8), 7, 4, 251, 0, 0, 0, 1, 0.01));
        assertThat(Profiles.radio(sample("wifi")).framing())
                .isEqualTo(new Framing(
                        Framing.Route.BROKER, new Modulation.Ofdm(54e6), 26, 88, 1448, 14, 10_000, 95_500, 7, 1));
        Amplifier amplifier = Profiles.radio(sample("first-order")).amplifier();
        assertThat(amplifier.joules(1, Double.NaN)).isCloseTo(8 * 25e-9, within(1e-18));
        assertThat(Profiles.board(sample("pi-4b")).computeWatts()).isEqualTo(0.75);
    }
}
