package sparrow.control;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import sparrow.energy.Reach;
import sparrow.protocol.Datagram;
import sparrow.protocol.Node;
import sparrow.protocol.NodeConfig;

/** One node's dealings with its gateway, from one solve to the next. */
final class NodeControl {
    private final NodeGroup.Surroundings around;
    private final HostedNode member;
    private final int incarnation;
    private final MethodSlot slot;
    private final Sampler sampler;

    private Reach reach = Reach.UNKNOWN;
    private boolean byColumns;
    private long session;
    private int number;
    private long serial;
    private long called;
    private long started;
    private long rollCallOffsetMillis;
    private @Nullable NodeSolve solve;
    private String notedFault = "";

    NodeControl(NodeGroup.Surroundings around, HostedNode member, int incarnation) {
        this.around = around;
        this.member = member;
        this.incarnation = incarnation;
        slot = new MethodSlot(member);
        sampler = new Sampler(member, around.time());
    }

    MethodSlot slot() {
        return slot;
    }

    Sampler sampler() {
        return sampler;
    }

    /** The solve under way, if any. */
    @Nullable
    NodeSolve solve() {
        return hasCrashed() ? null : solve;
    }

    /** Says what it is, in answer to that call if there is one. */
    void greet(long calledIn, long callSerial) {
        tell(new Hello(
                incarnation,
                session,
                calledIn,
                callSerial,
                member.digest(),
                member.station().source(),
                Versions.RELEASE,
                around.radio().signature()));
    }

    /** Joins the session, if the set-up is for this node and newer than its own. */
    boolean join(Setup setup, Map<String, NodeConfig> places) {
        NodeConfig place = places.get(member.id());
        if (place == null || !setup.admitted().contains(incarnation) || setup.session() <= session || hasCrashed()) {
            return false;
        }
        end();
        session = setup.session();
        number = place.number();
        serial = 0;
        called = 0;
        started = 0;
        reach = setup.plan().reach(number);
        byColumns = MethodSpec.isByColumns(setup.plan().options());
        slot.take(setup.plan(), place, around.link()::reconnect);
        return true;
    }

    /** False if the call is stale, or of another session. */
    boolean obey(Call call, long arrivedNanos, Datagram datagram) {
        if (call.session() != session) {
            if (call.kind() == Call.Kind.ROLL) {
                greet(call.session(), call.serial());
            }
            return false;
        }
        if (call.serial() <= serial) {
            return false;
        }
        serial = call.serial();
        if (call.solve() != started || call.kind() == Call.Kind.END) {
            end();
        }
        if (!call.named().get(number)) {
            return true;
        }
        if (call.kind() == Call.Kind.ROLL) {
            answerRollCall(call, arrivedNanos);
        } else if (solve != null) {
            solve.answer(call);
        } else if (call.kind() == Call.Kind.SOLVE && call.solve() == called && started != called) {
            start(call, arrivedNanos, datagram);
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
        if (solve == null || solve.hasCrashed()) {
            return;
        }
        // Only changes, or a broken sensor would fill the card with one line a solve.
        String fault = solve.fault();
        if (!fault.equals(notedFault)) {
            notedFault = fault;
            around.notes()
                    .accept("warning: node " + member.id() + ": " + (fault.isEmpty() ? "all works again" : fault));
        }
        solve = null;
        member.station().end();
    }

    private void answerRollCall(Call call, long arrivedNanos) {
        long offsetMillis = offsetMillis(call, arrivedNanos);
        rollCallOffsetMillis = call.solve() == called ? Math.max(rollCallOffsetMillis, offsetMillis) : offsetMillis;
        called = call.solve();
        sampler.follow(call.timetable());
        // A node that is unsure of the time may yet turn out to hold the readings.
        boolean sure = call.sampledMillis() != Call.NOW && sampler.agreesWith(offsetMillis);
        Node node = slot.node();
        tell(new Ready(
                incarnation,
                session,
                serial,
                node != null && node.canGoOn() ? started : 0,
                sure ? sampler.heldFrom(call.sampledMillis()) : call.sampledMillis(),
                slot.refusal()));
    }

    private void start(Call call, long arrivedNanos, Datagram datagram) {
        started = called;
        // A call that was held up makes the gateway's clock seem behind. This node's answer lay between these two, so
        // the same stall cannot have held up both. If the later seems far behind, that clock may have been set back.
        long offsetMillis = offsetMillis(call, arrivedNanos);
        if (offsetMillis >= rollCallOffsetMillis - Sampler.JITTER_MILLIS || !sampler.knowsTime()) {
            sampler.setOffset(Math.max(rollCallOffsetMillis, offsetMillis));
        }
        // A roll call may name absent nodes too, and then holds on to what those owe.
        sampler.follow(call.timetable());
        sampler.tick();
        // By columns each node replays every reading, and they must all have the same.
        Sample sample = call.sampledMillis() == Call.NOW || byColumns
                ? member.station().read(call.row())
                : sampler.at(call.sampledMillis(), call.row());
        solve = new NodeSolve(
                around, member, Objects.requireNonNull(slot.node()), reach, call, sample, sampler::faults);
        solve.start(datagram);
    }

    /** How far the gateway's clock is ahead of the steady one, at the least. */
    private static long offsetMillis(Call call, long arrivedNanos) {
        return call.utcMillis() - TimeUnit.NANOSECONDS.toMillis(arrivedNanos);
    }

    private boolean hasCrashed() {
        return solve != null && solve.hasCrashed();
    }

    private void tell(ControlMessage message) {
        if (!hasCrashed()) {
            around.link().publish(Channel.reportsOf(member.id()), message.encode());
        }
    }
}
