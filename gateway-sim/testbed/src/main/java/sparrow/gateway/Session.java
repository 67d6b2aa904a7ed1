package sparrow.gateway;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import sparrow.control.BrokerLiveness;
import sparrow.control.Call;
import sparrow.control.Link;
import sparrow.control.Plan;
import sparrow.control.Setup;
import sparrow.control.TimeSource;
import sparrow.control.Timetable;
import sparrow.deploy.ControlTraffic;
import sparrow.deploy.Deployment;
import sparrow.energy.Ledger;
import sparrow.energy.LosslessCharge;
import sparrow.energy.LosslessCharge.Part;
import sparrow.energy.Radio;

/** The gateway's end of the link. It numbers and sends calls, and counts and prices every message. */
final class Session {
    private static final long QUEUE_BYTES = 64 << 20;

    final Site site;
    final TimeSource time;

    /** Takes single lines for the user. */
    final Consumer<String> notes;

    /** It rises when the nodes must be let in anew, which ends any solve under way. */
    long number;

    // Of the solve under way, as in a call.
    long solve;
    long sampledMillis = Call.NOW;
    int row;

    /** Each call carries the timetable for the nodes that it names. */
    Function<BitSet, Timetable> timetables = named -> Timetable.NONE;

    /** The broker echoes the calls, so this holds only while they go out at their rate. */
    BrokerLiveness liveness;

    /** Messages that were stale, foreign or malformed. */
    long dropped;

    private final Link link;

    // What one node pays to hear the calls, and what all pay to answer them.
    private final Ledger hearing = new Ledger();
    private final Ledger answering = new Ledger();

    private Plan plan;
    private long serial;
    private long firstSerial;
    private long messages;
    private long bytes;

    Session(Site site, Link link, TimeSource time, Consumer<String> notes) {
        this.site = site;
        this.link = link;
        this.time = time;
        this.notes = notes;
        plan = site.plan(site.deployment());
        number = time.utcMillis();
        liveness = new BrokerLiveness(site.deadAfterNanos(), time.nanos());
        link.listen(
                Set.of(site.topics().gateway(), site.topics().everyReport()), QUEUE_BYTES + site.longestReportBytes());
    }

    void useLinksOf(Deployment linked) {
        plan = site.plan(linked);
        number++;
    }

    /** Begins the calls for the readings of that time. */
    void beginSolve(long millis) {
        solve++;
        sampledMillis = millis;
        firstSerial = serial + 1;
        liveness = new BrokerLiveness(site.deadAfterNanos(), time.nanos());
    }

    boolean isOfThisSolve(long answeredSerial) {
        return answeredSerial >= firstSerial && answeredSerial <= serial;
    }

    /** Whether silence can be held against a node just now. */
    boolean isSteady() {
        return liveness.state(time.nanos()) == BrokerLiveness.State.STEADY;
    }

    void admit(List<Integer> incarnations) {
        publish(new Setup(number, incarnations, plan).encode());
    }

    /** Returns the call's serial. */
    long call(Call.Kind kind, boolean warm, BitSet named) {
        Timetable timetable = timetables.apply(named);
        int dataRow = kind == Call.Kind.ROLL ? 0 : row;
        var call = new Call(
                kind, number, solve, ++serial, time.utcMillis(), timetable, sampledMillis, dataRow, warm, named);
        publish(call.encode());
        return serial;
    }

    void publish(byte[] message) {
        link.publish(site.topics().gateway(), message);
        count(hearing, Part.HEARD_BROADCAST, message);
    }

    void countAnswer(byte[] message) {
        count(answering, Part.SENT_UNICAST, message);
    }

    /** The counts since this was last asked, where so many nodes heard the calls. */
    ControlTraffic takeCounts(int hearers, ControlTraffic.Ending ending) {
        Radio radio = site.deployment().radio();
        double joules = hearers * hearing.trafficJoules(radio) + answering.trafficJoules(radio);
        var counts = new ControlTraffic(messages, bytes, dropped, joules, ending);
        hearing.clear();
        answering.clear();
        messages = 0;
        bytes = 0;
        dropped = 0;
        return counts;
    }

    /** No distance to the gateway is known, so a radio that needs one takes its usual. */
    private void count(Ledger payer, Part part, byte[] payload) {
        messages++;
        bytes += payload.length;
        LosslessCharge.charge(payer, site.deployment().radio(), part, payload.length, Double.NaN);
    }
}
