package sparrow.control;

import java.util.Comparator;
import java.util.List;
import java.util.ListIterator;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import sparrow.control.StoredReading.Dating;

/**
 * Takes a node's readings on time, with or without a gateway, and works out when each was taken.
 *
 * <p>It reads only the steady clock, and knows that clock's offset from the gateway's. Each time that it hears the
 * offset anew, it dates the readings since the time before, by spreading the drift evenly over them.
 */
final class Sampler {
    /** Two offsets that differ by no more than this differ by the delays of messages. */
    static final long JITTER_MILLIS = 2000;

    /** What a crystal is usually off by at most, and what two may part by before it counts as a jump. */
    private static final double USUAL_DRIFT = 40e-6;

    private static final double MOST_DRIFT = 100e-6;

    /** A replay's row does not change while its process is held up. */
    private static final long REPLAY_LATENESS_MILLIS = 10_000;

    /** So many values fit in any broker's message. */
    private static final int MOST_RECALLED = 1024;

    /** A damaged store is mended at once, but stays a fault for long enough that an alarm which polls will see it. */
    private static final long DAMAGE_SHOWN_MILLIS = TimeUnit.HOURS.toMillis(1);

    private static final long NEVER = Long.MIN_VALUE;

    private final HostedNode member;
    private final TimeSource time;
    private final ReadingStore store;
    private final boolean replays;
    private final long startMillis;
    private boolean knowsTime;
    private long offsetMillis;
    private long heardMillis;
    private long takenMillis = NEVER;
    private long keepFromMillis;
    private long faultsReadMillis = NEVER;

    Sampler(HostedNode member, TimeSource time) {
        this.member = member;
        this.time = time;
        replays = member.station().source() != Station.Source.SENSOR;
        startMillis = uptimeMillis();
        store = new ReadingStore(member.card());
        List<StoredReading> readings = store.readings();
        readings.removeIf(reading -> reading.boot() != time.boot() && !outlivesItsBoot(reading));
        StoredReading last = readings.isEmpty() ? null : readings.get(readings.size() - 1);
        if (last != null && last.boot() == time.boot() && last.isDated()) {
            knowsTime = true;
            offsetMillis = last.utcMillis() - last.uptimeMillis();
            heardMillis = last.uptimeMillis() - last.ageMillis();
            takenMillis = last.utcMillis();
        }
    }

    /** Takes up a gateway's timetable, and lets go of the readings that are in its history. */
    void follow(Timetable timetable) {
        if (timetable.periodMillis() == 0) {
            return;
        }
        if (timetable.keepFromMillis() != keepFromMillis) {
            keepFromMillis = timetable.keepFromMillis();
            store.readings()
                    .removeIf(reading -> reading.dating() != Dating.UNKNOWN
                            && reading.utcMillis() + reading.periodMillis() < keepFromMillis);
            if (faultsReadMillis != NEVER && uptimeMillis() - faultsReadMillis > DAMAGE_SHOWN_MILLIS) {
                store.forgetReadFault();
            }
        }
        if (!timetable.hasSameTimesAs(store.timetable())) {
            store.setTimetable(timetable);
            takenMillis = NEVER;
        }
        tick();
    }

    boolean knowsTime() {
        return knowsTime;
    }

    /** Whether it knows the time, and that offset is much the same. */
    boolean agreesWith(long millis) {
        return knowsTime && Math.abs(millis - offsetMillis) <= JITTER_MILLIS;
    }

    /** The gateway's clock is now this far ahead of the steady one. */
    void setOffset(long millis) {
        if (!agreesWith(millis)) {
            takenMillis = NEVER;
        }
        knowsTime = true;
        offsetMillis = millis;
        heardMillis = uptimeMillis();
        boolean cardMustKnow = false;
        for (ListIterator<StoredReading> all = store.readings().listIterator(); all.hasNext(); ) {
            StoredReading before = all.next();
            if (before.boot() == time.boot() && before.dating() != Dating.CONFIRMED) {
                StoredReading after = dated(before);
                all.set(after);
                cardMustKnow |= outlivesItsBoot(before) != outlivesItsBoot(after)
                        || Math.abs(after.utcMillis() - before.utcMillis()) > before.periodMillis() / 10;
            }
        }
        if (cardMustKnow) {
            store.rewrite();
        }
    }

    /** Takes the readings that are due. One that would be nearer to the next period than to its own is left out. */
    void tick() {
        Timetable timetable = store.timetable();
        long period = timetable.periodMillis();
        if (period == 0) {
            return;
        }
        long nowMillis = uptimeMillis() + offsetMillis;
        long lateness = replays ? Math.min(REPLAY_LATENESS_MILLIS, uptimeMillis() - startMillis) : 0;
        long earliest = Math.max(takenMillis + 1, nowMillis - Math.max(lateness, period / 2));
        // With no time of day there is nothing to keep step with, so it counts periods from its first reading.
        long unstepped = takenMillis + period < earliest ? nowMillis : takenMillis + period;
        for (long due = knowsTime ? timetable.dueFrom(earliest) : unstepped; due <= nowMillis; due += period) {
            takenMillis = due;
            long utcMillis = replays ? due : nowMillis;
            store.add(new StoredReading(
                    knowsTime ? Dating.EXTRAPOLATED : Dating.UNKNOWN,
                    time.boot(),
                    utcMillis - offsetMillis,
                    utcMillis,
                    Math.max(0, utcMillis - offsetMillis - heardMillis),
                    period,
                    replays ? Sample.NONE : member.station().read(1)));
        }
    }

