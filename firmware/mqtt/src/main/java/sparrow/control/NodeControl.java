package sparrow.control;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.protocol.NodeConfig;

/** One node's dealings with its gateway. It follows one plan at a time, so a board needs room for only one method. */
final class NodeControl {
    final Sampler sampler;

    /** Null before the first plan, and after a refusal. */
    @Nullable
    PlannedNode planned;

    /** Why it cannot follow the last plan, or nothing. */
    String refusal = "";

    private final NodeGroup.Surroundings around;
    private final HostedNode member;
    private final String digest;
    private final int incarnation;
    private long session;
    private int number;
    private long serial;
    private long called;
    private long started;
    private long rollCallOffsetMillis;
    private boolean solving;
    private String notedFault = "";

    NodeControl(NodeGroup.Surroundings around, HostedNode member, int incarnation) {
        this.around = around;
        this.member = member;
        this.incarnation = incarnation;
        digest = HostedNode.digest(member.id(), member.linkedIds(), member.share());
        sampler = new Sampler(member, around.time());
    }

    /** The node, if it is in a solve. */
    Optional<PlannedNode> solving() {
        return solving && !hasCrashed() ? Optional.ofNullable(planned) : Optional.empty();
    }

    /** Says what it is, in answer to that call if there is one. */
    void greet(long calledIn, long callSerial) {
        Station.Source source = member.station().source();
        String radio = around.radio().signature();
        tell(new Hello(incarnation, session, calledIn, callSerial, digest, source, Versions.RELEASE, radio));
    }

    /** Joins the session, if the set-up is for this node and newer than its own. */
    boolean join(Setup setup, List<NodeConfig> places) {
        int place = setup.plan().ids().indexOf(member.id());
        if (place < 0 || !setup.admitted().contains(incarnation) || setup.session() <= session || hasCrashed()) {
            return false;
        }
        end();
        session = setup.session();
        number = place;
        serial = 0;
        called = 0;
        started = 0;
        if (planned == null
                || planned.node.config().fingerprint() != places.get(number).fingerprint()) {
            planned = null; // To make room.
            refusal = follow(setup.plan(), places.get(number));
        }
        return true;
    }

    /** False if the call is stale, or of another session. */
    boolean obey(Call call, long arrivedNanos) {
        if (call.session() != session && call.kind() == Call.Kind.ROLL) {
            greet(call.session(), call.serial());
        }
        if (call.session() != session || call.serial() <= serial) {
            return false;
        }
        serial = call.serial();
        if (call.solve() != started || call.kind() == Call.Kind.END) {
            end();
        }
        if (!call.named().get(number)) {
            return true;
        }
        // How far the gateway's clock is ahead of the steady one, at the least.
        long offsetMillis = call.utcMillis() - TimeUnit.NANOSECONDS.toMillis(arrivedNanos);
        if (call.kind() == Call.Kind.ROLL) {
            answerRollCall(call, offsetMillis);
        } else if (solving) {
            solving().ifPresent(node -> node.answer(call));
        } else if (call.kind() == Call.Kind.SOLVE && call.solve() == called && started != called) {
            start(call, offsetMillis);
        }
        return true;
    }

    /** A node that does not know the time cannot say what it holds, and will be asked again. */
    void answer(Recall recall) {
        if (recall.session() == session && sampler.knowsTime()) {
            recall.wanted().stream()
                    .filter(wanted -> wanted.node() == number)
                    .forEach(wanted -> tell(sampler.recall(session, wanted)));
        }
    }

    void end() {
        solving().map(PlannedNode::fault).ifPresent(fault -> {
            // Only changes, or a broken sensor would fill the card with one line a solve.
            if (!fault.equals(notedFault)) {
                String news = fault.isEmpty() ? "all works again" : fault;
                around.notes().accept("warning: node " + member.id() + ": " + news);
            }
            notedFault = fault;
            solving = false;
            member.station().end();
        });
    }

    /** Takes that place in the plan, or says why not. */
    private String follow(Plan plan, NodeConfig place) {
        try {
            var made = new PlannedNode(around, member, sampler, plan, place);
            if (made.fits()) {
                planned = made;
                return "";
            }
        } catch (OutOfMemoryError e) {
            around.link().reconnect(); // One of the link's threads may have died of it too.
        } catch (BadInputException e) {
            return String.valueOf(e.getMessage());
        } catch (RuntimeException e) {
            return "the algorithm could not be set up with these options (" + e + ")";
        }
        return "the method does not fit its " + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB of memory; lower --max-columns, use --finish estimate, or raise -Xmx in its JAVA_OPTS";
    }

    private void answerRollCall(Call call, long offsetMillis) {
        rollCallOffsetMillis = call.solve() == called ? Math.max(rollCallOffsetMillis, offsetMillis) : offsetMillis;
        called = call.solve();
        sampler.follow(call.timetable());
        // A node that is unsure of the time may yet turn out to hold the readings.
        boolean sure = call.sampledMillis() != Call.NOW && sampler.agreesWith(offsetMillis);
        long heldMillis = sure ? sampler.heldFrom(call.sampledMillis()) : call.sampledMillis();
        long warmFrom = planned != null && planned.node.canGoOn() ? started : 0;
        tell(new Ready(incarnation, session, serial, warmFrom, heldMillis, refusal));
    }

    private void start(Call call, long offsetMillis) {
        started = called;
        // A call that was held up makes the gateway's clock seem behind. This node's answer lay between these two, so
        // the same stall cannot have held up both. If the later seems far behind, that clock may have been set back.
        if (offsetMillis >= rollCallOffsetMillis - Sampler.JITTER_MILLIS || !sampler.knowsTime()) {
            sampler.setOffset(Math.max(rollCallOffsetMillis, offsetMillis));
        }
        // A roll call may name absent nodes too, and then holds on to what those owe.
        sampler.follow(call.timetable());
        sampler.tick();
        solving = true;
        Objects.requireNonNull(planned).start(call);
    }

    private boolean hasCrashed() {
        return planned != null && planned.hasCrashed();
    }

    private void tell(ControlMessage message) {
        if (!hasCrashed()) {
            around.link().publish(around.topics().report(member.id()), message.encode());
        }
    }
}
