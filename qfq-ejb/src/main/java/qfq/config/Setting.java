package qfq.config;

import java.util.regex.Pattern;
import qfq.error.DefinitionException;
import qfq.error.Position;

/** The settings that the engine reads, with their defaults and the values they take. */
public enum Setting {
  APP_TITLE("appTitle", "QFQ"),
  APP_VERSION("appVersion", "1"),
  AUTHENTICATE_ENABLE_BY("authenticateEnableBy", 86_400),
  CONTENT_SECURITY_POLICY("contentSecurityPolicy", "", "[ -~]*", "directives in ASCII"),
  DATE_FORMAT("dateFormat", "yyyy-mm-dd", "yyyy-mm-dd|dd\\.mm\\.yyyy", "yyyy-mm-dd or dd.mm.yyyy"),
  ESCAPE_TYPE_DEFAULT("escapeTypeDefault", "m", "[msdlL-]", "one of m s d l L -"),
  HSTS_SECONDS("hstsSeconds", "15552000", "[0-9]{1,9}", "a whole number"),
  EXEC_ALLOWED("execAllowed", ""),
  CRON_INTERVAL_SECONDS("cronIntervalSeconds", 60),
  CRON_URL_SECONDS("cronUrlSeconds", 300),
  CRON_FAILURE_MAIL_TO("cronFailureMailTo", ""),
  MAX_EXEC_SECONDS("maxExecSeconds", 30),
  MAIL_FROM("mailFrom", ""),
  MAIL_GIVE_UP_HOURS("mailGiveUpHours", "120", "[1-9][0-9]{0,4}", "a number from 1 to 99999"),
  REDIRECT_ALL_MAIL_TO("redirectAllMailTo", ""),
  SMTP_HOST("smtpHost", ""),
  SMTP_FINGERPRINT(
      "smtpFingerprint", "", "|(\\p{XDigit}{2}:?){32}", "the SHA-256 fingerprint of a certificate"),
  SMTP_TIMEOUT_SECONDS("smtpTimeoutSeconds", "600", "[1-9][0-9]{0,3}", "a number from 1 to 9999"),
  SMTP_PORT("smtpPort", "", "[0-9]{0,5}", "a port number"),
  SMTP_TLS(
      "smtpTls",
      "auto",
      "(?i)auto|starttls|ssl|none|yes|no|true|false|on|off|1|0",
      "auto, starttls, ssl or none"),
  HTTP_ALLOWED_HOSTS("httpAllowedHosts", ""),
  HTTP_MAX_RESPONSE_BYTES("httpMaxResponseBytes", 10 * 1024 * 1024),
  INDEX_DATA("indexData", 1),
  INDEX_QFQ("indexQfq", "1", "1", "1: QFQ's own tables live in the data source jdbc/qfq"),
  KEEP_HISTORY_VERSIONS("keepHistoryVersions", "0", "[0-9]{1,5}", "a number from 0 to 99999"),
  KEEP_MAIL_LOG_DAYS("keepMailLogDays", "0", "[0-9]{1,5}", "a number from 0 to 99999"),
  KEEP_SUBMIT_LOG_DAYS("keepSubmitLogDays", "0", "[0-9]{1,5}", "a number from 0 to 99999"),
  LDAP_AUTH_BASE_DN("ldapAuthBaseDn", ""),
  LDAP_AUTH_GROUPS("ldapAuthGroups", ""),
  LDAP_AUTH_GROUP_SEARCH(
      "ldapAuthGroupSearch", "", "|\\(.*\\?.*\\)", "a filter such as (member=?)"),
  LDAP_AUTH_NAME_ATTRIBUTE(
      "ldapAuthNameAttribute", "uid", "[A-Za-z][\\w-]*", "an attribute's name"),
  LDAP_AUTH_SEARCH("ldapAuthSearch", "(uid=?)", "\\(.*\\?.*\\)", "a filter such as (uid=?)"),
  LDAP_AUTH_SERVER("ldapAuthServer", ""),
  LDAP_START_TLS("ldapStartTls", false),
  LDAP_TIME_LIMIT("ldapTimeLimit", "3", "[1-9][0-9]{0,2}", "a number from 1 to 999"),
  LOG_FILES_KEPT("logFilesKept", "9", "[1-9][0-9]{0,2}", "a number from 1 to 999"),
  LOG_MAX_BYTES("logMaxBytes", 10 * 1024 * 1024),
  MAIL_LOG("mailLog", "logs/mail.log", LogFile.NAME, LogFile.EXPECTATION),
  MAX_ARCHIVE_ENTRIES("maxArchiveEntries", 10_000),
  MAX_FILE_SIZE(
      "maxFileSize", "100M", "(?i)[1-9][0-9]{0,8} ?[KMG]?B?", "a size such as 500k or 10M"),
  MAX_IMAGE_PIXELS("maxImagePixels", 65_000_000),
  MAX_PDF_PROCESSES("maxPdfProcesses", 2),
  MAX_PDF_SECONDS("maxPdfSeconds", 60),
  MAX_SPLIT_PAGES("maxSplitPages", 1000),
  MAX_STAGED_SIZE(
      "maxStagedSize", "10G", "(?i)[1-9][0-9]{0,8} ?[KMG]?B?", "a size such as 500M or 10G"),
  MAX_UNPACKED_SIZE(
      "maxUnpackedSize", "1G", "(?i)[1-9][0-9]{0,8} ?[KMG]?B?", "a size such as 500M or 1G"),
  MAX_JSON_DEPTH("maxJsonDepth", "64", "[1-9][0-9]?|[1-4][0-9]{2}", "a number from 1 to 499"),
  MAX_LEVEL_MEMORY(
      "maxLevelMemory", "", "(?i)|[1-9][0-9]{0,8} ?[KMG]?B?", "a size such as 200M or 1G"),
  MAX_NESTING("maxNesting", "32", "[1-9][0-9]?|1[0-9]{2}", "a number from 1 to 199"),
  MAX_REQUEST_BYTES("maxRequestBytes", 10 * 1024 * 1024),
  MAX_REST_LIMIT("maxRestLimit", 10_000),
  REST_CORS_ORIGINS("restCorsOrigins", ""),
  MAX_SEND_SECONDS("maxSendSeconds", 3600),
  MAX_SPOOL_SIZE(
      "maxSpoolSize", "2G", "(?i)[1-9][0-9]{0,8} ?[KMG]?B?", "a size such as 500M or 2G"),
  MAX_SIPS_PER_SESSION("maxSipsPerSession", 100_000),
  MAX_SIPS_TOTAL("maxSipsTotal", 500_000),
  MAX_STATEMENT_SECONDS("maxStatementSeconds", 60),
  OIDC_CLIENT_ID("oidcClientId", ""),
  OIDC_GROUPS("oidcGroups", ""),
  OIDC_GROUPS_CLAIM("oidcGroupsClaim", "groups"),
  OIDC_ISSUER(
      "oidcIssuer",
      "",
      "|https://[!-~]+|http://(127\\.0\\.0\\.1|localhost)(:[0-9]+)?(/[!-~]*)?",
      "an https URL"),
  OIDC_LABEL("oidcLabel", "Use single sign-on"),
  OIDC_NAME_CLAIM("oidcNameClaim", "preferred_username"),
  OIDC_REDIRECT_URL("oidcRedirectUrl", "", "|https?://[!-~]+", "a URL"),
  OIDC_SCOPE(
      "oidcScope", "openid profile email", "(.* )?openid( .*)?", "scopes that include openid"),
  PDF_CHROMIUM("pdfChromium", ""),
  PDF_ENGINE("pdfEngine", "builtin", "builtin|chromium", "builtin or chromium"),
  QFQ_LOG("qfqLog", "logs/qfq.log", LogFile.NAME, LogFile.EXPECTATION),
  SECURITY_ATTACK_DELAY("securityAttackDelaySeconds", "5", "[0-9]{1,2}", "a number from 0 to 99"),
  SECURITY_FAILED_AUTH_DELAY("securityFailedAuthDelay", "3", "[0-9]{1,2}", "a number from 0 to 99"),
  SECURITY_GET_MAX_LENGTH("securityGetMaxLength", 50),
  SECURITY_SHOW_MESSAGE("securityShowMessage", true),
  SECURITY_VARS_HONEYPOT(
      "securityVarsHoneypot", "email,username,password", "[\\w, -]*", "a comma list of names"),
  MAX_ANONYMOUS_SESSIONS("maxAnonymousSessions", 10_000),
  FORM_RESUME_SECONDS("formResumeSeconds", "604800", "[0-9]{1,9}", "a whole number"),
  SESSION_TIMEOUT_SECONDS("sessionTimeoutSeconds", 7200),
  SIGN_IN_LOCK_SECONDS("signInLockSeconds", 900),
  SIGN_IN_MAX_FAILURES("signInMaxFailures", 10),
  SQL_LOG("sqlLog", "logs/sql.log", LogFile.NAME, LogFile.EXPECTATION),
  SQL_LOG_MODE("sqlLogMode", "modify", "all|modify|error|none", "all, modify, error or none"),
  SQL_MODE(
      "sqlMode",
      "STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION",
      "(?i)(?!.*(NO_BACKSLASH_ESCAPES|ANSI|ORACLE|MSSQL|DB2|MAXDB|POSTGRESQL))[A-Z0-9_,]*",
      "a comma list of MariaDB modes, none of which changes how quotes are read"),
  STRICT_STORED_TEXT("strictStoredText", false),
  UPLOAD_KEEP_SECONDS("uploadKeepSeconds", 86_400),
  TRACKING_PARAMETERS("trackingParameters", "", "[\\w*., -]*", "a comma list of names"),
  TRUSTED_PROXIES("trustedProxies", ""),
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
