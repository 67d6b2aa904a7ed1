package sparrow.baseline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.Convergecast;
import sparrow.api.Neighbourhood;
import sparrow.api.Port;

/**
 * What a node does, in order, such as in one round. It keeps the place at which the node waits for a message, so a
 * method is written as if it could block. A solve makes its own, which therefore begin at the first step.
 */
public final class Steps {
    private final List<Predicate<Port>> steps = new ArrayList<>();
    private int next;

    /** Goes on as far as the messages at hand allow. True after the last step; the next call begins again. */
    public boolean advance(Port port) {
        for (; next < steps.size(); next++) {
            if (!steps.get(next).test(port)) {
                return false;
            }
        }
        next = 0;
        return true;
    }

    /** Adds a step that is called until it returns true. */
    public Steps await(Predicate<Port> step) {
        steps.add(step);
        return this;
    }

    public Steps then(Steps others) {
        return await(others::advance);
    }

    public Steps then(Consumer<Port> action) {
        return await(port -> {
            action.accept(port);
            return true;
        });
    }

    /** Leaves out all later steps, each time that the condition fails. */
    public Steps onlyIf(BooleanSupplier condition) {
        return then(port -> next = condition.getAsBoolean() ? next : steps.size());
    }

    public Steps gather(Neighbourhood network, Convergecast.Content content) {
        var sweep = new Convergecast();
        return await(port -> sweep.gather(port, network, content));
    }

    public Steps spread(Neighbourhood network, Convergecast.Content content) {
        var sweep = new Convergecast();
        return await(port -> sweep.spread(port, network, content));
    }

    public Steps broadcast(Consumer<BitWriter> writer) {
        return then(port -> {
            BitWriter out = port.beginBroadcast();
            writer.accept(out);
            port.countWork(out.finish() / Double.BYTES);
            port.send();
        });
    }

    /** Waits for a broadcast from every neighbour, and reads them by the neighbours' numbers. */
    public Steps hear(Neighbourhood network, ObjIntConsumer<BitReader> reader) {
        return await(port -> {
            boolean allIn = true;
            for (int j = 0; j < network.degree(); j++) {
                allIn &= port.hasBroadcast(j);
            }
            for (int j = 0; allIn && j < network.degree(); j++) {
                reader.accept(port.takeBroadcast(j), j);
            }
            return allIn;
        });
    }
}
