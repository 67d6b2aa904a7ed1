package sparrow.energy;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatteryTest {
    /** A solve takes 20 J in 10 s. Resting at 1 W, a cycle of 100 s takes 110 J. */
    @ParameterizedTest
    @CsvSource({
        "0, 100, 1, 0, 0",
        "5, 100, 1, 2.5, 0",
        "20, 100, 1, 10, 1",
        "50, 100, 1, 40, 1",
        "1110, 100, 1, 1005, 10",
        "50, 100, 0, 205, 2",
        "50, 1, 1, 25, 2",
        "1.1e14, 100, 1, 1e14, 1e12"
    })
    void lifeFollowsTheCycle(double capacity, double interval, double restingWatts, double seconds, double solves) {
        assertThat(new Battery(capacity, interval).life(20, 10, restingWatts))
                .isEqualTo(new Battery.Life(seconds, solves));
    }

    @Test
    void whatNothingDrainsLastsForEver() {
        assertThat(new Battery(1, 60).life(0, 1, 0).seconds()).isInfinite();
    }

    @Test
    void aScheduledRadioListensForAGuardBeforeEachFrameAtMost() {
        var ledger = new Ledger();
        ledger.chargeReceive(100);
        ledger.chargeReceive(100);
        ledger.chargeReceiveAck(50);
        Usage usage = ledger.close(1250, Board.drawing(0));
        assertThat(new Listening(true, 30).applyTo(usage))
                .extracting(Usage::listenNanos, Usage::sleepNanos)
                .containsExactly(60L, 940L);
        assertThat(new Listening(true, Long.MAX_VALUE).applyTo(usage)).isEqualTo(usage);
    }
}
