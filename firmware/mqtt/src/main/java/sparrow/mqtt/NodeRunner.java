package sparrow.mqtt;

import java.security.SecureRandom;
import java.util.List;
import java.util.function.Consumer;
import sparrow.control.HostedNode;
import sparrow.control.NodeGroup;
import sparrow.control.Topics;
import sparrow.energy.Board;
import sparrow.energy.Radio;
import sparrow.platform.SystemTime;

/** Drives a {@link NodeGroup} on one thread and one connection to a broker. */
public final class NodeRunner implements AutoCloseable {
    private final BrokerLink link;
    private final NodeGroup nodes;
    private volatile boolean closed;

    /** The members, at least one, charge their ledgers by that radio and board. Notes are lines for a log. */
    public NodeRunner(
            Broker broker, Topics topics, Radio radio, Board board, List<HostedNode> members, Consumer<String> notes) {
        link = new BrokerLink(broker, notes);
        nodes = new NodeGroup(
                new NodeGroup.Surroundings(link, topics, SystemTime.INSTANCE, radio, board, notes),
                members,
                new SecureRandom()::nextInt);
    }

    /** Waits for the first connection, which {@link #run} would otherwise make while it takes readings. */
    public void connect() {
        link.connect();
    }

    /**
     * Takes readings and part in solves until it is closed, or its thread is interrupted. A first connection that fails
     * for good throws an {@code EnvironmentException}. Later losses are retried for ever.
     */
    public void run() {
        try {
            while (!closed) {
                link.deliver(nodes, nodes.tick());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            nodes.stop();
        }
    }

    /** Leaves the broker, and makes {@link #run} return. Any thread may call it. */
    @Override
    public void close() {
        closed = true;
        link.close();
    }
}
