package sparrow.control;

import java.util.List;

/**
 * Lets nodes into a session, and gives them its plan.
 *
 * @param session above that of every earlier gateway, and of this one's earlier plans
 * @param admitted the {@linkplain Hello#incarnation incarnations} of the nodes that it is for
 */
public record Setup(long session, List<Integer> admitted, Plan plan) implements ControlMessage {}
