package sparrow.gateway;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sparrow.control.Hello;
import sparrow.control.Ready;
import sparrow.control.Station;
import sparrow.control.Versions;

/** What the gateway has learnt of one node over all solves: what it is, and what keeps it out. */
final class Contact {
    private static final String OTHER_PROBLEM = "set up for another scenario, with other rows or links;"
            + " give the gateway the one that was provisioned, or provision again and run 'sparrow update'";
    private static final String NO_SENSOR = "it would replay old readings, though the scenario gives it a sensor;"
            + " run the board that has the sensor, or take the sensor out of the scenario";
    private static final String DOUBLED = "two boards or hosts answer under one id, as when two cards hold one bundle;"
            + " stop one, or flash it with a bundle of its own";

    /** What kept a node out is forgotten once it has been silent for this many roll calls. */
    private static final int CALLS_REMEMBERED = 20;

    private @Nullable Hello hello;
    private @Nullable Ready ready;
    private int protocol;
    private int callsUnheard;

    /** Why a node that spoke under this id was not let in. */
    private String stranger = "";

    private String refusal = "";
    private boolean doubled;
    private boolean restarted;
    private boolean spoke;
    private int incarnation;
    private long answeredSerial;
    private boolean answeredTwice;

    Standing standing() {
        boolean speaksThis = protocol == Versions.PROTOCOL && hello != null;
        return new Standing(isPresent(), protocol, speaksThis ? hello().release() : "", obstacle());
    }

    /** Whether it has answered the present roll call, and nothing keeps it out. */
    boolean isPresent() {
        return ready != null && obstacle().isEmpty();
    }

    /** Why it cannot take part and what would help, or nothing. A stranger does not keep out a node that answers. */
    String obstacle() {
        if (doubled) {
            return DOUBLED;
        }
        return ready != null || stranger.isEmpty() ? refusal : stranger;
    }

    boolean isDoubled() {
        return doubled;
    }

    boolean speaksAnotherVersion() {
        return !stranger.isEmpty() && protocol != Versions.PROTOCOL;
    }

    /** Whether only a change at the gateway, or an update, can bring it in. */
    boolean isHopeless() {
        return !refusal.isEmpty() || speaksAnotherVersion();
    }

    /** Whether it has started afresh since it answered the roll call. */
    boolean hasRestarted() {
        return restarted;
    }

    /** Whether it has been heard as a node of this problem since the last roll call ended. */
    boolean hasSpoken() {
        return spoke;
    }

    /** Of a node that is present. */
    Hello hello() {
        return Objects.requireNonNull(hello);
    }

    /** Of a node that is present. */
    Ready ready() {
        return Objects.requireNonNull(ready);
    }

    void beginRollCall() {
        ready = null;
        restarted = false;
    }

    void endRollCall() {
        spoke = false;
    }

    /** A roll call has named it. */
    void called() {
        if (++callsUnheard > CALLS_REMEMBERED) {
            stranger = "";
            refusal = "";
            doubled = false;
        }
    }

    void spokeVersion(int version) {
        callsUnheard = 0;
        protocol = version;
        stranger = "it " + Versions.mismatch(version);
    }

    /**
     * Says whether the node may be let in.
     *
     * @param serial of this gateway's roll call that it answers, or 0
     */
    boolean greeted(Hello greeting, long serial, boolean ofThisProblem, boolean needsSensor) {
        callsUnheard = 0;
        protocol = Versions.PROTOCOL;
        boolean standsIn = needsSensor && greeting.source() == Station.Source.SCENARIO;
        if (!ofThisProblem || standsIn) {
            hello = hello == null ? greeting : hello;
            stranger = ofThisProblem ? NO_SENSOR : OTHER_PROBLEM;
            return false;
        }
        hello = greeting;
        stranger = "";
        if (greeting.incarnation() != incarnation) {
            restarted |= ready != null;
            ready = null;
            refusal = "";
        }
        heard(greeting.incarnation(), serial);
        return true;
    }

    /** An answer to an earlier roll call only shows that the node is there. */
    void answered(Ready answer, boolean current) {
        callsUnheard = 0;
        refusal = answer.refusal();
        heard(answer.incarnation(), answer.serial());
        ready = current && hello != null ? answer : ready;
    }

    /** Two incarnations that answer one call are two nodes. One is gone once a whole call has had a single answer. */
    private void heard(int speaker, long serial) {
        spoke = true;
        if (serial > answeredSerial) {
            doubled = answeredTwice;
            answeredTwice = false;
            answeredSerial = serial;
        } else if (serial == answeredSerial && serial > 0 && speaker != incarnation) {
            doubled = true;
            answeredTwice = true;
        }
        incarnation = speaker;
    }
}
