package org.regretlab.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.regretlab.api.InputException;
import org.regretlab.internal.engine.Query;
import org.regretlab.internal.engine.Sessions;
import org.regretlab.internal.print.Format;
import org.regretlab.internal.print.RowPrinter;
import org.regretlab.internal.store.ResultFolder;
import org.regretlab.internal.text.OneLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sql", description = "Query a result folder in Spark SQL, with every table registered by its name.")
@SuppressWarnings("NullAway.Init")
final class SqlCommand extends FolderCommand implements Runnable {
    private static final Pattern NAMED_FOLDER = Pattern.compile("([a-zA-Z]\\w*)=(.+)");

    @Parameters(
            index = "1",
            paramLabel = "QUERY",
            description = "Such as 'select label, avg(regret) from runs group by label'.")
    String query;

    @Option(names = "--format", description = "table (the default), csv, json, latex or markdown.")
    Format format = Format.TABLE;

    @Option(
            names = "--with",
            paramLabel = "NAME=DIR",
            description = "A further folder, whose tables are NAME_runs, NAME_summary and so on. Repeatable.")
    List<String> others = new ArrayList<>();

    @Override
    public void run() {
        Map<String, ResultFolder> folders = new LinkedHashMap<>();
        folders.put("", openFolder());
        for (String other : others) {
            Matcher named = NAMED_FOLDER.matcher(other);
            if (!named.matches()) {
                throw new InputException("--with " + OneLine.of(other) + ": expected NAME=DIR, as in --with old=out/a."
                        + " A name is a letter, and then letters, digits and _");
            }
            String name = named.group(1).toLowerCase(Locale.ROOT);
            if (folders.put(name + "_", open(named.group(2))) != null) {
                throw new InputException("--with names two folders '" + name + "'. Give each a name of its own");
            }
        }
        try (Sessions session = Sessions.open(null, verbose())) {
            Query answer = new Query(session, folders, query);
            try (RowPrinter printer = format.open(out(), answer.columns())) {
                answer.forEach(printer::print);
            }
        }
    }
}
