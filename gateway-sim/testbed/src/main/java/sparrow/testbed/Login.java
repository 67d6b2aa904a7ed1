package sparrow.testbed;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import sparrow.bundle.Bundle;

/**
 * One user of the broker: a node, a host, the gateway or the viewer.
 *
 * @param folder the name of its folder, which holds its password
 * @param writes the topics that it may publish on
 * @param reads the topics that it may receive
 */
record Login(String folder, String user, String password, List<String> writes, List<String> reads) {
    private static final int PASSWORD_BYTES = 16;

    static String newPassword() {
        return HexFormat.of().formatHex(randomBytes(PASSWORD_BYTES));
    }

    static byte[] randomBytes(int count) {
        byte[] bytes = new byte[count];
        new SecureRandom().nextBytes(bytes);
        return bytes;
    }

    Login renewed() {
        return new Login(folder, user, newPassword(), writes, reads);
    }

    String passwordFile() {
        return folder + "/" + Bundle.PASSWORD_FILE;
    }

    String scenarioFile() {
        return folder + "/scenario.toml";
    }

    @Override
    public String toString() {
        return user;
    }
}
