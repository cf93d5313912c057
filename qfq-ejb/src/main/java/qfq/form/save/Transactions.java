package qfq.form.save;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import java.util.function.Supplier;
import qfq.sql.SqlSession;

/** Begins and ends the container's transaction. */
@Stateless
@TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
public class Transactions {
  /** All of the work happens, or none. */
  public <T> T run(SqlSession sql, Supplier<T> work) {
    return sql.inTransaction(work);
  }
}
