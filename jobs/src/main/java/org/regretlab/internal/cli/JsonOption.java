package org.regretlab.internal.cli;

import picocli.CommandLine.Option;

/** {@code --format}, for the commands whose result is no table. */
final class JsonOption {
    private enum Form {
        TEXT,
        JSON
    }

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (the default), or json: one object, for programs.")
    private Form form = Form.TEXT;

    boolean chosen() {
        return form == Form.JSON;
    }
}
