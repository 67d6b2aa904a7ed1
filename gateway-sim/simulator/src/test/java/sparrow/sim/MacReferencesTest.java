package sparrow.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.deploy.Mac;
import sparrow.energy.Radio;
import sparrow.network.Network;
import sparrow.profile.Profiles;

/** The MACs against other simulators. */
class MacReferencesTest {
    private static final Radio RADIO = Profiles.radio("cc2420");

    /** From ns-3.37's lr-wpan, in runs of 100 s. */
    @ParameterizedTest
    @CsvSource({
        "1, false, false, 1, 6.34", "1, true, false, 1, 6.88",
        "2, false, false, 0.844, 10.00", "2, true, false, 0.899, 11.97",
        "5, false, false, 0.533, 14.58", "5, true, false, 0.573, 19.18",
        "10, false, false, 0.300, 16.50", "10, true, false, 0.299, 22.00",
        "20, false, false, 0.134, 17.43", "20, true, false, 0.127, 22.90",
        "2, false, true, 0.466, 6.34", "2, true, true, 0.837, 12.47"
    })
    void csmaContendsAsInNs3(int senders, boolean unicast, boolean hidden, double delivery, double delayMillis) {
        var found = MacReferences.contention(RADIO, senders, unicast, hidden, 1);
        assertThat(found.delivery()).isCloseTo(delivery, within(0.015));
        assertThat(found.delayMillis()).isCloseTo(delayMillis, withinPercentage(2));
    }

    /** From TSCH-Sim's counts of slots, in per cent. */
    @ParameterizedTest
    @CsvSource({
        "MINIMAL, false, 3.14, 3.14, 3.14", "MINIMAL, true, 3.51, 3.79, 3.71",
        "ORCHESTRA, false, 1.97, 2.03, 2.03", "ORCHESTRA, true, 2.34, 2.88, 2.51"
    })
    void tschListensAsInTschSim(Mac.Schedule schedule, boolean load, double root, double relay, double leaf) {
        double[] expected = {root, relay, leaf};
        double[] found = MacReferences.dutyCycles(RADIO, Power.tsch(schedule), load, 1);
        for (int node = 0; node < expected.length; node++) {
            assertThat(100 * found[node]).isCloseTo(expected[node], withinPercentage(2));
        }
    }

    /** Slotframes that share a factor, or are equal, meet more often than the usual primes do. */
    @ParameterizedTest
    @ValueSource(ints = {1, 17, 31, 62, 397})
    void idleSlotsAreCountedAsIfOneByOne(int slotframe) {
        Network network = MacSolvesTest.lattice(Mac.IDEAL).network();
        TschSchedule schedule = TschSchedule.of(new Mac(Mac.Kind.TSCH, Mac.Schedule.ORCHESTRA, slotframe), network);
        for (int node : new int[] {0, 4, 15}) {
            assertThat(schedule.listeningSlots(node, 30_001))
                    .isEqualTo(LongStream.range(0, 30_001)
                            .filter(slot -> schedule.listeningCell(node, slot) != null)
                            .count());
        }
    }
}
