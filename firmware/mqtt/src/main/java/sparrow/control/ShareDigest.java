package sparrow.control;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import sparrow.api.LocalData;

/** Tells a node's part in one problem from its part in any other. Nothing in it depends on stations further off. */
public final class ShareDigest {
    private ShareDigest() {}

    /** The SHA-256, in hexadecimal, of a node's id, the ids that it has links to, its rows and the weights. */
    public static String of(String id, List<String> linkedIds, LocalData share) {
        MessageDigest digest = sha256();
        List<String> names = linkedIds.stream().sorted().toList();
        digest.update(
                (id + "\0" + String.join("\0", names) + "\0" + share.unknowns()).getBytes(StandardCharsets.UTF_8));
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * share.unknowns());
        Stream.concat(Stream.of(share.weights()), Arrays.stream(share.rows())).forEach(row -> {
            bytes.asDoubleBuffer().put(row);
            digest.update(bytes.array());
        });
        return HexFormat.of().formatHex(digest.digest());
    }

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
