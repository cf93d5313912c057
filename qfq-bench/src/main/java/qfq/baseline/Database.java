package qfq.baseline;

import jakarta.enterprise.context.ApplicationScoped;
import java.sql.Connection;
import java.sql.SQLException;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;

/** The same pool that QFQ uses. */
@ApplicationScoped
public class Database {
  private final DataSource source = lookUp();

  public Connection connect() throws SQLException {
    return source.getConnection();
  }

  @SuppressWarnings("BanJNDI") // The name is a constant, and local.
  private static DataSource lookUp() {
    try {
      return InitialContext.doLookup("jdbc/qfq");
    } catch (NamingException e) {
      throw new IllegalStateException(e);
    }
  }
}
