package qfq.store;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The stores, by the letter that a variable names them with. */
public enum StoreKind {
  BEFORE('B'),
  CLIENT('C'),
  DEFAULT('D'),
  EMPTY('E'),
  FORM('F'),
  LDAP('L'),
  COLUMN_TYPE('M'),
  PARENT('P'),
  RECORD('R'),
  SIP('S'),
  TYPO3('T'),
  USER('U'),
  VARS('V'),
  SYSTEM('Y'),
  ZERO('0');

  public static final List<StoreKind> DEFAULT_ORDER = List.of(FORM, SIP, RECORD, VARS, DEFAULT);

  private final char letter;

  StoreKind(char letter) {
    this.letter = letter;
  }

  /** {@code Z} is the older spelling of {@code 0}. */
  public static Optional<StoreKind> of(char letter) {
    char current = letter == 'Z' ? '0' : letter;
    return Arrays.stream(values()).filter(kind -> kind.letter == current).findFirst();
  }

  public boolean holdsBrowserValues() {
    return this == CLIENT || this == FORM || this == LDAP;
  }

  public boolean answersEveryName() {
    return this == EMPTY || this == ZERO;
  }

  /** Whether a value may stand in SQL as a list of column names. */
  public boolean mayNameColumns() {
    return this == SIP || this == USER || this == SYSTEM;
  }

  public String title() {
    return "store " + letter;
  }
}
