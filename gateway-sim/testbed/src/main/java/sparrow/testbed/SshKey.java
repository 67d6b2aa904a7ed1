package sparrow.testbed;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.interfaces.EdECPrivateKey;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.Stream;

/** An Ed25519 key in the text of OpenSSH's two files, whose layout is in its {@code PROTOCOL.key}. */
record SshKey(String privateText, String publicText) {
    private static final String TYPE = "ssh-ed25519";
    private static final int KEY_BYTES = 32;
    private static final int BLOCK_BYTES = 8;

    static SshKey generate() {
        KeyPair pair;
        try {
            pair = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
        byte[] x509 = pair.getPublic().getEncoded();
        byte[] point = Arrays.copyOfRange(x509, x509.length - KEY_BYTES, x509.length);
        byte[] seed = ((EdECPrivateKey) pair.getPrivate()).getBytes().orElseThrow();
        byte[] publicKey = join(string(TYPE), string(point));

        byte[] check = Login.randomBytes(Integer.BYTES);
        byte[] secret = join(check, check, publicKey, string(join(seed, point)), string(""));
        byte[] padding = Arrays.copyOf(new byte[] {1, 2, 3, 4, 5, 6, 7}, Math.floorMod(-secret.length, BLOCK_BYTES));
        byte[] noCipher = join(string("none"), string("none"), string(""));
        byte[] file =
                join(ascii("openssh-key-v1\0"), noCipher, integer(1), string(publicKey), string(join(secret, padding)));
        return new SshKey(
                Texts.pem("OPENSSH PRIVATE KEY", file),
                TYPE + " " + Base64.getEncoder().encodeToString(publicKey) + "\n");
    }

    private static byte[] string(String text) {
        return string(ascii(text));
    }

    private static byte[] string(byte[] bytes) {
        return join(integer(bytes.length), bytes);
    }

    private static byte[] integer(int value) {
        return ByteBuffer.allocate(Integer.BYTES).putInt(value).array();
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    private static byte[] join(byte[]... parts) {
        ByteBuffer all = ByteBuffer.allocate(
                Stream.of(parts).mapToInt(part -> part.length).sum());
        Stream.of(parts).forEach(all::put);
        return all.array();
    }

    @Override
    public String toString() {
        return publicText.strip();
    }
}
