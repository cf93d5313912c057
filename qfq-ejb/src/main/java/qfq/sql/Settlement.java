package qfq.sql;

/** Changes outside the database, which are kept or taken back once their transaction has ended. */
public interface Settlement {
  void settle();
}
