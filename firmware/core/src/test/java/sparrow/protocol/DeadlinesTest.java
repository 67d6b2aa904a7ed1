package sparrow.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.LongSupplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeadlinesTest {
    /** A question that is no probe tells the neighbour that links are lossy. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLongWaitForALiveNeighbourBringsQuestionsOnlyAfterALoss(boolean sawLoss) {
        var timing = new Timing(10, 1003, 1003);
        var peer = new Peer(1, 0, 8, 8, Storage.RESERVED);
        var timer = new AskTimer(new Peer[] {peer}, timing, 0);
        var detector = new FailureDetector(new Peer[] {peer}, timing);
        LongSupplier deadline = () -> Math.min(timer.deadlineNanos(), detector.deadlineNanos());
        if (sawLoss) {
            timer.noteLoss();
        }
        detector.await(peer, 0);
        timer.review(0);
        boolean asked = false;
        for (long now = deadline.getAsLong(); now < 10_000; now = deadline.getAsLong()) {
            timer.askIfDue(now);
            assertThat(detector.expire(now)).isFalse();
            asked |= peer.ackDue == Envelope.ASK;
            if (peer.ackDue != Envelope.ASK) {
                detector.endSilence(peer, now); // Only a probe is answered.
            }
            peer.ackDue = Peer.NONE;
        }
        assertThat(asked).isEqualTo(sawLoss);
    }
}
