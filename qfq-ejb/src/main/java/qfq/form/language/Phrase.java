package qfq.form.language;

import qfq.sql.type.UnfitValue;
import qfq.store.Visit;
import qfq.template.Evaluator;

/** The built-in texts of forms, in English and German. */
public enum Phrase {
  SAVE("Save", "Speichern"),
  CLOSE("Close", "Schliessen"),
  NEW("New", "Neu"),
  EDIT("Edit", "Bearbeiten"),
  DELETE("Delete", "Löschen"),
  CANCEL("Cancel", "Abbrechen"),
  DISCARD("Discard", "Verwerfen"),
  ADD("Add", "Hinzufügen"),
  REMOVE("Remove", "Entfernen"),
  MORE("More", "Mehr"),
  PICK("Choose", "Auswählen"),
  UNLOCK("Unlock", "Entsperren"),
  REVEAL("Show the text", "Text zeigen"),
  INFO("Help", "Hilfe"),
  MOVE(
      "Move, by dragging or with the arrow keys",
      "Verschieben, durch Ziehen oder mit den Pfeiltasten"),
  PREVIOUS("Previous", "Zurück"),
  NEXT("Next", "Weiter"),
  ROWS("%s to %s of %s", "%s bis %s von %s"),
  RETYPE("%s (again)", "%s (wiederholen)"),
  SAVED("Saved.", "Gespeichert."),
  DELETED("Deleted.", "Gelöscht."),
  ASK_DELETE("Delete this record?", "Diesen Datensatz löschen?"),
  ASK_LEAVE("There are unsaved changes.", "Es gibt ungespeicherte Änderungen."),
  NO_ANSWER(
      "The server did not answer. Please try again.",
      "Der Server antwortet nicht. Bitte nochmals versuchen."),
  SESSION_ENDED(
      "Your session has ended. Sign in again as %s to carry on. What you typed is still here.",
      "Die Sitzung ist abgelaufen. Bitte wieder als %s anmelden, um fortzufahren. Die Eingaben sind noch da."),
  SIGN_IN("Sign in", "Anmelden"),
  USER_NAME("User name", "Benutzername"),
  PASSWORD("Password", "Passwort"),
  SIGN_IN_ELSEWHERE("Sign in in another tab", "In einem anderen Tab anmelden"),
  PRESS_AGAIN(
      "Your session had ended, and nothing was changed yet. Please press the button again.",
      "Die Sitzung war abgelaufen, und noch wurde nichts geändert. Bitte den Knopf nochmals drücken."),
  TOO_OLD(
      "This form has expired and cannot be saved. Copy what you need, and open it again.",
      "Dieses Formular ist abgelaufen und kann nicht gespeichert werden. Bitte Nötiges kopieren und es neu öffnen."),
  MARKUP_LOST(
      "This text has markup that cannot be kept: %s. Save it without that?",
      "Dieser Text enthält Markup, das nicht erhalten bleibt: %s. Ohne dieses speichern?"),
  CHOOSE_FILE("Choose a file", "Datei wählen"),
  DROP_FILE("or drop it here", "oder hier ablegen"),
  UPLOADING("The file is still being sent.", "Die Datei wird noch gesendet."),
  UPLOAD_AGAIN("Please choose the file again.", "Bitte die Datei nochmals wählen."),
  IMPORT_DONE(
      "Rows added: %s, changed: %s, skipped: %s.",
      "Zeilen hinzugefügt: %s, geändert: %s, übersprungen: %s."),
  IMPORT_REORDERED(
      "The headings in row %s name the columns in another order, which is followed.",
      "Die Überschriften in Zeile %s nennen die Spalten in anderer Reihenfolge; diese gilt."),
  IMPORT_MISSING("The file has no column for: %s.", "Die Datei hat keine Spalte für: %s."),
  IMPORT_SHEET(
      "The sheet fills one column at most. The data may be on another.",
      "Das Blatt füllt höchstens eine Spalte. Die Daten stehen vielleicht auf einem anderen."),
  IMPORT_POSITION(
      "Column %s (%s) goes to %s only because of its position.",
      "Spalte %s (%s) geht nur wegen ihrer Position nach %s."),
  IMPORT_TITLE(
      "Row %s (%s) stands above the headings, and is skipped.",
      "Zeile %s (%s) steht über den Überschriften und wird übersprungen."),
  IMPORT_TOTAL("Row %s (%s) looks like a total.", "Zeile %s (%s) sieht nach einer Summe aus."),
  IMPORT_HEADING(
      "Row %s (%s) looks like headings, but counts as data.",
      "Zeile %s (%s) sieht nach Überschriften aus, zählt aber als Daten."),
  IMPORT_ABOVE(
      "Row %s (%s) looks like data, but counts as headings and is not imported.",
      "Zeile %s (%s) sieht nach Daten aus, zählt aber als Überschrift und wird nicht importiert."),
  IMPORT_GARBLED(
      "Row %s (%s) has accents that an earlier program has garbled.",
      "Zeile %s (%s) hat Zeichen, die ein früheres Programm verstümmelt hat."),
  /** For the script of an import's preview, as the parameters of a URL. */
  IMPORT_PREVIEW(
      "title=Preview of the import&sheet=Sheet&hidden=hidden&encoding=Encoding&confirm=The text looks right"
          + "&heading=Headings&noHeading=None&row=Row&order=Dates&unchosen=Automatic&dmy=Day first&mdy=Month first"
          + "&column=Column&leaveOut=Leave out&unassigned=Please choose&skipRow=Leave this row out"
          + "&DATA_ABOVE=Import it too&HEADING_AS_DATA=Use as headings&firstRows=The first {0} of {1} rows, as they would be stored"
          + "&result=Rows to add: {0}, to change: {1}, to skip: {2}.&bad=Problems: {0}. The file cannot be imported like this."
          + "&listed=The first {0} are listed.&reading=Reading the file&saving=Importing&rows={0} rows&rowsOf={0} of {1} rows",
      "title=Vorschau des Imports&sheet=Blatt&hidden=ausgeblendet&encoding=Zeichensatz&confirm=Der Text stimmt so"
          + "&heading=Überschriften&noHeading=Keine&row=Zeile&order=Datum&unchosen=Automatisch&dmy=Tag zuerst&mdy=Monat zuerst"
          + "&column=Spalte&leaveOut=Weglassen&unassigned=Bitte wählen&skipRow=Diese Zeile weglassen"
          + "&DATA_ABOVE=Auch importieren&HEADING_AS_DATA=Als Überschriften verwenden&firstRows=Die ersten {0} von {1} Zeilen, wie sie gespeichert würden"
          + "&result=Neue Zeilen: {0}, zu ändern: {1}, zu überspringen: {2}.&bad=Probleme: {0}. So lässt sich die Datei nicht importieren."
          + "&listed=Die ersten {0} sind aufgeführt.&reading=Die Datei wird gelesen&saving=Der Import läuft&rows={0} Zeilen&rowsOf={0} von {1} Zeilen"),
  IMAGE_CHANGED(
      "The image has changed since it was shown. Please reset the cut, or reload the page.",
      "Das Bild wurde inzwischen geändert. Bitte den Zuschnitt zurücksetzen oder die Seite neu laden."),
  /** For the scripts of annotate and imageCut, as the parameters of a URL. */
  PICTURE_TOOLS(
      "tool=Tool&pen=Pen&frame=Frame&text=Text&colour=Colour&size=Thickness&undo=Undo&clear=Reset"
          + "&turnLeft=Turn left&turnRight=Turn right&left=Left edge in percent&top=Top edge in percent"
          + "&right=Right edge in percent&bottom=Bottom edge in percent"
          + "&addRemark=Add a remark to line&remark=Remark on line&remove=Remove the remark",
      "tool=Werkzeug&pen=Stift&frame=Rahmen&text=Text&colour=Farbe&size=Dicke&undo=Rückgängig&clear=Zurücksetzen"
          + "&turnLeft=Nach links drehen&turnRight=Nach rechts drehen&left=Linker Rand in Prozent&top=Oberer Rand in Prozent"
          + "&right=Rechter Rand in Prozent&bottom=Unterer Rand in Prozent"
          + "&addRemark=Neue Anmerkung zu Zeile&remark=Anmerkung zu Zeile&remove=Anmerkung entfernen"),
  NO_DATA("No data", "Keine Daten"),
  SAVE_FIRST("Save this record first.", "Bitte zuerst diesen Datensatz speichern."),
  CHECK_FIELDS(
      "Nothing was saved. Please check: %s.", "Nichts wurde gespeichert. Bitte prüfen: %s."),
  REQUIRED("Please fill in this field.", "Bitte dieses Feld ausfüllen."),
  DIGITS("Please use digits only.", "Bitte nur Ziffern verwenden."),
  NUMBER("Please enter a number.", "Bitte eine Zahl eingeben."),
  WHOLE_NUMBER("Please enter a whole number.", "Bitte eine ganze Zahl eingeben."),
  DECIMALS(
      "Please use at most %s digits before the decimal point and %s after it.",
      "Bitte höchstens %s Stellen vor und %s nach dem Komma verwenden."),
  EMAIL("Please enter an email address.", "Bitte eine E-Mail-Adresse eingeben."),
  ALNUMX(
      "Please use only letters, digits, spaces and @ - _ . , ; : / ( )",
      "Bitte nur Buchstaben, Ziffern, Leerzeichen und @ - _ . , ; : / ( ) verwenden."),
  ALLBUT("Please do not use [ ] { } %% \\ #", "Bitte [ ] { } %% \\ # nicht verwenden."),
  PATTERN("Please match the requested format.", "Bitte das verlangte Format einhalten."),
  TOO_LONG("Please use at most %s characters.", "Bitte höchstens %s Zeichen verwenden."),
  TOO_SMALL("The smallest value allowed is %s.", "Der kleinste erlaubte Wert ist %s."),
  TOO_LARGE("The largest value allowed is %s.", "Der grösste erlaubte Wert ist %s."),
  DATE("Please enter a date as %s.", "Bitte ein Datum als %s eingeben."),
  TIME("Please enter a time as %s.", "Bitte eine Zeit als %s eingeben."),
  NO_SUCH_DAY("There is no such day in the calendar.", "Diesen Tag gibt es im Kalender nicht."),
  MISMATCH("The two entries differ.", "Die beiden Eingaben sind verschieden."),
  NOT_OFFERED(
      "Please choose one of the items offered.", "Bitte einen der angebotenen Einträge wählen."),
  TICK("Please tick the box or leave it empty.", "Bitte das Kästchen ankreuzen oder leer lassen."),
  VALIDATION("A check has failed.", "Eine Prüfung ist fehlgeschlagen."),
  STALE(
      "Nothing was saved: this record has changed since you opened it%s. Copy what you need, and reload the page.",
      "Nichts wurde gespeichert: Der Datensatz wurde seit dem Öffnen geändert%s. Bitte Nötiges kopieren und die Seite neu laden."),
  LOCKED(
      "%s is editing this record. It is locked for up to %s more minutes.",
      "%s bearbeitet diesen Datensatz. Er ist noch bis zu %s Minuten gesperrt."),
  ALSO_EDITING(
      "%s is editing this record too. Only the first save will succeed.",
      "%s bearbeitet diesen Datensatz ebenfalls. Nur das erste Speichern gelingt."),
  LIST_CHANGED(
      "This list has changed. Please reload the page.",
      "Diese Liste wurde geändert. Bitte die Seite neu laden."),
  SOMEONE("Someone else", "Jemand anderes"),
  READ_ONLY("This form is read-only.", "Dieses Formular ist schreibgeschützt."),
  DUPLICATE(
      "Another record already has this value.", "Ein anderer Datensatz hat diesen Wert schon."),
  STILL_USED(
      "Other records still refer to this one.", "Andere Datensätze verweisen noch auf diesen."),
  NO_PARENT(
      "This refers to a record that does not exist.",
      "Dies verweist auf einen Datensatz, den es nicht gibt."),
  CUT("This text is too long to be stored.", "Dieser Text ist zum Speichern zu lang."),
  RANGE("This number is out of range.", "Diese Zahl liegt ausserhalb des Bereichs."),
  SIGNIFICANT_DIGITS(
      "This field keeps only %s significant digits. Please round the number.",
      "Dieses Feld behält nur %s signifikante Stellen. Bitte die Zahl runden."),
  YEAR("Please enter a year from %s to %s.", "Bitte ein Jahr von %s bis %s eingeben."),
  TIME_IN_DATE("Please enter a date without a time.", "Bitte ein Datum ohne Uhrzeit eingeben."),
  FRACTION(
      "Please use at most %s digits for the fraction of a second.",
      "Bitte höchstens %s Stellen für Sekundenbruchteile verwenden."),
  TOO_MANY_BYTES("Please use at most %s bytes.", "Bitte höchstens %s Bytes verwenden."),
  EXACT_BYTES("Please use exactly %s bytes.", "Bitte genau %s Bytes verwenden."),
  TRAILING_SPACE(
      "This field cannot keep a space at its end.",
      "Dieses Feld kann am Ende kein Leerzeichen behalten."),
  JSON("Please enter valid JSON.", "Bitte gültiges JSON eingeben."),
  ADDRESS("Please enter a value such as %s.", "Bitte einen Wert wie %s eingeben."),
  BASE64("Please send the bytes in base64.", "Bitte die Bytes in Base64 senden."),
  GEOMETRY(
      "Please send a geometry as its SRID and its well-known binary.",
      "Bitte eine Geometrie als SRID und Well-known Binary senden."),
  ONE_VALUE("Please send one value.", "Bitte einen einzelnen Wert senden."),
  BYTES("%s bytes", "%s Bytes"),
  MARKER(
      "This value has failed a check, and only the mark %s is left of it.",
      "Dieser Wert hat eine Prüfung nicht bestanden; übrig ist nur die Marke %s."),
  MISSING("A value is missing.", "Ein Wert fehlt."),
  UNFIT("This value cannot be stored here.", "Dieser Wert kann hier nicht gespeichert werden."),
  RULE("These values break a rule of the table.", "Diese Werte verletzen eine Regel der Tabelle."),
  BUSY(
      "Someone else is changing the same data. Please try again.",
      "Jemand ändert gerade dieselben Daten. Bitte nochmals versuchen.");

  private final String english;
  private final String german;

  Phrase(String english, String german) {
    this.english = english;
    this.german = german;
  }

  /** Why a column cannot hold a value. */
  public static String of(UnfitValue unfit, Visit visit) {
    return valueOf(unfit.reason().name()).in(visit, unfit.details());
  }

  public String in(Visit visit, Object... values) {
    String text = Language.of(visit).german() ? german : english;
    return text.indexOf('%') < 0 ? text : text.formatted(values);
  }

  public String in(Evaluator evaluator, Object... values) {
    return in(evaluator.scope().visit(), values);
  }
}
