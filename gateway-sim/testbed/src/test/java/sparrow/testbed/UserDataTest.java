package sparrow.testbed;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testbed.Bench.refuses;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;
import sparrow.testing.Programs;

/** Flashing a card that has cloud-init, as Trixie does. */
@Execution(ExecutionMode.CONCURRENT)
class UserDataTest {
    private static final String SETTINGS = """
            #cloud-config
            hostname: attic # Named by hand 🐦
            manage_etc_hosts: true
            users:
            - name: ada
              passwd: "$y$j9T$salt$hash"
            write_files:
            - path: /etc/motd
              permissions: '0644'
              content: |
                bootcmd:
            bootcmd:
              # Mine.
              - [sh, -c, "echo 'hi'"]
            runcmd:
              - date
            timezone: Europe/Lisbon
            """;

    @TempDir
    Path folder;

    private Bench bench;

    @BeforeEach
    void layOut() throws IOException {
        bench = new Bench(folder);
    }

    @Test
    void imagersSettingsStayWordForWordAndCloudInitAcceptsTheResult() throws IOException {
        Path file = bench.write("user-data", SETTINGS);
        bench.write("meta-data", "instance-id: rpi-imager-1\n");
        bench.flash();
        assertThat(bench.read("user-data"))
                .isEqualTo(SETTINGS.replace("  - [sh,", "  - [sh, " + Card.FIRST_BOOT + ", start]\n  - [sh,"));
        assertThat(bench.read("meta-data")).isEqualTo("instance-id: rpi-imager-1\n");
        assertThat(bench.read("cmdline.txt")).isEqualTo(Bench.COMMAND_LINE + "\n");
        assertThat(Programs.output("cloud-init", "schema", "--config-file", file))
                .startsWith("Valid");

        bench.write("user-data", "#cloud-config\n\n#bootcmd:\n#- [ls]\n");
        bench.flash();
        assertThat(Programs.output("cloud-init", "schema", "--config-file", file))
                .startsWith("Valid");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "# Nothing, and no line end",
                "---\n",
                "bootcmd:\ntimezone: UTC",
                "bootcmd: []\nhostname:\n",
                "bootcmd: [ls,\n  date]\n",
                "\"bootcmd\":\n- ls\n- |\n  date\nhostname: 'raspberrypi' # Stock.\n",
                "bootcmd:\r\n    - ls\r\n",
                "---\n  timezone: UTC\n...\n",
                "{\"bootcmd\": [\"ls\"], \"ssh_pwauth\": false}",
                "{}"
            })
    void everyLayoutGainsTheCommandAndLosesNothing(String body) throws IOException {
        bench.write("user-data", "#cloud-config\n" + body);
        Map<String, Object> expected = Objects.requireNonNullElse(new Yaml().load(body), new HashMap<>());
        List<Object> commands = new ArrayList<>(List.of(List.of("sh", Card.FIRST_BOOT, "start")));
        if (expected.get("bootcmd") instanceof List<?> own) {
            commands.addAll(own);
        }
        expected.putAll(Map.of("bootcmd", commands, "hostname", "007"));

        bench.flashAs("007");
        assertThat(new Yaml().<Object>load(bench.read("user-data"))).isEqualTo(expected);
        assertThat(bench.flash()).contains("was already");
    }

    @ParameterizedTest
    @ValueSource(strings = {"#!/bin/sh\n", "#cloud-config\npasswd: 'secret\n", "#cloud-config\nbootcmd: ls\n"})
    void whatCannotBeAddedToIsRefusedWithAWayRound(String text) throws IOException {
        bench.write("user-data", text);
        var before = Folders.snapshot(bench.boot);
        refuses(bench::flash, "--first-boot systemd");
        assertThat(Folders.snapshot(bench.boot)).isEqualTo(before);

        bench.flashing(1, bench.boot)
                .write(Optional.of(bench.nodePackage), Optional.empty(), Optional.of(Flashing.FirstBoot.SYSTEMD));
        assertThat(bench.read("user-data")).isEqualTo(text);
        assertThat(bench.read("cmdline.txt")).contains(Card.FIRST_BOOT);
    }

    @Test
    void aCardThatHasBootedGetsAWarning() throws IOException {
        bench.write("user-data", "#cloud-config\n");
        bench.write("cmdline.txt", "rootwait\n");
        bench.flash();

        assertThat(bench.warnings).singleElement().asString().contains("booted before");
    }
}
