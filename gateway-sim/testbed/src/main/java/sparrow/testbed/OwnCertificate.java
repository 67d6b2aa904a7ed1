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
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import sparrow.failure.EnvironmentException;

/** A self-signed certificate for the broker's name, which is then the only one that the testbed trusts. */
final class OwnCertificate {
    static final String CERTIFICATE = MosquittoFiles.FOLDER + "/broker.pem";
    static final String KEY = MosquittoFiles.FOLDER + "/broker.key";

    private static final String ALIAS = "broker";
    private static final String PASSWORD_VARIABLE = "SPARROW_STORE_PASSWORD";

    private OwnCertificate() {}

    /** Writes the two files, unless they are there for this host already. */
    static Tls in(Path out, String urlHost) {
        String host = urlHost.replaceAll("[\\[\\]]", "");
        String subject = "O=Sparrow,OU=" + host;
        Tls tls = new Tls(out.resolve(CERTIFICATE), out.resolve(KEY), Optional.of(out.resolve(CERTIFICATE)));
        if (!Files.exists(tls.key()) || !subjectOf(tls.certificate()).equals(subject)) {
            var update = new FileUpdate(out);
            try {
                generate(host, subject, update);
            } catch (IOException | GeneralSecurityException e) {
                throw new EnvironmentException(
                        "cannot make the broker's certificate: " + e.getMessage()
                                + "; give your own with --cert-file and --key-file",
                        e);
            }
            update.apply();
        }
        return tls;
    }

    private static String subjectOf(Path file) {
        try {
            var in = new ByteArrayInputStream(Texts.textIfAny(file).getBytes(StandardCharsets.UTF_8));
            var certificate =
                    (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(in);
            return certificate.getSubjectX500Principal().getName();
        } catch (CertificateException e) {
            return "";
        }
    }

    private static void generate(String host, String subject, FileUpdate update)
            throws IOException, GeneralSecurityException {
        Path folder = Files.createTempDirectory("sparrow-tls");
        Path file = folder.resolve("store.p12");
        String password = Login.newPassword();
        try {
            keytool(file, password, subject, (host.matches("[\\d.]+|.*:.*") ? "ip:" : "dns:") + host);
            KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
            byte[] key = store.getKey(ALIAS, password.toCharArray()).getEncoded();
            byte[] certificate = store.getCertificate(ALIAS).getEncoded();
            update.put(KEY, pem("PRIVATE KEY", key));
            update.keepSecret(KEY);
            update.put(CERTIFICATE, pem("CERTIFICATE", certificate));
        } finally {
            Files.deleteIfExists(file);
            Files.delete(folder);
        }
    }

    /** Java has no public class that signs a certificate. The dates suit a Pi, which has no clock of its own. */
    private static void keytool(Path store, String password, String subject, String name) throws IOException {
        var builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        String fixed = "-J-XX:TieredStopAtLevel=1 -genkeypair -keyalg EC -groupname secp256r1 -storetype PKCS12"
                + " -startdate 1970/01/02 -validity 47000 -alias " + ALIAS + " -storepass:env " + PASSWORD_VARIABLE;
        builder.command().addAll(List.of(fixed.split(" ")));
        builder.command().addAll(List.of("-keystore", store.toString(), "-dname", subject, "-ext", "san=" + name));
        builder.environment().put(PASSWORD_VARIABLE, password);
        Process process = builder.redirectErrorStream(true).start();
        process.getOutputStream().close();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(said.strip());
        }
    }

    static String pem(String label, byte[] der) {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
        return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
    }
}
