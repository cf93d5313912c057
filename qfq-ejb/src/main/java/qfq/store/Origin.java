package qfq.store;

/** Who made a piece of text. It decides whether the text may ever act as code. */
public enum Origin {
  /** A definition, or a column that a definition computes. */
  AUTHOR,
  /** Markup that the engine has built, such as a link. */
  RENDERED,
  /** A table, a SIP or any other store on the server. */
  STORED,
  /** Stores C, F and L. */
  BROWSER;

  public boolean isData() {
    return this == STORED || this == BROWSER;
  }
}
