package org.regretlab.internal.yaml;

import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.regretlab.api.InputException;
import org.regretlab.internal.yaml.Problems.Fault;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * A parsed YAML or JSON text.
 *
 * @param definitions the top-level keys that hold an anchor which some alias uses
 */
public record Document(Node root, Set<String> definitions) {
    public static final int MAX_DEPTH = 32;

    /** Keys, values and collections, with each alias counted as all that it stands for. */
    static final int MAX_VALUES = 1_500_000;

    private static final int LONGEST_QUOTE = 80;
    private static final Pattern LOOSE_TAB = Pattern.compile("(?<![\"'])\t|\t(?![\"'])");

    /**
     * Parses a text, whose lines {@code places} names.
     *
     * @throws InputException if it is not YAML. Lesser faults go to {@code problems}
     */
    public static Document parse(String text, IntFunction<Place> places, Problems problems) {
        String tidy = tidy(text);
        // The parser copies its buffer whenever a token outgrows it, which takes quadratic time on a long one.
        LoadSettings settings = LoadSettings.builder()
                .setBufferSize(tidy.length() + 2)
                .setCodePointLimit(Integer.MAX_VALUE)
                .build();
        try {
            return new TreeBuilder(new Parse(settings).parseString(tidy).iterator(), places, problems).document();
        } catch (MarkedYamlEngineException e) {
            int line = e.getProblemMark().map(Mark::getLine).orElse(0);
            throw problems.fatal(new Fault(places.apply(line + 1), "", explain(e, tidy, line)));
        } catch (ReaderException e) {
            int at = Math.max(0, tidy.indexOf(e.getCodePoint()));
            int line = (int) tidy.chars().limit(at).filter(c -> c == '\n').count();
            String message = String.format(
                    Locale.ROOT,
                    "the character U+%04X cannot be in YAML. Remove it, and save the file as plain text",
                    e.getCodePoint());
            throw problems.fatal(new Fault(places.apply(line + 1), "", message));
        } catch (YamlEngineException | IllegalArgumentException e) {
            if (e instanceof InputException reported) {
                throw reported;
            }
            throw problems.fatal(new Fault(places.apply(0), "", "not valid YAML: " + shortened(e.toString())));
        }
    }

    /** The path of a key under another. */
    public static String join(String path, String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    /** A user's text, cut and kept on one line for a message. */
    public static String shortened(String text) {
        return shortened(text, LONGEST_QUOTE);
    }

    public static String shortened(String text, int longest) {
        String start = text.length() > longest ? text.substring(0, longest) + "..." : text;
        return start.chars().anyMatch(Character::isISOControl) ? start.replaceAll("\\p{Cc}", " ") : start;
    }

    /** Turns into spaces the tabs that carry no meaning, which the parser would refuse, and no-break spaces. */
    private static String tidy(String text) {
        boolean json = text.stripLeading().startsWith("{");
        StringBuilder tidy = new StringBuilder(text.length());
        text.replace('\u00a0', ' ').lines().forEach(line -> {
            String content = line.stripLeading();
            int indent = json || content.isEmpty() || content.startsWith("#") ? 0 : line.length() - content.length();
            tidy.append(line, 0, indent);
            tidy.append(LOOSE_TAB.matcher(line.substring(indent)).replaceAll(" "))
                    .append('\n');
        });
        return tidy.toString();
    }

    private static String explain(MarkedYamlEngineException e, String text, int line) {
        String written = text.lines().skip(line).findFirst().orElse("");
        int indent = written.length() - written.stripLeading().length();
        if (written.substring(0, indent).contains("\t")) {
            return "this line is indented with a tab, which YAML does not allow. Indent with spaces";
        }
        String problem = shortened(String.valueOf(e.getProblem()));
        String remedy = "Check the indentation, the brackets and the quotes, and put a space after each colon";
        if (problem.contains("escape")) {
            remedy = "A backslash in double quotes is an escape: write a path with / or in single quotes";
        } else if (problem.contains("cannot start any token") && written.contains("[")) {
            remedy = "Quote a text that starts with that character, as in ['-', MM]";
        } else if (problem.contains("mapping values are not allowed")) {
            remedy = "Line this key up with its neighbours, and quote a text that holds a colon";
        }
        String opened = e.getContextMark()
                .filter(mark -> mark.getLine() != line && e.getContext() != null)
                .map(mark -> " (" + e.getContext() + " that starts on line " + (mark.getLine() + 1) + ")")
                .orElse("");
        return "not valid YAML: " + problem + opened + ". " + remedy;
    }
}
