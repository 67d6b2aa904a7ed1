package sparrow.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.control.BrokerLiveness;
import sparrow.control.Topics;
import sparrow.failure.BadInputException;

/** The parts of the link that need no broker. */
class LinkPartsTest {
    private static final long SECOND = 1_000_000_000L;

    @Test
    void namesAndIdsStayOneLevelOfATopic() {
        assertThat(new Topics("default").node("m3-12")).isEqualTo("sparrow/default/node/m3-12");
        assertThat(new Topics("a/#").report("+ é%\n")).isEqualTo("sparrow/a%2F%23/report/%2B%20%C3%A9%25%0A");
    }

    @ParameterizedTest
    @CsvSource({
        "lab, tcp://lab:1883",
        "MQTT://lab:7/, tcp://lab:7",
        "mqtts://lab, ssl://lab:8883",
        "tcp://[::1]:7, tcp://[::1]:7"
    })
    void addressesAreCompleted(String given, String meant) {
        assertThat(Broker.at(given).withLogin("me", "s3cret")).hasToString(meant);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ws://lab", "tcp://lab:99999", "tcp://me:s3cret@lab", "tcp://lab?password=s3cret"})
    void otherAddressesAreRefusedWithoutShowingASecret(String url) {
        assertThatThrownBy(() -> Broker.at(url))
                .isInstanceOf(BadInputException.class)
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void theMailboxRefusesWhatIsRetainedOrTooMuch() throws InterruptedException {
        var mailbox = new Mailbox();
        mailbox.capacityBytes = 3L * Mailbox.OVERHEAD_BYTES;
        mailbox.offer(new Mailbox.Incoming("long", new byte[1000], 0), false);
        mailbox.offer(new Mailbox.Incoming("kept", new byte[1], 0), true);
        for (int k = 0; k < 5; k++) {
            mailbox.offer(new Mailbox.Incoming("t" + k, new byte[1], 0), false);
        }
        assertThat(mailbox.takeRefused()).isEqualTo(5);
        assertThat(mailbox.poll(0).topic()).isEqualTo("t0");
        mailbox.offer(new Mailbox.Incoming("room", new byte[1], 0), false);
        assertThat(mailbox.takeRefused()).isZero();
    }

    @Test
    void silenceCountsOnlyWhileTheBrokerIsHeardAndHasSettled() {
        var liveness = new BrokerLiveness(30 * SECOND, 0);
        assertThat(liveness.state(9 * SECOND)).isEqualTo(BrokerLiveness.State.STEADY);
        assertThat(liveness.state(11 * SECOND)).isEqualTo(BrokerLiveness.State.LOST);
        liveness.heard(12 * SECOND);
        assertThat(liveness.state(12 * SECOND)).isEqualTo(BrokerLiveness.State.SETTLING);
        assertThat(liveness.state(15 * SECOND)).isEqualTo(BrokerLiveness.State.STEADY);
        // A process that slept finds fresh messages, but has asked nobody anything.
        liveness.heard(99 * SECOND);
        assertThat(liveness.state(99 * SECOND)).isEqualTo(BrokerLiveness.State.SETTLING);
    }
}
