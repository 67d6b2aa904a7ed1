package sparrow.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeadlinesTest {
    /** A question that is no probe tells the neighbour that links are lossy. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLongWaitForALiveNeighbourBringsQuestionsOnlyAfterALoss(boolean sawLoss) {
        var timing = new Timing(10, 1003, 1003);
        var timer = new AskTimer(timing, 0);
        var peer = new Peer(1, 0, 8, 8, timing, Storage.RESERVED);
        var deadlines = new Deadlines(new Peer[] {peer}, timer);
        if (sawLoss) {
            timer.noteLoss();
        }
        peer.detector.await(0);
        deadlines.review(0);
        boolean asked = false;
        for (long now = deadlines.nextNanos(); now < 10_000; now = deadlines.nextNanos()) {
            assertThat(deadlines.expire(now)).isFalse();
            asked |= peer.ackDue == Envelope.ASK;
            if (peer.ackDue != Envelope.ASK) {
                peer.detector.endSilence(now); // Only a probe is answered.
            }
            peer.ackDue = Peer.NONE;
        }
        assertThat(asked).isEqualTo(sawLoss);
    }
}
