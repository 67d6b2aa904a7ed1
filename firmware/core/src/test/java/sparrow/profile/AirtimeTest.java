package sparrow.profile;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparrow.energy.Framing;

/** The built-in radios against published airtimes and lengths. */
class AirtimeTest {
    /** From ns-3 and Contiki-NG for 802.15.4 (6 bytes of PHY added), ns-3 for Wi-Fi, and the BLE specification. */
    @ParameterizedTest
    @CsvSource({
        "cc2420, 11, 352",
        "cc2420, 19, 608",
        "cc2420, 133, 4256",
        "at86rf231, 11, 352",
        "at86rf231, 19, 608",
        "at86rf231, 133, 4256",
        "nrf52840-ble, 10, 80",
        "nrf52840-ble, 265, 2120",
        "wifi, 1536, 248",
        "wifi, 76, 32",
        "wifi, 14, 24",
        "sx1276-lora, 14, 46336"
    })
    void aFrame(String radio, int airBytes, long microseconds) {
        assertThat(Profiles.radio(radio).framing().airtimeNanos(airBytes)).isEqualTo(1000 * microseconds);
    }

    /** From the tests of avbentem's airtime calculator. */
    @ParameterizedTest
    @CsvSource({
        "14, 7, 125, 4/5, 46336",
        "16, 7, 250, 4/5, 25728",
        "25, 7, 125, 4/8, 86272",
        "15, 8, 125, 4/5, 92672",
        "25, 11, 125, 4/5, 823296"
    })
    void aLoraFrame(int bytes, int spreadingFactor, int kilohertz, String coding, long microseconds) {
        String text = Profiles.radioText("sx1276-lora")
                .replace("factor = 7", "factor = " + spreadingFactor)
                .replace("khz = 125", "khz = " + kilohertz)
                .replace("4/5", coding);
        assertThat(new RadioProfile("edited", text).read().framing().airtimeNanos(bytes))
                .isEqualTo(1000 * microseconds);
    }

    /**
     * On a mesh, each fragment gives 5 bytes to its header. MQTT's length field grows at 128 and at 16,384 bytes, of
     * which 25 are the topic and its length.
     */
    @ParameterizedTest
    @CsvSource({
        "cc2420, 109, 1, 133",
        "cc2420, 110, 2, 28",
        "nrf52840-ble, 237, 1, 261",
        "sx1276-lora, 244, 1, 255",
        "wifi, 102, 1, 217",
        "wifi, 103, 1, 219",
        "wifi, 16358, 12, 546",
        "wifi, 16359, 12, 548"
    })
    void aMessage(String radio, int payloadBytes, int frames, int lastFrameBytes) {
        Framing framing = Profiles.radio(radio).framing();
        assertThat(framing.frames(payloadBytes)).isEqualTo(frames);
        assertThat(framing.airBytes(payloadBytes, frames - 1)).isEqualTo(lastFrameBytes);
    }
}