    /** How long until {@link #tick} has work, or a little less. */
    long idleNanos() {
        long period = store.timetable().periodMillis();
        if (period == 0) {
            return Long.MAX_VALUE;
        }
        long nowMillis = uptimeMillis() + offsetMillis;
        long due = knowsTime ? store.timetable().dueFrom(Math.max(nowMillis, takenMillis + 1)) : takenMillis + period;
        return TimeUnit.MILLISECONDS.toNanos(Math.max(due, nowMillis) - nowMillis);
    }

    /** As {@link Ready#heldMillis}. It is that very time if a reading stands for it, or is about to. */
    long heldFrom(long millis) {
        return millis > uptimeMillis() + offsetMillis || nearest(millis).isPresent()
                ? millis
                : store.readings().stream()
                        .filter(reading -> reading.isDated() && reading.utcMillis() > millis)
                        .mapToLong(StoredReading::utcMillis)
                        .min()
                        .orElse(Ready.HOLDS_NONE);
    }

    /** The readings that stand for that time, at which a replay is at that data row; gaps if there are none. */
    Sample at(long millis, int row) {
        int count = member.share().rows().length;
        return nearest(millis)
                .map(reading -> replays ? member.station().read(row) : reading.sample())
                .filter(sample -> sample.values().length == count)
                .orElse(Sample.gaps(count, ""));
    }

    /** What it holds of those periods, or of as many as fit in a message. */
    Recalled recall(long session, Recall.Wanted wanted) {
        long first = wanted.firstMillis();
        long period = wanted.periodMillis();
        int most = Math.max(1, MOST_RECALLED / Math.max(4, member.share().rows().length));
        List<Recalled.Held> held = store.readings().stream()
                .filter(StoredReading::isDated)
                .map(reading -> Math.floorDiv(reading.utcMillis() - first + period / 2, period))
                .filter(step -> step >= 0 && first + step * period < wanted.endMillis())
                .distinct()
                .sorted()
                .limit(most)
                .map(step -> new Recalled.Held(
                        first + step * period,
                        at(first + step * period, wanted.firstRow() + step.intValue())
                                .values()))
                .toList();
        return new Recalled(
                session,
                first,
                held.size() < most ? wanted.endMillis() : held.get(most - 1).millis() + 1,
                held);
    }

    /** What is wrong with the card. Some may be empty. */
    Stream<String> faults() {
        faultsReadMillis = faultsReadMillis == NEVER ? uptimeMillis() : faultsReadMillis;
        return store.faults();
    }

    private Optional<StoredReading> nearest(long millis) {
        long period = store.timetable().periodMillis();
        return store.readings().stream()
                .filter(reading -> reading.isDated()
                        && Math.abs(reading.utcMillis() - millis)
                                <= (0.5 + MOST_DRIFT) * Math.min(period, reading.periodMillis()))
                .min(Comparator.comparingLong(reading -> Math.abs(reading.utcMillis() - millis)));
    }

    /** A disputed reading waits, since a gateway that has just booted may soon have its clock put right. */
    private StoredReading dated(StoredReading reading) {
        long step = reading.uptimeMillis() + offsetMillis - reading.utcMillis();
        if (reading.dating() == Dating.UNKNOWN) {
            boolean nearEnough = staysInItsPeriod(reading, heardMillis - reading.uptimeMillis());
            return reading.with(nearEnough ? Dating.CONFIRMED : Dating.UNKNOWN, reading.utcMillis() + step);
        }
        double unheardMillis = Math.max(1, heardMillis - reading.uptimeMillis() + reading.ageMillis());
        double mostDrift = MOST_DRIFT * unheardMillis;
        if (Math.abs(step) > mostDrift + JITTER_MILLIS) {
            return reading.with(Dating.DISPUTED, reading.utcMillis());
        }
        double drift = Math.max(-mostDrift, Math.min(mostDrift, (double) step));
        return reading.with(
                Dating.CONFIRMED, reading.utcMillis() + Math.round(drift * reading.ageMillis() / unheardMillis));
    }

    /** Whether its time can be trusted when there is no more to be learnt of it. */
    private static boolean outlivesItsBoot(StoredReading reading) {
        return reading.dating() == Dating.CONFIRMED
                || (reading.dating() == Dating.EXTRAPOLATED && staysInItsPeriod(reading, reading.ageMillis()));
    }

    private static boolean staysInItsPeriod(StoredReading reading, long driftingMillis) {
        return USUAL_DRIFT * driftingMillis <= reading.periodMillis() / 2.0;
    }

    private long uptimeMillis() {
        return TimeUnit.NANOSECONDS.toMillis(time.nanos());
    }
}
