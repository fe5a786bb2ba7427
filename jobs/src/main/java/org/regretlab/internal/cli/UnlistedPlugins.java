package org.regretlab.internal.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.regretlab.api.Component;
import org.regretlab.internal.catalog.Catalog;

/** Finds the plugins in {@code --jars} that cannot be loaded, since their jar has no services file for them. */
final class UnlistedPlugins {
    private static final List<Class<? extends Component>> KINDS = Catalog.SERVICES;

    /** A larger jar is a library, such as a cloud's SDK, and reading it through would delay every command. */
    private static final int MOST_ENTRIES = 10_000;

    private UnlistedPlugins() {}

    /** One for each services file that is missing. The launcher names the jars in a property, and Spark gives them a loader. */
    static List<String> warnings() {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        Stream<String> launched =
                Stream.of(System.getProperty("regretlab.jars", "").split(File.pathSeparator, -1));
        Stream<String> submitted = loader instanceof URLClassLoader jars
                ? Stream.of(jars.getURLs()).map(UnlistedPlugins::path)
                : Stream.empty();
        return Stream.concat(launched, submitted)
                .filter(jar -> !jar.isEmpty())
                .distinct()
                .flatMap(jar -> warnings(jar, loader).stream())
                .toList();
    }

    private static String path(URL jar) {
        return URLDecoder.decode(
                jar.getPath().replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
    }

    private static List<String> warnings(String jar, ClassLoader loader) {
        List<String> warnings = new ArrayList<>();
        try (ZipFile zip = new ZipFile(jar)) {
            List<Class<?>> classes = zip.size() > MOST_ENTRIES ? List.of() : usersOfTheApi(zip, loader);
            for (Class<?> kind : KINDS) {
                String listing = "META-INF/services/" + kind.getName();
                List<String> plugins = classes.stream()
                        .filter(kind::isAssignableFrom)
                        .map(Class::getName)
                        .toList();
                if (!plugins.isEmpty() && zip.getEntry(listing) == null) {
                    warnings.add(jar + " has no file " + listing + ", so its " + kind.getSimpleName()
                            + " classes are not loaded. Add that file to the jar, with a line for each: "
                            + String.join(", ", plugins));
                }
            }
        } catch (IOException notAJar) {
            // Then it has no classes to speak of.
        }
        return warnings;
    }

    /** The public, concrete classes that name a type of the API, the product's own aside. None is initialised. */
    private static List<Class<?>> usersOfTheApi(ZipFile jar, ClassLoader loader) throws IOException {
        List<Class<?>> classes = new ArrayList<>();
        for (ZipEntry entry : Collections.list(jar.entries())) {
            String name = entry.getName();
            if (!name.endsWith(".class") || name.matches("org/regretlab/(api|internal|shaded)/.*")) {
                continue;
            }
            try (InputStream in = jar.getInputStream(entry)) {
                if (new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).contains("org/regretlab/api/")) {
                    Class<?> type =
                            Class.forName(name.replaceFirst("\\.class$", "").replace('/', '.'), false, loader);
                    if (Modifier.isPublic(type.getModifiers()) && !Modifier.isAbstract(type.getModifiers())) {
                        classes.add(type);
                    }
                }
            } catch (ClassNotFoundException | LinkageError unloadable) {
                // Listing it would not help.
            }
        }
        return classes;
    }
}
