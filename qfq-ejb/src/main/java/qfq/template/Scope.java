package qfq.template;

import qfq.config.Setting;
import qfq.config.Settings;
import qfq.store.Visit;
import qfq.text.AdminFiles;

/**
 * What a template is evaluated in.
 *
 * @param database for SQL that names none
 * @param escapeDefault the letter for a variable that names none
 */
public record Scope(
    Visit visit, Columns columns, Levels levels, int database, String escapeDefault) {
  public static Scope of(Visit visit, Columns columns) {
    Settings settings = visit.settings();
    return new Scope(
        visit,
        columns,
        Levels.NONE,
        settings.number(Setting.INDEX_DATA),
        settings.text(Setting.ESCAPE_TYPE_DEFAULT));
  }

  public boolean trustsStoredText() {
    return visit.settings().isOn(Setting.TRUST_STORED_TEXT) && !keepsStoredText();
  }

  /** Whether a table's text stays text through functions. On QFQ's own pages it always does. */
  public boolean keepsStoredText() {
    return visit.settings().isOn(Setting.STRICT_STORED_TEXT)
        || AdminFiles.showsOwnContent(visit.location().slug());
  }

  public Scope withLevels(Levels other) {
    return new Scope(visit, columns, other, database, escapeDefault);
  }

  public Scope withDatabase(int other) {
    return new Scope(visit, columns, levels, other, escapeDefault);
  }

  public Scope withEscapeDefault(String other) {
    return new Scope(visit, columns, levels, database, other);
  }
}
