package qfq.account;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.sql.Databases;
import qfq.sql.Rows;
import qfq.sql.Sql;
import qfq.store.Visit;
import qfq.text.Passwords;

/**
 * A report's word that the visitor is this user, with what is to become of the account.
 *
 * @param data columns of {@code fe_users}, for an account that is created or updated
 * @param features by their names; a switch has the value 1
 */
public record Authentication(
    String username, Map<String, String> data, Map<String, String> features, Position position) {
  private static final List<String> FEATURES =
      List.of("create", "unlock", "update", "activate", "enableUntil", "enableBy", "storage");
  private static final Set<String> FIXED_COLUMNS = Set.of("uid", "username", "deleted");

  private record Found(long uid, boolean disabled, long start, long end) {}

  public Authentication {
    for (String feature : features.keySet()) {
      if (!FEATURES.contains(feature)) {
        throw new DefinitionException(
            position, Spelling.unknown("authentication feature", feature, FEATURES));
      }
    }
  }

  /** Whether the user could sign in, once the features have done their work. Changes nothing. */
  public AccountState state(Visit visit) {
    requireColumns(visit);
    return stateOf(find(visit), visit);
  }

  /** Whether the visitor is signed in as this user already. */
  public boolean isFor(Visit visit) {
    return find(visit).filter(account -> account.uid() == visit.visitor().uid()).isPresent();
  }

  /** Makes the changes. Returns the account's uid, or empty if the user cannot sign in. */
  public Optional<Long> apply(Visit visit) {
    Optional<Found> found = find(visit);
    if (stateOf(found, visit) != AccountState.OK) {
      return Optional.empty();
    }
    Map<String, String> changes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    if (found.isEmpty() || has("update")) {
      changes.putAll(data);
      changes.computeIfPresent(
          "password",
          (unused, typed) ->
              typed.isEmpty() || typed.startsWith("$argon2") ? typed : Passwords.hash(typed));
    }
    if (found.isEmpty()) {
      changes.putAll(
          Map.of(
              "username",
              username,
              "crdate",
              String.valueOf(now()),
              "pid",
              features.getOrDefault("storage", "0")));
    } else if (found.get().disabled()) {
      changes.put("disable", "0");
    }
    found
        .filter(account -> account.start() > now())
        .ifPresent(unused -> changes.put("starttime", String.valueOf(now())));
    if (found.map(this::needsNewEnd).orElse(has("enableUntil") || has("enableBy"))) {
      changes.put("endtime", String.valueOf(newEnd(visit.settings())));
    }
    if (!changes.isEmpty()) {
      write(changes, found, visit);
    }
    return find(visit).map(Found::uid);
  }

  private AccountState stateOf(Optional<Found> found, Visit visit) {
    boolean endsInTime = newEnd(visit.settings()) > now();
    if (found.isEmpty()) {
      if (!has("create") || username.isEmpty()) {
        return AccountState.NOT_FOUND;
      }
      return endsInTime ? AccountState.OK : AccountState.EXPIRED;
    }
    Found account = found.get();
    return AccountState.of(
        account.disabled() && !has("unlock"),
        activates() ? 0 : account.start(),
        needsNewEnd(account) ? newEnd(visit.settings()) : account.end(),
        now());
  }

  private boolean activates() {
    return has("activate") || has("enableUntil") || has("enableBy");
  }

  /** An account that is in use keeps its end, which may be "never". */
  private boolean needsNewEnd(Found account) {
    return activates()
        && AccountState.of(false, account.start(), account.end(), now()) != AccountState.OK;
  }

  private long newEnd(Settings settings) {
    return has("enableUntil")
        ? Validity.until(features.getOrDefault("enableUntil", ""), position)
        : now()
            + Validity.seconds(
                has("enableBy")
                    ? features.getOrDefault("enableBy", "")
                    : settings.text(Setting.AUTHENTICATE_ENABLE_BY),
                position);
  }

  private void write(Map<String, String> changes, Optional<Found> found, Visit visit) {
    String assignments =
        changes.entrySet().stream()
            .map(change -> Sql.name(change.getKey()) + " = " + Sql.literal(change.getValue()))
            .collect(Collectors.joining(", "));
    String statement =
        found
            .map(account -> "UPDATE fe_users SET " + assignments + " WHERE uid = " + account.uid())
            .orElse("INSERT INTO fe_users SET " + assignments);
    visit.sql().update(Databases.PRIMARY, Sql.of(statement, position));
  }

  private Optional<Found> find(Visit visit) {
    Sql query =
        Sql.filled(
            "SELECT uid, disable, starttime, endtime FROM fe_users WHERE username = %s AND BINARY LOWER(username) = LOWER(%1$s) AND username <> '' AND deleted = 0 ORDER BY uid LIMIT 1",
            position, username);
    return visit.sql().query(Databases.PRIMARY, query).stream()
        .findFirst()
        .map(
            row ->
                new Found(
                    number(row, "uid"),
                    number(row, "disable") != 0,
                    number(row, "starttime"),
                    number(row, "endtime")));
  }

  private void requireColumns(Visit visit) {
    if (data.isEmpty()) {
      return;
    }
    try (Rows none =
        visit
            .sql()
            .execute(Databases.PRIMARY, Sql.of("SELECT * FROM fe_users LIMIT 0", position))) {
      List<String> columns =
          none.labels().stream().filter(column -> !FIXED_COLUMNS.contains(column)).toList();
      for (String column : data.keySet()) {
        if (!columns.contains(column)) {
          throw new DefinitionException(
              position, Spelling.unknown("column of user data", column, columns));
        }
      }
    }
  }

  private boolean has(String feature) {
    return !Set.of("", "0").contains(features.getOrDefault(feature, ""));
  }

  private static long number(Map<String, @Nullable String> row, String column) {
    return Long.parseLong(Objects.requireNonNullElse(row.get(column), "0"));
  }

  private static long now() {
    return Instant.now().getEpochSecond();
  }
}
