package sparrow.control;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiFunction;
import sparrow.api.Algorithm;
import sparrow.api.LocalData;

/**
 * All that is a node's own.
 *
 * @param linkedIds the nodes that it has usable links to
 * @param share its rows, for each of which it takes a reading
 * @param algorithms makes its part in a plan, given its number there, or throws a {@code BadInputException}
 * @param reservesRoom whether it takes the memory for screening at set-up, as a board must
 */
public record HostedNode(
        String id,
        List<String> linkedIds,
        LocalData share,
        BiFunction<Plan, Integer, Algorithm> algorithms,
        boolean reservesRoom,
        Station station,
        CardFile card) {
    /**
     * Tells a node's part in one problem from its part in any other: the SHA-256, in hexadecimal, of its id, the ids
     * that it has links to, its rows and the weights. Nothing in it depends on stations further off.
     */
    public static String digest(String id, List<String> linkedIds, LocalData share) {
        MessageDigest digest = Sha256.create();
        List<String> names = linkedIds.stream().sorted().toList();
        digest.update(
                (id + "\0" + String.join("\0", names) + "\0" + share.unknowns()).getBytes(StandardCharsets.UTF_8));
        Sha256.update(digest, share.weights());
        Arrays.stream(share.rows()).forEach(row -> Sha256.update(digest, row));
        return HexFormat.of().formatHex(digest.digest());
    }
}
