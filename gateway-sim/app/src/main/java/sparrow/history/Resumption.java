package sparrow.history;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Deployment;
import sparrow.failure.BadInputException;
import sparrow.history.TableFile.Mark;
import sparrow.result.OutputFolder;

/**
 * Where a gateway begins, given what its folder holds. Finding that out changes nothing.
 *
 * @param checkpoint with the network as it is now
 * @param isDraft whether the checkpoint is the draft that a kill left
 * @param finishedRun the result that the checkpoint was made from, if the folder had none
 * @param toSetAside the files of an earlier result, which the first solve moves out of the way
 */
record Resumption(
        Checkpoint checkpoint, boolean isDraft, @Nullable FinishedRun finishedRun, List<String> toSetAside) {
    static Resumption afresh(NetworkId network, List<String> toSetAside) {
        return new Resumption(Checkpoint.empty(network), false, null, toSetAside);
    }

    /** Refuses a folder in which the files that are present are anything but this network's history. */
    static Resumption in(Path folder, List<String> present, NetworkId network, History.Setup setup) {
        try {
            Optional<Checkpoint> draft = Optional.empty();
            FinishedRun finished = null;
            Checkpoint stored;
            if (present.contains(Checkpoint.FILE)) {
                draft = committedDraft(folder, setup.deployment());
                stored = draft.orElse(Checkpoint.read(folder.resolve(Checkpoint.FILE), setup.deployment()));
            } else if (present.contains("result.json")) {
                finished = new FinishedRun(folder);
                if (finished.solvedNothing()) {
                    return afresh(network, List.of());
                } else if (finished.wasSimulated()) {
                    throw refusal(folder + " holds a simulated run, not a gateway's history");
                }
                stored = finished.checkpoint(network, setup);
            } else {
                throw refusal(folder.resolve(present.get(0)) + " already exists");
            }
            stored.network().differenceFrom(network).ifPresent(difference -> {
                throw refusal(folder + " holds the history of another network: " + difference);
            });
            Checkpoint now = stored.with(network, stored.marks());
            now.tally(); // So that a damaged figure is found before anything is written.
            return new Resumption(now, draft.isPresent(), finished, List.of());
        } catch (NoSuchFileException e) {
            throw refusal("cannot go on with the result in " + folder + ": " + e.getFile() + " is missing");
        } catch (IOException e) {
            throw refusal("cannot go on with the result in " + folder + ": " + OutputFolder.reason(e));
        } catch (IllegalArgumentException e) {
            throw refusal("cannot go on with the result in " + folder + ": " + e.getMessage());
        }
    }

    private static Optional<Checkpoint> committedDraft(Path folder, Deployment now) {
        try {
            Checkpoint draft = Checkpoint.read(Disk.draft(folder.resolve(Checkpoint.FILE)), now);
            Mark solves = draft.marks().get(Table.SOLVES);
            return solves != null && new TableFile(folder.resolve(Table.SOLVES)).reaches(solves)
                    ? Optional.of(draft)
                    : Optional.empty();
        } catch (IOException | IllegalArgumentException e) {
            return Optional.empty(); // There is none, or the kill came while it was being written.
        }
    }

    private static BadInputException refusal(String why) {
        return new BadInputException(why + "; choose another --out, or add --force to set it aside and begin afresh");
    }
}
