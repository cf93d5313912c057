package qfq.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The keys of the report language. */
enum Keyword {
  FORM("form", Place.ROOT),
  RECORD("r", Place.ROOT),
  RENDER("render", Place.ROOT),
  SQL_LOG("sqlLog", Place.ROOT),
  SQL_LOG_MODE("sqlLogMode", Place.ROOT),
  DEBUG("debugShowBodyText", Place.ROOT),
  DB_INDEX("dbIndex", Place.ANYWHERE),
  DB("db", Place.LEVEL),
  SQL("sql", Place.LEVEL),
  ALTSQL("altsql", Place.LEVEL),
  FUNCTION("function", Place.LEVEL),
  TWIG("twig", Place.LEVEL),
  CONTENT("content", Place.LEVEL),
  FSKIPWRAP("fskipwrap", Place.LEVEL),
  RBGD("rbgd", Place.LEVEL),
  SHEAD("shead", Place.WRAPPER),
  STAIL("stail", Place.WRAPPER),
  HEAD("head", Place.WRAPPER),
  TAIL("tail", Place.WRAPPER),
  ALTHEAD("althead", Place.WRAPPER),
  RBEG("rbeg", Place.WRAPPER),
  REND("rend", Place.WRAPPER),
  RENR("renr", Place.WRAPPER),
  RSEP("rsep", Place.WRAPPER),
  FBEG("fbeg", Place.WRAPPER),
  FEND("fend", Place.WRAPPER),
  FSEP("fsep", Place.WRAPPER),
  LBEG("lbeg", Place.WRAPPER),
  LEND("lend", Place.WRAPPER),
  LIBEG("libeg", Place.WRAPPER),
  LIEND("liend", Place.WRAPPER);

  /** Where a key may stand. A wrapper is a level's key whose value is markup. */
  enum Place {
    ROOT,
    ANYWHERE,
    LEVEL,
    WRAPPER
  }

  /** Keys of the original that have no meaning here. They are refused rather than printed. */
  static final Set<String> UNSUPPORTED = Set.of("file", "performanceReport", "fireIf", "fireSubIf");

  static final List<String> WORDS = Arrays.stream(values()).map(keyword -> keyword.word).toList();

  private final String word;
  private final Place place;

  Keyword(String word, Place place) {
    this.word = word;
    this.place = place;
  }

  static Optional<Keyword> of(String word) {
    return Arrays.stream(values()).filter(keyword -> keyword.word.equals(word)).findFirst();
  }

  String word() {
    return word;
  }

  Place place() {
    return place;
  }

  boolean isSql() {
    return this == SQL || this == ALTSQL;
  }
}
