package org.regretlab.internal.plot;

import java.util.List;

/** One plot of a figure. */
public abstract sealed class Panel permits LinePanel, DotPanel, HeatPanel {
    private final String title;
    private String subtitle = "";

    Panel(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    /** Sets a line to go under the title. */
    public void subtitle(String text) {
        subtitle = text;
    }

    String subtitle() {
        return subtitle;
    }

    /** Without the title, for a panel of this width. */
    double height(double width) {
        return Frame.FOOT + Math.min(0.62 * width, 165);
    }

    /** What the legend must explain, for a panel of this width. */
    abstract List<Style> legend(double width);

    /** Adds a row for each value that it shows. */
    abstract void tabulate(FigureNumbers numbers);

    /** Draws inside the box, and returns where the data went. */
    abstract Box draw(Drawing drawing, Box box);
}
