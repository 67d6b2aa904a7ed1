package sparrow.testbed;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import sparrow.bundle.Bundle;
import sparrow.control.Topics;
import sparrow.mqtt.Broker;

/**
 * One user of the broker: a node, a host or the gateway.
 *
 * @param folder the name of its folder, which holds its password
 * @param writes the topics that it may publish on
 * @param reads the topics that it may receive
 */
record Login(String folder, String user, String password, List<String> writes, List<String> reads) {
    private static final int PASSWORD_BYTES = 16;
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final HexFormat PERCENT = HexFormat.of().withPrefix("%").withUpperCase();

    /** With the password that its folder already holds, or else a new one. */
    static Login in(Path out, String folder, Topics topics, List<String> writes, List<String> reads) {
        Path file = out.resolve(folder).resolve(Bundle.PASSWORD_FILE);
        String password = Files.isRegularFile(file) ? Broker.readPassword(file) : newPassword();
        // Two networks may share a broker, and so its list of users.
        String prefix = topics.name().equals(Topics.DEFAULT_NAME) ? "" : escape(topics.name(), true) + ".";
        return new Login(folder, prefix + folder, password, writes, reads);
    }

    Login renewed() {
        return new Login(folder, user, newPassword(), writes, reads);
    }

    static String newPassword() {
        return HexFormat.of().formatHex(randomBytes(PASSWORD_BYTES));
    }

    static byte[] randomBytes(int count) {
        byte[] bytes = new byte[count];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    /** Text as part of a user's name, and of a folder's on any system. */
    static String escape(String text, boolean keepCapitals) {
        StringBuilder name = new StringBuilder();
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            boolean plain = (b >= 'a' && b <= 'z')
                    || (b >= '0' && b <= '9')
                    || (keepCapitals && b >= 'A' && b <= 'Z')
                    || "._-".indexOf(b) >= 0;
            name.append(plain ? Character.toString(b) : PERCENT.formatHex(new byte[] {b}));
        }
        return name.toString().replaceFirst("\\.$", "%2E");
    }

    String passwordFile() {
        return folder + "/" + Bundle.PASSWORD_FILE;
    }

    @Override
    public String toString() {
        return user;
    }
}
