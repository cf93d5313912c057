package qfq.template.sql;

/** Where in the SQL a variable stands. */
enum Slot {
  BARE(' '),
  SINGLE_QUOTED('\''),
  DOUBLE_QUOTED('"'),
  BACKTICKED('`'),
  COMMENT(' ');

  private final char quote;

  Slot(char quote) {
    this.quote = quote;
  }

  char quote() {
    return quote;
  }
}
