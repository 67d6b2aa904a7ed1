package sparrow.testbed;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import sparrow.mqtt.Broker;
import sparrow.platform.WholeFile;

/** The configuration, passwords and access list of Mosquitto 2. */
final class MosquittoFiles {
    static final String FOLDER = "mosquitto";
    static final String CONFIGURATION = FOLDER + "/mosquitto.conf";
    static final String PASSWORDS = FOLDER + "/passwords";

    /** As mosquitto_passwd has it. The passwords are 128 random bits, so more would buy nothing. */
    private static final int ITERATIONS = 101;

    private static final int SALT_BYTES = 12;
    private static final int HASH_BITS = 512;
    private static final long LARGEST_MQTT_PACKET_BYTES = 268_435_455;
    private static final Pattern ENTRY = Pattern.compile("(?m)^([^:\\n]+):\\$7\\$\\d+\\$([A-Za-z0-9+/]{16})\\$");

    final BrokerAccount account = BrokerAccount.choose();

    private final Path out;
    private final Map<String, byte[]> earlierSalts = new HashMap<>();

    MosquittoFiles(Path out) {
        this.out = out;
        for (Matcher entry = ENTRY.matcher(WholeFile.textIfAny(out.resolve(PASSWORDS))); entry.find(); ) {
            earlierSalts.put(entry.group(1), Base64.getDecoder().decode(entry.group(2)));
        }
    }

    /** Whether an earlier run gave that user a password. */
    boolean knew(Login login) {
        return earlierSalts.containsKey(login.user());
    }

    void addTo(FileUpdate update, Broker broker, Optional<Tls> tls, List<Login> logins, long packetBytes) {
        update.putSecret(PASSWORDS, logins.stream().map(this::entry).collect(Collectors.joining()));
        update.putSecret(AccessList.FILE, AccessList.text(logins));
        String address =
                broker.host().equals("localhost") ? "127.0.0.1" : broker.host().replaceAll("[\\[\\]]", "");
        String listener = broker.port() + (Provisioning.isLoopback(broker) ? " " + address : "");
        String files = tls.map(own -> "certfile " + own.certificate() + "\nkeyfile " + own.key())
                .orElse("");
        long mostBytes = Math.min(packetBytes, LARGEST_MQTT_PACKET_BYTES);
        String text = Texts.resource("mosquitto.conf")
                .formatted(
                        account.name(),
                        out.resolve(PASSWORDS),
                        out.resolve(AccessList.FILE),
                        mostBytes,
                        listener,
                        files);
        update.put(CONFIGURATION, text.stripTrailing() + "\n");
    }

    /** PBKDF2 with SHA-512. Keeping the salt keeps the line, so a second run changes nothing. */
    private String entry(Login login) {
        byte[] salt = earlierSalts.getOrDefault(login.user(), Login.randomBytes(SALT_BYTES));
        try {
            byte[] hash = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
                    .generateSecret(new PBEKeySpec(login.password().toCharArray(), salt, ITERATIONS, HASH_BITS))
                    .getEncoded();
            Base64.Encoder base64 = Base64.getEncoder();
            return login.user() + ":$7$" + ITERATIONS + "$" + base64.encodeToString(salt) + "$"
                    + base64.encodeToString(hash) + "\n";
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
