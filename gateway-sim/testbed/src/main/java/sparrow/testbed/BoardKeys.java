package sparrow.testbed;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import sparrow.platform.WholeFile;

/**
 * The folder {@code ssh/node-ID} of a testbed: a board's address, the key that logs in to it, and its host key. Making
 * the host key here means that even the first connection is checked. Cards share no file, so many can be flashed at
 * once.
 */
record BoardKeys(Path folder) {
    static final String LOGIN_KEY = "login_key";
    static final String KNOWN_HOSTS = "known_hosts";

    /** The board's name in {@link #KNOWN_HOSTS}, so that its key holds at any address. */
    static final String ALIAS = "board";

    /** As in {@code sparrow-ssh.socket}. */
    static final int PORT = 2202;

    static final String ON_CARD = Card.OWN_FOLDER + "ssh/";

    private static final String HOST_KEY = "host_key";
    private static final String ADDRESS = "address";
    private static final String PUBLIC = ".pub";

    /** Those of the node with that bundle. */
    static BoardKeys of(Path bundle) {
        return new BoardKeys(bundle.resolveSibling("ssh").resolve(bundle.getFileName()));
    }

    /** Forgets a discarded card's keys, so that the next flash makes new ones. The address stays. */
    static void revoke(FileUpdate testbed, String node) {
        Stream.of(LOGIN_KEY, LOGIN_KEY + PUBLIC, HOST_KEY, HOST_KEY + PUBLIC, KNOWN_HOSTS)
                .forEach(name -> testbed.remove("ssh/" + node + "/" + name));
    }

    Path addressFile() {
        return folder.resolve(ADDRESS);
    }

    /** Whether {@code flash} gave the board these keys. */
    boolean exist() {
        return Files.exists(folder.resolve(KNOWN_HOSTS));
    }

    /** Plans the card's SSH server if it is to have one, and returns what the laptop must keep once it is written. */
    FileUpdate plan(Card card, String hostName, boolean server) {
        var kept = new FileUpdate(folder);
        // An address of any other form is the user's own.
        if (WholeFile.textIfAny(addressFile()).strip().matches("|[\\w-]+\\.local")) {
            kept.put(ADDRESS, hostName + ".local\n");
        }
        kept.remove(KNOWN_HOSTS);
        if (server) {
            card.put(ON_CARD + "authorized_keys", key(LOGIN_KEY, kept).publicText());
            SshKey host = key(HOST_KEY, kept);
            card.putSecret(ON_CARD + HOST_KEY, host.privateText());
            card.putResources(ON_CARD, "sshd_config", "sparrow-ssh.socket", "sparrow-ssh@.service");
            kept.put(KNOWN_HOSTS, ALIAS + " " + host.publicText());
        }
        return kept;
    }

    private SshKey key(String name, FileUpdate kept) {
        var key = new SshKey(
                WholeFile.textIfAny(folder.resolve(name)), WholeFile.textIfAny(folder.resolve(name + PUBLIC)));
        if (key.privateText().isEmpty() || key.publicText().isEmpty()) {
            key = SshKey.generate();
        }
        kept.putSecret(name, key.privateText());
        kept.put(name + PUBLIC, key.publicText());
        return key;
    }
}
