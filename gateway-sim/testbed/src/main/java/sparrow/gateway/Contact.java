package sparrow.gateway;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sparrow.control.Hello;
import sparrow.control.Ready;
import sparrow.control.Versions;

/** What the gateway has learnt of one node over all solves: what it is, and what keeps it out. */
final class Contact {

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

    /** Whether waiting is useless. A user may yet put a set-up right, but not a version or a refusal of the method. */
    boolean isHopeless(boolean waitsForRemedies) {
        return !isPresent()
                && (waitsForRemedies
                        ? !refusal.isEmpty() || speaksAnotherVersion()
                        : !obstacle().isEmpty());
    }

    /** Whether it has started afresh since it answered the roll call. */
    boolean hasRestarted() {
        return restarted;
    }

    /** Whether it is worth waiting for: nothing keeps it out, and it is expected or has spoken since the last roll. */
    boolean isLikely(boolean expected) {
        return (expected || spoke) && obstacle().isEmpty();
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
     * @param objection why it is not the node that the scenario has, or nothing
     */
    boolean greeted(Hello greeting, long serial, String objection) {
        callsUnheard = 0;
        protocol = Versions.PROTOCOL;
        stranger = objection;
        hello = hello == null || objection.isEmpty() ? greeting : hello;
        if (!objection.isEmpty()) {
            return false;
        }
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
