package sparrow.gateway;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sparrow.control.BrokerLiveness;
import sparrow.control.Call;
import sparrow.control.Channel;
import sparrow.control.ControlMessage;
import sparrow.control.Endpoint;
import sparrow.control.Hello;
import sparrow.control.Link;
import sparrow.control.Plan;
import sparrow.control.Ready;
import sparrow.control.Recall;
import sparrow.control.Recalled;
import sparrow.control.Report;
import sparrow.control.Setup;
import sparrow.control.TimeSource;
import sparrow.control.Timetable;
import sparrow.control.Versions;
import sparrow.deploy.ControlTraffic;
import sparrow.deploy.Deployment;
import sparrow.energy.Ledger;
import sparrow.energy.LosslessCharge;
import sparrow.energy.LosslessCharge.Part;
import sparrow.energy.Radio;
import sparrow.problem.Problem;

/** The gateway's end of the link. It numbers and sends calls, lets nodes in, and counts and prices every message. */
final class Session implements Endpoint {
    private static final long QUEUE_BYTES = 64 << 20;

    /** Takes the reports of the solve under way. */
    interface Listener {
        /** False if the report is stale, or makes no sense. */
        boolean reported(int node, Report report, long arrivedNanos);
    }

    /**
     * The readings that a solve is for.
     *
     * @param sampledMillis as in a {@link Call}, as is the row
     */
    record Moment(long sampledMillis, int row) {}

    final Site site;
    final TimeSource time;
    final Contacts contacts;

    private final Link link;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Set<Integer> toAdmit = new LinkedHashSet<>();
    private final BitSet greeted = new BitSet();

    // What one node pays to hear the calls, and what all pay to answer them.
    private final Ledger hearing = new Ledger();
    private final Ledger answering = new Ledger();

    private Listener listener = (node, report, arrivedNanos) -> false;
    private Function<BitSet, Timetable> timetables = named -> Timetable.NONE;
    private BiConsumer<Integer, Recalled> onRecalled = (node, recalled) -> {};
    private BrokerLiveness liveness;
    private Plan plan;
    private long number;
    private long solve;
    private long serial;
    private long firstSerial;
    private boolean takenOver;
    private long messages;
    private long bytes;
    private long dropped;

    Session(Site site, Link link, TimeSource time) {
        this.site = site;
        this.link = link;
        this.time = time;
        contacts = new Contacts(site.deployment().network().ids());
        plan = site.plan(site.deployment());
        number = time.utcMillis();
        liveness = new BrokerLiveness(site.deadAfterNanos(), time.nanos());
        Set<Channel> channels = new HashSet<>(Set.of(Channel.CALLS));
        for (int node = 0; node < site.size(); node++) {
            numbers.put(site.id(node), node);
            channels.add(Channel.reportsOf(site.id(node)));
        }
        link.listen(channels, QUEUE_BYTES + longestReportBytes());
    }

    long longestReportBytes() {
        Problem problem = site.deployment().problem();
        return Report.maxBytes(problem.unknowns() + problem.rows().length);
    }

    /** It rises when the nodes must be let in anew, which ends any solve under way. */
    long number() {
        return number;
    }

    long solve() {
        return solve;
    }

    /** Whether a later gateway has let nodes of this network in. */
    boolean isTakenOver() {
        return takenOver;
    }

    void useLinksOf(Deployment linked) {
        plan = site.plan(linked);
        number++;
    }

    /** Each call carries the timetable for the nodes that it names. */
    void announce(Function<BitSet, Timetable> times) {
        timetables = times;
    }

    /** Asks for readings of past periods. Any answer may be lost, or come twice. */
    void recall(List<Recall.Wanted> wanted, BiConsumer<Integer, Recalled> answers) {
        onRecalled = answers;
        publish(new Recall(number, wanted).encode());
    }

    void beginRollCall() {
        solve++;
        firstSerial = serial + 1;
        listener = (node, report, arrivedNanos) -> false;
        liveness = new BrokerLiveness(site.deadAfterNanos(), time.nanos());
        contacts.all().forEach(Contact::beginRollCall);
    }

    void passReportsTo(Listener other) {
        listener = other;
    }

    /** The nodes that have said hello, and wait to be let in. */
    BitSet greeted() {
        return greeted;
    }

