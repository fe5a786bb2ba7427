package org.regretlab.internal.text;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes JSON with all digits. The infinities become strings, and NaN becomes null. */
public final class Json {
    private Json() {}

    /** One line for null, a number, a boolean, a map, an iterable or a double array; anything else is a string. */
    public static String of(@Nullable Object value) {
        StringBuilder json = new StringBuilder();
        append(json, value);
        return json.toString();
    }

    private static void append(StringBuilder json, @Nullable Object value) {
        if (value == null || (value instanceof Number number && Double.isNaN(number.doubleValue()))) {
            json.append("null");
        } else if (value instanceof Boolean || (value instanceof Number n && Double.isFinite(n.doubleValue()))) {
            json.append(value);
        } else if (value instanceof Map<?, ?> map) {
            String separator = "";
            json.append('{');
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                quote(json.append(separator), String.valueOf(entry.getKey()));
                append(json.append(':'), entry.getValue());
                separator = ",";
            }
            json.append('}');
        } else if (value instanceof Iterable<?> items) {
            String separator = "";
            json.append('[');
            for (Object item : items) {
                append(json.append(separator), item);
                separator = ",";
            }
            json.append(']');
        } else if (value instanceof double[] numbers) {
            append(json, Arrays.stream(numbers).boxed().toList());
        } else {
            quote(json, value.toString());
        }
    }

    private static void quote(StringBuilder json, String text) {
        json.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                json.append('\\').append(c);
            } else if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
                json.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                json.append(c);
            }
        }
        json.append('"');
    }
}
