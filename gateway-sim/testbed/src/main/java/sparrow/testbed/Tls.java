package sparrow.testbed;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import sparrow.failure.EnvironmentException;
import sparrow.platform.WholeFile;

/**
 * The files of a broker that speaks TLS, all in PEM.
 *
 * @param authority what clients trust; without it, their system's authorities
 */
public record Tls(Path certificate, Path key, Optional<Path> authority) {
    static final String OWN_KEY = MosquittoFiles.FOLDER + "/broker.key";

    private static final String OWN_CERTIFICATE = MosquittoFiles.FOLDER + "/broker.pem";
    private static final String ALIAS = "broker";
    private static final String PASSWORD_VARIABLE = "SPARROW_STORE_PASSWORD";

    /** A self-signed certificate, the only one that the testbed then trusts. One that is there for this host stays. */
    static Tls ownIn(Path out, String urlHost) {
        String host = urlHost.replaceAll("[\\[\\]]", "");
        String subject = "O=Sparrow,OU=" + host;
        Tls tls =
                new Tls(out.resolve(OWN_CERTIFICATE), out.resolve(OWN_KEY), Optional.of(out.resolve(OWN_CERTIFICATE)));
        if (Files.exists(tls.key) && tls.isFor(subject)) {
            return tls;
        }
        var update = new FileUpdate(out);
        char[] password = Login.newPassword().toCharArray();
        try {
            KeyStore store = generate(subject, (host.matches("[\\d.]+|.*:.*") ? "ip:" : "dns:") + host, password);
            update.putSecret(
                    OWN_KEY,
                    Texts.pem("PRIVATE KEY", store.getKey(ALIAS, password).getEncoded()));
            update.put(
                    OWN_CERTIFICATE,
                    Texts.pem("CERTIFICATE", store.getCertificate(ALIAS).getEncoded()));
        } catch (IOException | GeneralSecurityException e) {
            String advice = "; give your own with --cert-file and --key-file";
            throw new EnvironmentException("cannot make the broker's certificate: " + e.getMessage() + advice, e);
        }
        update.apply();
        return tls;
    }

    private boolean isFor(String subject) {
        try {
            var in = new ByteArrayInputStream(WholeFile.textIfAny(certificate).getBytes(StandardCharsets.UTF_8));
            var found =
                    (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(in);
            return found.getSubjectX500Principal().getName().equals(subject);
        } catch (CertificateException e) {
            return false;
        }
    }

    /** Java has no public class that signs a certificate. The dates suit a Pi, which has no clock of its own. */
    private static KeyStore generate(String subject, String name, char[] password)
            throws IOException, GeneralSecurityException {
        Path folder = Files.createTempDirectory("sparrow-tls");
        Path store = folder.resolve("store.p12");
        var keytool = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        String fixed = "-J-XX:TieredStopAtLevel=1 -genkeypair -keyalg EC -groupname secp256r1 -storetype PKCS12"
                + " -startdate 1970/01/02 -validity 47000 -alias " + ALIAS + " -storepass:env " + PASSWORD_VARIABLE;
        keytool.command().addAll(List.of(fixed.split(" ")));
        keytool.command().addAll(List.of("-keystore", store.toString(), "-dname", subject, "-ext", "san=" + name));
        keytool.environment().put(PASSWORD_VARIABLE, new String(password));
        try {
            Process process = keytool.redirectErrorStream(true).start();
            process.getOutputStream().close();
            String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException(said.strip());
            }
            return KeyStore.getInstance(store.toFile(), password);
        } finally {
            Files.deleteIfExists(store);
            Files.delete(folder);
        }
    }
}
