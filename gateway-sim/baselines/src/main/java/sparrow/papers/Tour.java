package sparrow.papers;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import sparrow.api.BitWriter;
import sparrow.api.Neighbourhood;
import sparrow.api.Port;
import sparrow.baseline.Message;
import sparrow.baseline.Steps;

/**
 * Takes a token from the root to every node and back.
 *
 * <p>On a ring the token goes once round, always the same way: one message a node. On any other network it walks depth
 * first, in a new random order each time, and lists the nodes that have had their turn: two messages a node.
 *
 * <p>Only one token is abroad, and no neighbour leaves the tour before this node has had its turn or been sent the
 * token. So the first direct message from any neighbour is the token, whatever the timing.
 */
final class Tour {
    private static final int NOBODY = -1;

    private final Neighbourhood network;
    private final Message token;
    private final boolean onRing;
    private final Random random;
    private final boolean[] visited;
    private final Steps loan;

    /** The neighbour that brought the token. */
    private int from = NOBODY;

    private int next;

    /** A walk that lists that many nodes, or with none a tour of a ring. */
    Tour(Neighbourhood network, Message content, int nodes, long seed) {
        this.network = network;
        onRing = nodes == 0;
        random = new Random(((seed * nodes + network.number()) * 0x9E3779B97F4A7C15L) >>> 16);
        visited = new boolean[nodes];
        token = new Message(
                        out -> IntStream.range(0, nodes).forEach(node -> out.flag(visited[node])),
                        in -> IntStream.range(0, nodes).forEach(node -> visited[node] = in.flag()))
                .followedBy(content);
        loan = new Steps()
                .then(port -> next = waiting()[random.nextInt(waiting().length)])
                .await(port -> send(port, next))
                .await(port -> take(port, next));
    }

    /** This node's part in a tour, in which it takes that turn. The root's ends once the token is back. */
    Steps around(Consumer<Port> turn) {
        var steps = new Steps();
        if (network.isRoot()) {
            steps.then(port -> Arrays.fill(visited, false)).then(turn);
            return onRing ? steps.await(port -> send(port, 0)).await(port -> take(port, 1)) : steps.await(this::walk);
        }
        steps.await(this::receive).then(turn);
        return onRing
                ? steps.await(port -> send(port, 1 - from))
                : steps.await(this::walk).await(port -> send(port, from));
    }

    private boolean receive(Port port) {
        if (!onRing || from == NOBODY) {
            from = neighbours().filter(port::hasDirect).findFirst().orElse(NOBODY);
        }
        return from != NOBODY && take(port, from);
    }

    /** Lends the token to one neighbour after another, until all of them have had their turn. */
    private boolean walk(Port port) {
        visited[network.number()] = true;
        while (waiting().length > 0) {
            if (!loan.advance(port)) {
                return false;
            }
        }
        return true;
    }

    private int[] waiting() {
        return neighbours().filter(j -> !visited[network.numberOf(j)]).toArray();
    }

    private IntStream neighbours() {
        return IntStream.range(0, network.degree());
    }

    private boolean send(Port port, int neighbour) {
        if (!port.canSendDirect(neighbour)) {
            return false;
        }
        BitWriter out = port.beginDirect(neighbour);
        token.write(out);
        port.countWork(visited.length + 2L * out.finish() / Double.BYTES); // It has been read as often as written.
        port.send();
        return true;
    }

    private boolean take(Port port, int neighbour) {
        if (!port.hasDirect(neighbour)) {
            return false;
        }
        token.read(port.takeDirect(neighbour));
        return true;
    }
}
