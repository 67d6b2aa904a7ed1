package sparrow.testbed;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The folder {@code ssh/node-ID} of a testbed: a board's address, the key that logs in to it, and its host key. Making
 * the host key here means that even the first connection is checked. Cards share no file, so many
 * can be flashed at once.
 */
final class BoardKeys {
    static final String LOGIN_KEY = "login_key";
    static final String KNOWN_HOSTS = "known_hosts";

    /** The board's name in {@link #KNOWN_HOSTS}, so that its key holds at any address. */
    static final String ALIAS = "board";

    /** As in {@code sparrow-ssh.socket}. */
    static final int PORT = 2202;

    private static final String HOST_KEY = "host_key";
    private static final String ADDRESS = "address";
    private static final String PUBLIC = ".pub";
    private static final String ON_CARD = Card.OWN_FOLDER + "ssh/";
    private static final String NO_SERVER = Card.OWN_FOLDER + "no-updates";

    private final Path folder;

    BoardKeys(Path testbed, String node) {
        folder = testbed.resolve("ssh").resolve(node);
    }

    Path folder() {
        return folder;
    }

    Path addressFile() {
        return folder.resolve(ADDRESS);
    }

    /** Forgets a discarded card's keys, so that the next flash makes new ones. The address stays. */
    static void revoke(FileUpdate testbed, String node) {
        Stream.of(LOGIN_KEY, LOGIN_KEY + PUBLIC, HOST_KEY, HOST_KEY + PUBLIC, KNOWN_HOSTS)
                .forEach(name -> testbed.remove("ssh/" + node + "/" + name));
    }

    /** Whether {@code flash} gave the board these keys. */
    boolean exist() {
        return Files.exists(folder.resolve(KNOWN_HOSTS));
    }

    /** Plans the card's SSH server, and returns what the laptop must keep once the card is written. */
    FileUpdate addTo(Card card, String hostName) {
        var kept = new FileUpdate(folder);
        SshKey login = key(LOGIN_KEY, kept);
        SshKey host = key(HOST_KEY, kept);
        noteAddress(hostName, kept);
        kept.put(KNOWN_HOSTS, ALIAS + " " + host.publicText());

        card.update.put(ON_CARD + HOST_KEY, host.privateText());
        card.update.keepSecret(ON_CARD + HOST_KEY);
        card.update.put(ON_CARD + "authorized_keys", login.publicText());
        for (String name : List.of("sshd_config", "sparrow-ssh.socket", "sparrow-ssh@.service")) {
            card.update.put(ON_CARD + name, Texts.resource(name));
        }
        card.update.remove(NO_SERVER);
        return kept;
    }

    /** The same for a card that is to have no server, which the user's own keys may still reach. */
    FileUpdate withholdFrom(Card card, String hostName) {
        withhold(card);
        var kept = new FileUpdate(folder);
        noteAddress(hostName, kept);
        kept.remove(KNOWN_HOSTS);
        return kept;
    }

    /** Also ends the server that an earlier flash gave the card. */
    static void withhold(Card card) {
        card.clear(ON_CARD);
        card.update.put(NO_SERVER, "");
    }

    private SshKey key(String name, FileUpdate kept) {
        var key = new SshKey(Texts.textIfAny(folder.resolve(name)), Texts.textIfAny(folder.resolve(name + PUBLIC)));
        if (key.privateText().isEmpty() || key.publicText().isEmpty()) {
            key = SshKey.generate();
        }
        kept.put(name, key.privateText());
        kept.keepSecret(name);
        kept.put(name + PUBLIC, key.publicText());
        return key;
    }

    /** An address of any other form is the user's own. */
    private void noteAddress(String hostName, FileUpdate kept) {
        if (Texts.textIfAny(addressFile()).strip().matches("|[\\w-]+\\.local")) {
            kept.put(ADDRESS, hostName + ".local\n");
        }
    }
}
