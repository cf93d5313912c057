package qfq.baseline;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;

/** The record behind the static Facelet. */
@Named
@RequestScoped
public class Wide {
  private final Map<String, String> values = new HashMap<>();

  @Inject private Database database;

  public Map<String, String> getValues() throws SQLException {
    if (values.isEmpty()) {
      try (Connection connection = database.connect();
          PreparedStatement query =
              connection.prepareStatement("SELECT * FROM BenchWide WHERE id = 1");
          ResultSet row = query.executeQuery()) {
        row.next();
        for (int i = 1; i <= 30; i++) {
          values.put("f" + i, row.getString("f" + i));
        }
      }
    }
    return values;
  }
}
