package sparrow.control;

import java.io.IOException;

/** The one file in which a node keeps its readings. A failure's message names the file and the cause. */
public interface CardFile {
    /** For a node that does not outlive its gateway. */
    CardFile NONE = new CardFile() {
        @Override
        public byte[] read() {
            return new byte[0];
        }

        @Override
        public void append(byte[] bytes) {}

        @Override
        public void replace(byte[] bytes) {}
    };

    /** Empty if it was never written. */
    byte[] read() throws IOException;

    /** A power cut may leave any first part of the bytes. */
    void append(byte[] bytes) throws IOException;

    /** A power cut leaves the old contents or the new. */
    void replace(byte[] bytes) throws IOException;
}
