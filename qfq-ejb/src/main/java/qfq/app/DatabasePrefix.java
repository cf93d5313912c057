package qfq.app;

import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Takes a database's name off the tables that a script qualifies with it. A table or an alias may
 * have that name too, so it goes only where what follows cannot be a column.
 */
final class DatabasePrefix {
  private static final Pattern CREATED =
      Pattern.compile(
          "(?i)\\b(?:TABLE|VIEW|FUNCTION|PROCEDURE)\\s+(?:IF\\s+NOT\\s+EXISTS\\s+)?(?:`?[\\w$]+`?\\.)?`?([\\w$]+)");

  private final String database;
  private final Pattern qualified;
  private final Set<String> created;

  DatabasePrefix(String database, String script) {
    this.database = database.toLowerCase(Locale.ROOT);
    qualified =
        Pattern.compile(
            "(\\b(?i:FROM|JOIN|TABLES?|INTO|UPDATE|VIEW|REFERENCES|EXISTS|CALL)[\\s(]+)?(?<![\\w$.`@])(?:%s|`%<s`)\\.(?=(`[^`]+`|[\\w$]+)(\\.)?)"
                .formatted(Pattern.quote(database)));
    created =
        CREATED
            .matcher(script)
            .results()
            .map(name -> name.group(1).toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
  }

  String removedFrom(String code) {
    return qualified.matcher(code).replaceAll(found -> Matcher.quoteReplacement(kept(found)));
  }

  private String kept(MatchResult found) {
    if (found.group(1) != null) {
      return found.group(1);
    }
    String name = found.group(2).replace("`", "").toLowerCase(Locale.ROOT);
    boolean isTable =
        found.group(3) != null || (created.contains(name) && !created.contains(database));
    return isTable ? "" : found.group();
  }
}
