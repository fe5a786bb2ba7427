package org.regretlab.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.InputException;
import org.regretlab.api.Parameter;
import org.regretlab.internal.filter.SpectralFilters;
import org.regretlab.internal.print.Format;
import org.regretlab.internal.print.RowPrinter;
import org.regretlab.internal.report.FilterFigure;
import org.regretlab.internal.sweep.read.Declarations;
import org.regretlab.internal.world.Limits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "filters", sortOptions = false, description = "Print the top eigenpairs of OSC's Hankel matrix.")
final class FiltersCommand extends Subcommand implements Runnable {
    @Option(names = "--gamma", required = true, paramLabel = "G", description = "The stability margin, in (0, 1).")
    private String gamma = "";

    @Option(names = "--m", required = true, paramLabel = "M", description = "The length of each filter.")
    private String m = "";

    @Option(names = "--h", required = true, paramLabel = "H", description = "The number of filters, at most M.")
    private String h = "";

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "csv (the default), json, table, latex or markdown.")
    private Format format = Format.CSV;

    @Option(names = "--plot", paramLabel = "FILE", description = "Also draw the filters, to a .svg, .pdf or .png file.")
    private @Nullable Path plot;

    @Override
    public void run() {
        double margin = Declarations.number(
                "--gamma", gamma, Parameter.number("gamma", "").above(0).below(1));
        int length = (int) Declarations.number(
                "--m", m, Parameter.integer("m", "").atLeast(1).atMost(Limits.MEMORY));
        int wanted = (int) Declarations.number(
                "--h", h, Parameter.integer("h", "").atLeast(1).atMost(Limits.MEMORY));
        if (wanted > length) {
            throw new InputException("--h: there are only " + length + " filters of length " + length + ", not "
                    + wanted + ". Give an h of at most m");
        }
        SpectralFilters filters = SpectralFilters.hankel(margin, length, wanted);
        if (filters.count() < wanted) {
            warn("only " + filters.count() + " of the " + wanted
                    + " filters are kept. The other eigenvalues are under 1e-28 of the largest");
        }
        if (plot != null) {
            new PlotFile(plot).write(FilterFigure.of(filters, margin), this::warn);
        }
        print(filters, length);
    }

    /** JSON has an object a filter. The flat formats have a row for each entry, which no spreadsheet's width limits. */
    private void print(SpectralFilters filters, int length) {
        boolean whole = format == Format.JSON;
        List<String> columns = whole ? List.of("index", "sigma", "phi") : List.of("index", "sigma", "lag", "phi");
        try (RowPrinter printer = format.open(out(), columns)) {
            for (int i = 0; i < filters.count(); i++) {
                double[] phi = filters.phi(i);
                if (whole) {
                    printer.print(List.of(i + 1, filters.sigma(i), phi));
                    continue;
                }
                for (int j = 0; j < length; j++) {
                    printer.print(List.of(i + 1, filters.sigma(i), j + 1, phi[j]));
                }
            }
        }
    }
}
