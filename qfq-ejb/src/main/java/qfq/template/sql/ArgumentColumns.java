package qfq.template.sql;

/** Knows the columns whose value is split at bars. */
public interface ArgumentColumns {
  /** Whether the alias names a column whose value is a list of arguments. */
  boolean takesArguments(String alias);
}
