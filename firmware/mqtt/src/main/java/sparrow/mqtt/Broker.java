package sparrow.mqtt;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import sparrow.control.Topics;
import sparrow.failure.BadInputException;
import sparrow.platform.WholeFile;

/**
 * Where a broker is, and how to log in. As text it is its address alone, so no message can show the password.
 *
 * @param trust null for the system's certificates
 * @param patience how long to go on trying for the first connection
 */
public record Broker(
        URI address, String user, String password, @Nullable SSLSocketFactory trust, Duration patience) {
    /** A patience that never runs out. */
    public static final Duration FOR_EVER = Duration.ofDays(100 * 365);

    private static final int PLAIN_PORT = 1883;
    private static final int TLS_PORT = 8883;
    private static final int LAST_PORT = 65_535;
    private static final int LONGEST_PASSWORD_BYTES = 65_535;

    /** Takes {@code tcp://} or {@code mqtt://}, and for TLS {@code ssl://}, {@code tls://} or {@code mqtts://}. */
    public static Broker at(String url) {
        return new Broker(parse(url), "", "", null, Duration.ofSeconds(5));
    }

    /** An empty password is none. */
    public Broker withLogin(String userName, String secret) {
        return new Broker(address, userName, secret, trust, patience);
    }

    /** Trusts the certificates in that PEM or DER file, in place of the system's. */
    public Broker withCaFile(Path file) {
        if (!usesTls()) {
            throw new BadInputException("a CA file is for TLS, but " + this + " is plain TCP; use ssl://");
        }
        return new Broker(address, user, password, trusting(file), patience);
    }

    public Broker withPatience(Duration firstConnection) {
        return new Broker(address, user, password, trust, firstConnection);
    }

    /** The first line of a file. */
    public static String readPassword(Path file) {
        try (var in = Files.newInputStream(file)) {
            String text = new String(in.readNBytes(LONGEST_PASSWORD_BYTES), StandardCharsets.UTF_8);
            return text.replaceFirst("^\uFEFF", "")
                    .lines()
                    .findFirst()
                    .filter(line -> !line.isEmpty())
                    .orElseThrow(() -> new BadInputException(file + ": its first line should be the password"));
        } catch (IOException e) {
            throw WholeFile.unreadable(file, e);
        }
    }

    /** Connects once and leaves. If that fails, an {@code EnvironmentException} says why. */
    public void check() {
        try (var link = new BrokerLink(withPatience(Duration.ZERO), line -> {})) {
            link.connect();
        }
    }

    public boolean usesTls() {
        return address.getScheme().equals("ssl");
    }

    public String host() {
        return address.getHost();
    }

    public int port() {
        return address.getPort();
    }

    /** Tells that network on this broker from any other. */
    public String nameOf(Topics network) {
        return host() + "-" + port() + "-" + network.name();
    }

    @Override
    public String toString() {
        return address.toString();
    }

    private static SSLSocketFactory trusting(Path caFile) {
        try (InputStream in = Files.newInputStream(caFile)) {
            KeyStore anchors = KeyStore.getInstance(KeyStore.getDefaultType());
            anchors.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                anchors.setCertificateEntry("ca-" + anchors.size(), certificate);
            }
            if (anchors.size() == 0) {
                throw new BadInputException("the CA file " + caFile + " holds no certificate");
            }
            var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(anchors);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (IOException e) {
            throw WholeFile.unreadable(caFile, e);
        } catch (GeneralSecurityException e) {
            throw new BadInputException("the CA file " + caFile + " is not a certificate in PEM or DER", e);
        }
    }

    private static URI parse(String url) {
        if (url.contains("@")) {
            throw new BadInputException("the broker's URL must hold no login, which others could see;"
                    + " use --user, and --password-file or SPARROW_MQTT_PASSWORD");
        }
        // A query is no part of an address, and may hold a secret.
        String shown = url.replaceFirst("(?s)\\?.*", "?...");
        var mistake = new BadInputException(
                "'" + shown + "' is not a broker's URL, such as tcp://192.168.1.2:1883 or ssl://broker.local:8883");
        try {
            URI given = new URI(url.contains("://") ? url.strip() : "tcp://" + url.strip());
            String scheme = Objects.requireNonNullElse(given.getScheme(), "").toLowerCase(Locale.ROOT);
            boolean tls = List.of("ssl", "tls", "mqtts").contains(scheme);
            if (!(tls || List.of("tcp", "mqtt").contains(scheme))
                    || given.getHost() == null
                    || given.getPort() == 0
                    || given.getPort() > LAST_PORT
                    || given.getPath().length() > 1
                    || given.getQuery() != null) {
                throw mistake;
            }
            int usualPort = tls ? TLS_PORT : PLAIN_PORT;
            int port = given.getPort() < 0 ? usualPort : given.getPort();
            return new URI(tls ? "ssl" : "tcp", null, given.getHost(), port, null, null, null);
        } catch (URISyntaxException e) {
            throw mistake;
        }
    }
}
