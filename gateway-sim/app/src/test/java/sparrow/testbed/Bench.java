package sparrow.testbed;

import static sparrow.testing.Cli.sparrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import sparrow.testing.Cli;

/** A provisioned testbed, a stand-in for the node's package, and a boot partition as a new Bookworm card has it. */
final class Bench {
    static final String CONFIG = "#dtparam=spi=on\ndtoverlay=vc4-kms-v3d\n\n[cm4]\notg_mode=1\n";
    static final String COMMAND_LINE = "console=tty1 root=PARTUUID=0a1b2c3d-02 rootwait resize";

    final Path folder;
    final Path boot;
    final Path nodePackage;

    Bench(Path folder) throws IOException {
        this.folder = folder;
        Path lab = folder.resolve("lab");
        sparrow("provision", "--generate", "gaussian:2x4:1", "--broker", "tcp://lab.example", "--out", lab)
                .exits(0);
        nodePackage = deb(folder.resolve("node.deb"), 100_000);
        boot = Files.createDirectory(folder.resolve("boot fs"));
        write("config.txt", CONFIG);
        write("cmdline.txt", COMMAND_LINE + "\n");
    }

    /** An archive with the members of a package. */
    static Path deb(Path file, int dataBytes) throws IOException {
        String header = "%-48s%-10d`\n";
        return Files.writeString(
                file,
                "!<arch>\n" + String.format(Locale.ROOT, header, "debian-binary", 4) + "2.0\n"
                        + String.format(Locale.ROOT, header, "data.tar", dataBytes) + "x".repeat(dataBytes));
    }

    Path write(String name, String text) throws IOException {
        return Files.writeString(boot.resolve(name), text);
    }

    String read(String name) throws IOException {
        return Files.readString(boot.resolve(name));
    }

    List<Object> arguments(int node, Path onto) {
        return List.of("flash", folder.resolve("lab/node-" + node), "--boot", onto, "--package", nodePackage);
    }

    Cli flash(Object... options) {
        return sparrow(arguments(1, boot), List.of(options));
    }
}
