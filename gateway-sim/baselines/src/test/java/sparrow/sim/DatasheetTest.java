package sparrow.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparrow.energy.Joules;
import sparrow.testing.AlgorithmKind;

/** Works out a three-node chain's ledger from its messages' lengths and published figures, with none of our model. */
class DatasheetTest {
    // The CC2420's currents at 3 V, IEEE 802.15.4's bytes at 250 kbit/s, and an idle Pi Zero 2 W.
    private static final double TRANSMIT_WATTS = 3 * 17.4e-3;
    private static final double RECEIVE_WATTS = 3 * 18.8e-3;
    private static final double BYTE_SECONDS = 32e-6;
    private static final double IDLE_WATTS = 0.6;
    private static final int MQTT_SN = 7;
    private static final int PHY = 6;
    private static final int MAC = 11;
    private static final int FRAGMENT = 5;
    private static final int LONGEST_FRAME = 127;
    private static final int ACK = PHY + 5;

    @ParameterizedTest
    @EnumSource(names = {"D_ADMM", "COLLECT_ROWS"})
    void aChainOfThree(AlgorithmKind algorithm) {
        Recording solve = Recording.of(Recording.deployment("cc2420", algorithm, "chain", 3, 1), Faults.none(1));
        long[] sentBytes = new long[3];
        long[] heardBytes = new long[3];
        for (Packet packet : solve.packets()) {
            int bytes = packet.bytes().length + MQTT_SN;
            int fragment = bytes > LONGEST_FRAME - MAC ? FRAGMENT : 0;
            int frames = (int) Math.ceil((double) bytes / (LONGEST_FRAME - MAC - fragment));
            int onAir = bytes + frames * (PHY + MAC + fragment);
            sentBytes[packet.sender()] += onAir;
            if (packet.isBroadcast()) {
                for (int node = 0; node < 3; node++) {
                    heardBytes[node] += Math.abs(node - packet.sender()) == 1 ? onAir : 0;
                }
            } else {
                heardBytes[packet.addressee()] += onAir;
                sentBytes[packet.addressee()] += (long) frames * ACK;
                heardBytes[packet.sender()] += (long) frames * ACK;
            }
        }
        assertThat(solve.packets()).anyMatch(packet -> !packet.isBroadcast());

        double seconds = solve.outcome().elapsedNanos() / 1e9;
        var exactly = withinPercentage(1e-9);
        for (int node = 0; node < 3; node++) {
            Joules joules = solve.joules(node);
            double quietSeconds = seconds - (sentBytes[node] + heardBytes[node]) * BYTE_SECONDS;
            assertThat(solve.usage(node).airBytes()).isEqualTo(sentBytes[node]);
            assertThat(joules.transmit()).isCloseTo(sentBytes[node] * BYTE_SECONDS * TRANSMIT_WATTS, exactly);
            assertThat(joules.receive()).isCloseTo(heardBytes[node] * BYTE_SECONDS * RECEIVE_WATTS, exactly);
            assertThat(joules.listen()).isCloseTo(quietSeconds * RECEIVE_WATTS, exactly);
            assertThat(joules.idle()).isCloseTo(seconds * IDLE_WATTS, exactly);
        }
    }
}
