package org.regretlab.internal.plot;

import java.util.regex.Pattern;

/** Makes text safe in the content and the quoted attributes of HTML and SVG. */
public final class Markup {
    /** What XML cannot hold even when escaped. */
    private static final Pattern FORBIDDEN = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n]]");

    private Markup() {}

    public static String escape(String text) {
        return FORBIDDEN
                .matcher(text)
                .replaceAll(" ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
