package org.regretlab.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Standard output whose faults stop the command. {@code System.out} and {@code PrintWriter} would hide them. */
final class StandardOutput extends OutputStream {
    /** The other end of a pipe has all it wants, as with {@code | head}. */
    static final class ReaderLeft extends UncheckedIOException {
        private static final long serialVersionUID = 1L;

        ReaderLeft(IOException cause) {
            super(cause);
        }
    }

    private final OutputStream target = new FileOutputStream(FileDescriptor.out);
    private boolean broken;

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        if (broken) {
            return;
        }
        try {
            target.write(bytes, offset, length);
        } catch (IOException e) {
            broken = true;
            throw String.valueOf(e.getMessage()).contains("Broken pipe")
                    ? new ReaderLeft(e)
                    : new UncheckedIOException("Cannot write to standard output: " + e.getMessage(), e);
        }
    }
}