    /** Lets in those that wait, and then calls the named. */
    void callRoll(Moment moment, BitSet named, boolean probes) {
        if (!toAdmit.isEmpty()) {
            publish(new Setup(number, List.copyOf(toAdmit), plan).encode());
            toAdmit.clear();
            greeted.clear();
        }
        named.stream().forEach(node -> contacts.of(node).called());
        call(Call.Kind.ROLL, moment, false, named);
        if (probes) {
            publish(Versions.probe());
        }
    }

    /** Returns the call's serial. */
    long call(Call.Kind kind, Moment moment, boolean warm, BitSet named) {
        publish(new Call(
                        kind,
                        number,
                        solve,
                        ++serial,
                        time.utcMillis(),
                        timetables.apply(named),
                        moment.sampledMillis,
                        moment.row,
                        warm,
                        named)
                .encode());
        return serial;
    }

    /** Whether silence can be held against a node just now. Ask only while calls go out at their rate. */
    boolean isSteady() {
        return liveness.state(time.nanos()) == BrokerLiveness.State.STEADY;
    }

    /** Of the broker, which echoes the calls. */
    long silentNanos() {
        return liveness.silentNanos(time.nanos());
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

    @Override
    public void connected() {
        if (serial > 0) {
            liveness.reconnected(time.nanos());
        }
    }

    @Override
    public void dropped(long count) {
        dropped += count;
    }

    @Override
    public void receive(Channel channel, byte[] payload, long arrivedNanos) {
        liveness.heard(arrivedNanos);
        ControlMessage message = ControlMessage.decode(payload).orElse(null);
        Integer node = numbers.get(channel.id());
        if (channel.kind() == Channel.Kind.CALLS) {
            dropped += isEcho(message, payload) ? 0 : 1;
        } else if (node != null && message != null && take(node, message, arrivedNanos)) {
            count(answering, Part.SENT_UNICAST, payload);
        } else {
            dropped++;
            if (node != null && Versions.otherVersionOf(payload) > 0) {
                contacts.of(node).spokeVersion(Versions.otherVersionOf(payload));
            }
        }
    }

    private boolean isEcho(@Nullable ControlMessage message, byte[] payload) {
        if (message instanceof Setup setup) {
            takenOver |= setup.session() > number;
            return setup.session() == number;
        }
        if (message instanceof Recall recall) {
            return recall.session() == number;
        }
        return message instanceof Call call ? call.session() == number : Arrays.equals(payload, Versions.probe());
    }

    private boolean take(int node, ControlMessage message, long arrivedNanos) {
        if (message instanceof Report report) {
            return report.session() == number
                    && isOfThisSolve(report.serial())
                    && listener.reported(node, report, arrivedNanos);
        }
        if (message instanceof Ready ready && ready.session() == number) {
            contacts.of(node).answered(ready, isOfThisSolve(ready.serial()));
            return true;
        }
        if (message instanceof Recalled recalled && recalled.session() == number) {
            onRecalled.accept(node, recalled);
            return true;
        }
        return message instanceof Hello hello && admit(node, hello);
    }

    private boolean admit(int node, Hello hello) {
        boolean answers = hello.calledIn() == number;
        if (hello.calledIn() != 0 && !answers) {
            return false;
        }
        boolean needsSensor = site.sensors().contains(site.id(node));
        if (!contacts.of(node)
                .greeted(hello, answers ? hello.serial() : 0, site.isDigestOf(node, hello.digest()), needsSensor)) {
            return false;
        }
        if (hello.session() > number) {
            // An earlier gateway's clock was ahead. Another may have gone above it too, so the step is left to chance.
            number = hello.session() + 1 + (time.nanos() & 0xFFFF);
        }
        if (hello.session() != number) {
            toAdmit.add(hello.incarnation());
            greeted.set(node);
        }
        return true;
    }

    private boolean isOfThisSolve(long answered) {
        return answered >= firstSerial && answered <= serial;
    }

    private void publish(byte[] message) {
        link.publish(Channel.CALLS, message);
        count(hearing, Part.HEARD_BROADCAST, message);
    }

    /** No distance to the gateway is known, so a radio that needs one takes its usual. */
    private void count(Ledger payer, Part part, byte[] payload) {
        messages++;
        bytes += payload.length;
        LosslessCharge.charge(payer, site.deployment().radio(), part, payload.length, Double.NaN);
    }
}
