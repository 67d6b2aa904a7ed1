package sparrow.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import sparrow.control.Endpoint;
import sparrow.control.Link;
import sparrow.control.TimeSource;

/** A broker and the machines around it, on one seeded clock. */
final class SimulatedBroker {
    static final long MILLI = 1_000_000;
    static final long SECOND = 1000 * MILLI;
    static final long START_UTC_MILLIS = 1_800_000_000_000L;

    /** Thrown out of whatever a process was doing. */
    static final class PowerCut extends Error {
        private static final long serialVersionUID = 1L;
    }

    /** A message as the broker took it. */
    record Published(String topic, byte[] payload) {}

    private record Event(long nanos, long order, Runnable act) {}

    final SplittableRandom random;
    final List<Consumer<Published>> taps = new ArrayList<>();
    double loss;
    long nowNanos;

    private final PriorityQueue<Event> events =
            new PriorityQueue<>(Comparator.comparingLong(Event::nanos).thenComparingLong(Event::order));
    private final List<Client> clients = new ArrayList<>();
    private long order;
    private boolean up = true;
    private long frozenUntilNanos;

    SimulatedBroker(long seed) {
        random = new SplittableRandom(seed);
    }

    void after(long nanos, Runnable act) {
        events.add(new Event(nowNanos + nanos, order++, act));
    }

    void run(long nanos) {
        long endNanos = nowNanos + nanos;
        while (!events.isEmpty() && events.peek().nanos <= endNanos) {
            step();
        }
        nowNanos = endNanos;
    }

    void runUntil(BooleanSupplier done) {
        for (long endNanos = nowNanos + 3600 * SECOND; !done.getAsBoolean(); step()) {
            assertThat(nowNanos).as("the simulated time").isLessThan(endNanos);
        }
    }

    void kill() {
        up = false;
        clients.forEach(Client::reconnect);
    }

    void start() {
        up = true;
    }

    /** Its connections stay open, and all that is sent meanwhile comes at once afterwards. */
    void freeze(long nanos) {
        frozenUntilNanos = nowNanos + nanos;
    }

    void publish(String topic, byte[] payload) {
        taps.forEach(tap -> tap.accept(new Published(topic, payload)));
        for (Client client : clients) {
            int copies = random.nextDouble() < loss ? 0 : random.nextDouble() < loss ? 2 : 1;
            for (int copy = 0; copy < copies && client.connected && client.hears(topic); copy++) {
                // Only a lossy broker lets one message pass another.
                long delayNanos = loss > 0 ? random.nextLong(20 * MILLI) : MILLI;
                after(Math.max(0, frozenUntilNanos - nowNanos) + delayNanos, () -> client.arrive(topic, payload));
            }
        }
    }

    private void step() {
        Event next = events.remove();
        nowNanos = next.nanos;
        next.act.run();
    }

    /** What outlives a process: a machine's clocks. */
    final class Machine implements TimeSource {
        private final double rate = 1 + random.nextDouble(-40e-6, 40e-6);
        long utcErrorMillis;
        private long boot;
        private long bootNanos;

        Machine() {
            reboot();
        }

        void reboot() {
            boot = random.nextLong();
            bootNanos = nowNanos - random.nextLong(100 * SECOND);
        }

        /** As when a laptop has slept. */
        void loseTime(long nanos) {
            bootNanos += nanos;
        }

        @Override
        public long nanos() {
            return (long) ((nowNanos - bootNanos) * rate);
        }

        @Override
        public long boot() {
            return boot;
        }

        @Override
        public long utcMillis() {
            return START_UTC_MILLIS + nowNanos / MILLI + utcErrorMillis;
        }
    }

    /** One process and its link. */
    final class Client implements Link {
        private Set<String> topics = Set.of();
        private TimeSource time;
        private Endpoint endpoint;
        private LongSupplier turn;
        private Runnable onDeath = () -> {};
        private boolean alive = true;
        private boolean connected;
        private long wakeNanos = Long.MAX_VALUE;
        private long asleepUntilNanos;
        private long stepsLeft = Long.MAX_VALUE;

        /** The turn follows each message, and says how soon the next is needed without one. */
        void begin(TimeSource clocks, Endpoint served, LongSupplier afterEach) {
            time = clocks;
            endpoint = served;
            turn = afterEach;
            clients.add(this);
            act(this::reconnect);
        }

        boolean isAlive() {
            return alive;
        }

        void kill() {
            alive = false;
            connected = false;
            after(0, () -> clients.remove(this));
            onDeath.run();
        }

        /** It dies in the middle of one of its next few sendings or writes. */
        void cutPowerSoon(Runnable then) {
            stepsLeft = random.nextInt(12);
            onDeath = then;
        }

        void sleep(long nanos) {
            asleepUntilNanos = nowNanos + nanos;
            reconnect();
            wakeNanos = asleepUntilNanos;
            after(nanos, () -> act(() -> {}));
        }

        /** A point at which the power may fail. */
        void step() {
            if (stepsLeft-- == 0) {
                throw new PowerCut();
            }
        }

        @Override
        public void publish(String topic, byte[] payload) {
            step();
            if (connected) {
                SimulatedBroker.this.publish(topic, payload.clone());
            }
        }

        @Override
        public void listen(Set<String> others, long queueBytes) {
            topics = others;
        }

        @Override
        public void reconnect() {
            connected = false;
            after(random.nextLong(100 * MILLI, 700 * MILLI), () -> {
                if (alive && !connected && (!up || nowNanos < asleepUntilNanos)) {
                    reconnect();
                } else if (alive && !connected) {
                    connected = true;
                    act(endpoint::connected);
                }
            });
        }

        private boolean hears(String topic) {
            return topics.contains(topic) || topics.contains(topic.substring(0, topic.lastIndexOf('/')) + "/+");
        }

        private void arrive(String topic, byte[] payload) {
            if (connected) {
                act(() -> endpoint.receive(topic, payload, time.nanos()));
            }
        }

        private void act(Runnable input) {
            if (!alive || nowNanos < asleepUntilNanos) {
                return;
            }
            try {
                input.run();
                long dueNanos = nowNanos + Math.max(MILLI, turn.getAsLong());
                if (dueNanos < wakeNanos || wakeNanos <= nowNanos) {
                    wakeNanos = dueNanos;
                    after(dueNanos - nowNanos, () -> {
                        if (wakeNanos == dueNanos) {
                            act(() -> {});
                        }
                    });
                }
            } catch (PowerCut cut) {
                kill();
            }
        }
    }
}
