package org.regretlab.testing;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** DuckDB, as a reader that knows nothing of this project. */
public final class Duck {
    public static final List<String> TABLES =
            List.of("runs", "scenarios", "curves", "summary", "comparisons", "scaling");

    private static final Connection CONNECTION = connect();

    private Duck() {}

    /** A table's folder, for a FROM clause. */
    public static String from(Path folder, String table) {
        return "read_parquet('" + folder.resolve(table) + "/*.parquet')";
    }

    /** Every row of a table, in an order that depends on its values alone, and without its timings. */
    public static List<Map<String, Object>> table(Path folder, String table) {
        return rows("select columns(c -> c not like '%seconds%') from " + from(folder, table) + " order by all");
    }

    public static List<Map<String, Object>> rows(String query) {
        try (Statement statement = CONNECTION.createStatement();
                ResultSet answer = statement.executeQuery(query)) {
            List<Map<String, Object>> rows = new ArrayList<>();
            while (answer.next()) {
                Map<String, Object> row = new LinkedHashMap<>();
                for (int i = 1; i <= answer.getMetaData().getColumnCount(); i++) {
                    row.put(answer.getMetaData().getColumnLabel(i), answer.getObject(i));
                }
                rows.add(row);
            }
            return rows;
        } catch (SQLException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    /** The first column of an answer. */
    public static List<Object> column(String query) {
        return rows(query).stream().map(row -> row.values().iterator().next()).toList();
    }

    private static Connection connect() {
        Properties offline = new Properties();
        offline.setProperty("autoinstall_known_extensions", "false");
        try {
            return DriverManager.getConnection("jdbc:duckdb:", offline);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
