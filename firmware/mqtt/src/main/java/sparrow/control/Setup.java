package sparrow.control;

import java.util.HashSet;
import java.util.Set;

/**
 * Lets nodes into a session, and gives them its plan.
 *
 * @param session above that of every earlier gateway, and of this one's earlier plans
 * @param admitted the {@linkplain Hello#incarnation incarnations} of the nodes that it is for
 */
public record Setup(long session, Set<Integer> admitted, Plan plan) implements ControlMessage {
    static final int KIND = 2;

    @Override
    public byte[] encode() {
        var out = new MessageWriter(Versions.PROTOCOL, KIND).whole(session).whole(admitted.size());
        admitted.forEach(incarnation -> out.fixed(incarnation, Integer.BYTES));
        return plan.write(out).seal();
    }

    static Setup read(MessageReader in) {
        long session = in.whole();
        Set<Integer> admitted = new HashSet<>();
        for (int left = in.count(); left > 0; left--) {
            admitted.add((int) in.fixed(Integer.BYTES));
        }
        return new Setup(session, admitted, Plan.read(in));
    }
}
