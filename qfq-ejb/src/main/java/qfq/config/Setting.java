package qfq.config;

import java.util.regex.Pattern;
import qfq.error.DefinitionException;
import qfq.error.Position;

/** The settings that the engine reads, with their defaults and the values they take. */
public enum Setting {
  APP_TITLE("appTitle", "QFQ"),
  APP_VERSION("appVersion", "1"),
  CONTENT_SECURITY_POLICY("contentSecurityPolicy", "", "[ -~]*", "directives in ASCII"),
  DATE_FORMAT("dateFormat", "yyyy-mm-dd", "yyyy-mm-dd|dd\\.mm\\.yyyy", "yyyy-mm-dd or dd.mm.yyyy"),
  ESCAPE_TYPE_DEFAULT("escapeTypeDefault", "m", "[msdlL-]", "one of m s d l L -"),
  HTTP_ALLOWED_HOSTS("httpAllowedHosts", ""),
  HTTP_MAX_RESPONSE_BYTES("httpMaxResponseBytes", 10 * 1024 * 1024),
  INDEX_DATA("indexData", 1),
  INDEX_QFQ("indexQfq", "1", "1", "1: QFQ's own tables live in the data source jdbc/qfq"),
  MAX_JSON_DEPTH("maxJsonDepth", "64", "[1-9][0-9]?|[1-4][0-9]{2}", "a number from 1 to 499"),
  MAX_NESTING("maxNesting", "32", "[1-9][0-9]?|1[0-9]{2}", "a number from 1 to 199"),
  MAX_REQUEST_BYTES("maxRequestBytes", 10 * 1024 * 1024),
  MAX_REST_LIMIT("maxRestLimit", 10_000),
  REST_CORS_ORIGINS("restCorsOrigins", ""),
  MAX_SIPS_PER_SESSION("maxSipsPerSession", 100_000),
  MAX_SIPS_TOTAL("maxSipsTotal", 500_000),
  MAX_STATEMENT_SECONDS("maxStatementSeconds", 60),
  SESSION_TIMEOUT_SECONDS("sessionTimeoutSeconds", 7200),
  SQL_MODE(
      "sqlMode",
      "STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION",
      "(?i)(?!.*(NO_BACKSLASH_ESCAPES|ANSI|ORACLE|MSSQL|DB2|MAXDB|POSTGRESQL))[A-Z0-9_,]*",
      "a comma list of MariaDB modes, none of which changes how quotes are read"),
  TRUST_STORED_TEXT("trustStoredText", false);

  private final String key;
  private final String defaultValue;
  private final Pattern allowed;
  private final String expectation;

  Setting(String key, String defaultValue) {
    this(key, defaultValue, "(?s).*", "text");
  }

  Setting(String key, int defaultValue) {
    this(key, String.valueOf(defaultValue), "[1-9][0-9]{0,8}", "a whole number above 0");
  }

  Setting(String key, boolean defaultValue) {
    this(key, defaultValue ? "yes" : "no", "(?i)yes|no|true|false|on|off|1|0", "yes or no");
  }

  Setting(String key, String defaultValue, String allowed, String expectation) {
    this.key = key;
    this.defaultValue = defaultValue;
    this.allowed = Pattern.compile(allowed);
    this.expectation = expectation;
  }

  public String key() {
    return key;
  }

  public String defaultValue() {
    return defaultValue;
  }

  void check(String value, Position position) {
    if (!allowed.matcher(value).matches()) {
      throw new DefinitionException(
          position, key + " is \"" + value + "\", but must be " + expectation + ".");
    }
  }
}
