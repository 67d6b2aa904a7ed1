package sparrow.node;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import sparrow.bundle.Assignment;
import sparrow.bundle.Bundle;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;
import sparrow.hardware.Bus;
import sparrow.hardware.DeviceException;
import sparrow.hardware.Hardware;
import sparrow.hardware.Machine;
import sparrow.hardware.Meter;
import sparrow.hardware.Probe;
import sparrow.hardware.Readings;
import sparrow.mqtt.Broker;
import sparrow.profile.Profiles;

/** {@code sparrow-node doctor}: tries all that a node depends on, a line for each, and says how to mend what fails. */
final class Doctor {
    private final Machine machine;
    private final PrintStream out;
    private int failures;

    /** Returns what it found, or throws what is wrong and how to mend it. */
    private interface Check {
        String run() throws DeviceException, IOException;
    }

    Doctor(Machine machine, PrintStream out) {
        this.machine = machine;
        this.out = out;
    }

    /** Whether all is well. A bundle that cannot be used is bad input, since nothing else can then be tried. */
    boolean examine(Path folder) {
        check("java", Doctor::java);
        Bundle bundle = Bundle.read(folder);
        Hardware hardware = bundle.hardware();
        check("bundle", () -> describe(bundle));
        check("password", () -> passwordPrivacy(folder.resolve(Bundle.PASSWORD_FILE)));
        for (Bus bus : hardware.buses()) {
            check("bus", () -> {
                machine.check(bus);
                return bus.device() + " is on, and " + System.getProperty("user.name") + " may use it";
            });
        }
        machine.prepare(hardware.buses());
        int at = bundle.assignment().firstAt();
        check(
                "sensor",
                () -> hardware.sensor()
                        .map(probe -> reading(probe, at))
                        .orElse(
                                bundle.assignment().share().rows().length == 0
                                        ? "none; the node only relays"
                                        : "none; the node replays the scenario's readings"));
        check("meter", () -> hardware.meter().map(this::power).orElse("none"));
        check("broker", () -> {
            Broker broker = bundle.access().toBroker();
            broker.check();
            return broker + " lets this node in";
        });
        out.println(failures == 0 ? "All is well." : failures + (failures == 1 ? " thing" : " things") + " to mend.");
        return failures == 0;
    }

    private void check(String subject, Check check) {
        try {
            out.printf("ok    %-9s %s%n", subject, check.run());
        } catch (DeviceException | IOException | EnvironmentException | BadInputException e) {
            failures++;
            out.printf("FAIL  %-9s %s%n", subject, e.getMessage());
        }
    }

    /** The launcher has already turned away a Java that is too old to get this far. */
    private static String java() {
        return Runtime.version() + " on " + System.getProperty("os.arch") + ", with up to "
                + (Runtime.getRuntime().maxMemory() >> 20) + " MB of heap";
    }

    private static String describe(Bundle bundle) {
        Assignment assignment = bundle.assignment();
        Profiles.radio(bundle.radio());
        Profiles.board(bundle.board());
        return "node " + assignment.id() + " in network " + bundle.access().network() + ": "
                + assignment.share().rows().length + " x " + assignment.share().unknowns() + ", links to "
                + assignment.neighbourIds() + ", algorithms "
                + assignment.algorithms().names();
    }

    private static String passwordPrivacy(Path file) throws IOException {
        if (Files.getPosixFilePermissions(file).contains(PosixFilePermission.OTHERS_READ)) {
            throw new EnvironmentException("every user may read it; run 'sudo chmod o-r " + file + "'");
        }
        return "other users cannot read it";
    }

    private String reading(Probe probe, int at) {
        Readings readings = probe.read(machine, at);
        if (readings.problem().isPresent()) {
            throw new EnvironmentException(readings.problem().get());
        }
        return probe.name() + " reads "
                + Arrays.stream(readings.values())
                        .mapToObj(value -> String.format(Locale.ROOT, "%.6g", value))
                        .collect(Collectors.joining(", "));
    }

    private String power(Meter meter) {
        try {
            return meter.name() + " reads " + meter.measure(machine);
        } catch (DeviceException e) {
            throw new EnvironmentException(meter.name() + ": " + e.getMessage(), e);
        }
    }
}
