package qfq.form.save;

/** What an element holds after a submission, as it is to be stored. */
record Input(String value, Source source) {
  /** Where the value comes from, which decides whether it is written. */
  enum Source {
    /** Nothing was sent for the element. */
    ABSENT,
    /** It came back as it was shown, and stands for what the column or the slave holds. */
    UNTOUCHED,
    /** The definition has given it, and the visitor has left it so. */
    SUPPLIED,
    /** The visitor has changed it. */
    ENTERED
  }
}
