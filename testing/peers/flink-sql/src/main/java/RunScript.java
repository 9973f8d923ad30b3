import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.api.TableResult;
import org.apache.flink.types.Row;

/**
 * Runs a file of Flink SQL, with all its queries at once. Each change of a result is a line with
 * tabs: the query's number, the kind of change, such as +I, and the columns.
 */
final class RunScript {
  /** The SQL client's own statement, which a TableEnvironment does not take. */
  private static final Pattern SET = Pattern.compile("SET '(.*)' = '(.*)'");

  private static final PrintStream OUT = new PrintStream(System.out, true, StandardCharsets.UTF_8);

  public static void main(String[] args) throws Exception {
    Configuration settings = new Configuration();
    List<String> statements = new ArrayList<>();
    for (String statement : Files.readString(Path.of(args[0])).split(";\\s*\n")) {
      Matcher set = SET.matcher(statement);
      if (set.matches()) {
        settings.setString(set.group(1), set.group(2));
      } else {
        statements.add(statement);
      }
    }
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          failure.printStackTrace();
          Runtime.getRuntime().halt(1);
        });
    TableEnvironment tables = TableEnvironment.create(settings);
    List<Thread> queries = new ArrayList<>();
    for (String statement : statements) {
      TableResult result = tables.executeSql(statement);
      if (result.getJobClient().isPresent()) {
        int query = queries.size();
        queries.add(new Thread(() -> result.collect().forEachRemaining(row -> print(query, row))));
        queries.get(query).start();
      }
    }
    for (Thread query : queries) {
      query.join();
    }
    Runtime.getRuntime().halt(0);
  }

  private static void print(int query, Row row) {
    StringJoiner line = new StringJoiner("\t").add("" + query).add(row.getKind().shortString());
    for (int i = 0; i < row.getArity(); i++) {
      line.add(String.valueOf(row.getField(i)));
    }
    OUT.println(line);
  }
}
