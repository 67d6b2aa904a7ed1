package sparrow.compare;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import sparrow.control.Sha256;
import sparrow.deploy.Deployment;
import sparrow.network.Network;
import sparrow.problem.Problem;

/** Tells whether two runs were given the same, without keeping what they were given. */
public final class Digest {
    private static final int KEPT_BYTES = 16;

    private final MessageDigest sha = Sha256.create();

    private Digest() {}

    /** Of the numbers to be solved for, the accuracy that is asked, and who hears whom how well. */
    static String ofTask(Deployment deployment) {
        Problem problem = deployment.problem();
        Network network = deployment.network();
        Digest digest = new Digest();
        Arrays.stream(problem.rows()).forEach(digest::add);
        problem.readings().forEach(digest::add);
        digest.add(problem.weights());
        if (problem.objective().nonnegative()) {
            digest.add(0); // The lower bound on x.
        }
        digest.sha.update(deployment.settings().screening().options().toString().getBytes(StandardCharsets.UTF_8));
        digest.add(
                problem.beta(),
                deployment.settings().tolerance(),
                deployment.settings().ownStop() ? 1 : 0);
        for (int node = 0; node < network.size(); node++) {
            digest.add(
                    Arrays.stream(network.neighbours()[node]).asDoubleStream().toArray());
            digest.add(Arrays.stream(network.heard()[node]).asDoubleStream().toArray());
            digest.add(network.delivery()[node]);
        }
        return digest.text();
    }

    public static String ofText(String text) {
        Digest digest = new Digest();
        digest.sha.update(text.getBytes(StandardCharsets.UTF_8));
        return digest.text();
    }

    /** Of its content. It is empty for a file that cannot be read, which the run will complain of. */
    public static String ofFile(Path file) {
        Digest digest = new Digest();
        try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest.sha)) {
            in.transferTo(OutputStream.nullOutputStream());
            return digest.text();
        } catch (IOException e) {
            return "";
        }
    }

    private void add(double... values) {
        sha.update(ByteBuffer.allocate(Integer.BYTES).putInt(values.length).array());
        Sha256.update(sha, values);
    }

    private String text() {
        return HexFormat.of().formatHex(sha.digest(), 0, KEPT_BYTES);
    }
}
