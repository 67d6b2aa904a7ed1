package sparrow.control;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A node's timetable and readings, in memory and on its card. A reading is one short append, and the file is written
 * anew only now and then. A card that fails costs a fault, and memory serves meanwhile.
 *
 * <p>The file is a run of records, each a length and a checked message: the timetable, and then the readings.
 */
final class ReadingStore {
    private static final RecordFormat<Record> FORMAT =
            new RecordFormat<>(1, List.of(Timetable.class, StoredReading.class));

    /** The file is written anew once it has this many records that are no longer needed, beyond those that are. */
    private static final int MOST_SPARE_RECORDS = 1440;

    /** Readings that come faster than this are written together. */
    private static final long WRITE_PAUSE_MILLIS = 500;

    private final CardFile card;
    private final ByteArrayOutputStream unwritten = new ByteArrayOutputStream();
    private final List<StoredReading> readings = new ArrayList<>();
    private Timetable timetable = Timetable.NONE;
    private long writtenMillis = Long.MIN_VALUE;
    private int recordsOnCard;
    private boolean cardIsBehind;
    private String writeFault = "";
    private String readFault = "";

    ReadingStore(CardFile card) {
        this.card = card;
        try {
            load(card.read());
        } catch (IOException e) {
            readFault = "its stored readings are lost: " + e.getMessage();
            cardIsBehind = true;
        }
    }

    Timetable timetable() {
        return timetable;
    }

    /** In the order of their taking. A change reaches the card with the next {@link #rewrite}. */
    List<StoredReading> readings() {
        return readings;
    }

    /** Why the card cannot be written, and what was wrong with it at the start; either may be empty. */
    Stream<String> faults() {
        return Stream.of(writeFault, readFault);
    }

    /** What was wrong at the start is in the gateway's history now. */
    void forgetReadFault() {
        readFault = "";
    }

    void setTimetable(Timetable other) {
        timetable = other;
        rewrite();
    }

    void add(StoredReading reading) {
        if (readings.size() >= Timetable.MOST_READINGS) {
            readings.remove(0);
        }
        readings.add(reading);
        unwritten.writeBytes(record(reading));
        recordsOnCard++;
        if (reading.uptimeMillis() < writtenMillis + WRITE_PAUSE_MILLIS) {
            return;
        }
        writtenMillis = reading.uptimeMillis();
        if (cardIsBehind || recordsOnCard > 2 * readings.size() + MOST_SPARE_RECORDS) {
            rewrite();
            return;
        }
        try {
            card.append(unwritten.toByteArray());
            unwritten.reset();
        } catch (IOException e) {
            failed(e);
        }
    }

    void rewrite() {
        unwritten.reset();
        var bytes = new ByteArrayOutputStream();
        bytes.writeBytes(record(timetable));
        readings.forEach(reading -> bytes.writeBytes(record(reading)));
        try {
            card.replace(bytes.toByteArray());
            recordsOnCard = readings.size();
            cardIsBehind = false;
            writeFault = "";
        } catch (IOException e) {
            failed(e);
        }
    }

    private void failed(IOException cause) {
        unwritten.reset();
        cardIsBehind = true;
        writeFault = "its readings would not survive a restart, since they cannot be stored: " + cause.getMessage();
    }

    /** Takes every sound record, looking for the next one a byte at a time after any damage. */
    private void load(byte[] file) {
        ByteBuffer lengths = ByteBuffer.wrap(file);
        int soundBytes = 0;
        int lastEnd = 0;
        for (int start = 0; start + Short.BYTES < file.length; start++) {
            int body = start + Short.BYTES;
            int end = body + Short.toUnsignedInt(lengths.getShort(start));
            Record sound = end <= file.length && file[body] == FORMAT.version()
                    ? FORMAT.decode(Arrays.copyOfRange(file, body, end)).orElse(null)
                    : null;
            if (sound instanceof Timetable stored) {
                timetable = stored;
            } else if (sound instanceof StoredReading reading) {
                readings.add(reading);
            }
            if (sound != null) {
                soundBytes += end - start;
                lastEnd = end;
                start = end - 1;
            }
        }
        recordsOnCard = readings.size();
        cardIsBehind = soundBytes < file.length;
        // A power cut leaves only the last record unfinished, and that is no fault of the card's.
        int tail = file.length - lastEnd;
        boolean torn = lastEnd > 0
                && soundBytes == lastEnd
                && (tail < Short.BYTES || tail < Short.BYTES + Short.toUnsignedInt(lengths.getShort(lastEnd)));
        if (cardIsBehind && !torn) {
            readFault = "its store of readings was damaged, and " + readings.size() + " could be read";
        }
    }

    private static byte[] record(Record value) {
        byte[] body = FORMAT.encode(value);
        return ByteBuffer.allocate(Short.BYTES + body.length)
                .putShort((short) body.length)
                .put(body)
                .array();
    }
}
