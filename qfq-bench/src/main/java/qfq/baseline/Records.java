package qfq.baseline;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonReader;
import jakarta.json.spi.JsonProvider;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;

/** Reading and creating one record. */
@Path("/")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class Records {
  private static final JsonProvider JSON = JsonProvider.provider();

  @Inject private Database database;

  @FunctionalInterface
  private interface Mapping {
    JsonObjectBuilder of(ResultSet row) throws SQLException;
  }

  @GET
  @Path("item/{id}")
  public String read(@PathParam("id") int id) throws SQLException {
    return one(
        "SELECT id, parentId, name, city, amount, day FROM BenchItem WHERE id = ?",
        id,
        row ->
            JSON.createObjectBuilder()
                .add("id", row.getInt(1))
                .add("parentId", row.getInt(2))
                .add("name", row.getString(3))
                .add("city", row.getString(4))
                .add("amount", row.getInt(5))
                .add("day", row.getString(6)));
  }

  @GET
  @Path("part/{id}")
  public String readPart(@PathParam("id") int id) throws SQLException {
    return one(
        "SELECT id, name FROM BenchItem WHERE id = ?",
        id,
        row -> JSON.createObjectBuilder().add("id", row.getInt(1)).add("name", row.getString(2)));
  }

  @POST
  @Path("entry")
  @Transactional(rollbackOn = SQLException.class)
  public Response create(InputStream body, @Context HttpServletRequest request)
      throws SQLException {
    try (JsonReader reader = JSON.createReader(body);
        Connection connection = database.connect();
        PreparedStatement submitted =
            connection.prepareStatement(
                "INSERT INTO FormSubmitLog (formName, clientIp, userAgent, formData) VALUES ('entry', ?, ?, ?)");
        PreparedStatement insert =
            connection.prepareStatement(
                "INSERT INTO BenchEntry (f1, f2, f3, f4, f5, f6, f7, f8, f9, f10) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                Statement.RETURN_GENERATED_KEYS);
        PreparedStatement log =
            connection.prepareStatement("INSERT INTO BenchLog (entryId) VALUES (?)")) {
      JsonObject fields = reader.readObject();
      submitted.setString(1, request.getRemoteAddr());
      submitted.setString(2, Objects.requireNonNullElse(request.getHeader("User-Agent"), ""));
      submitted.setString(3, fields.toString());
      submitted.executeUpdate();
      for (int i = 1; i <= 10; i++) {
        insert.setString(i, fields.getString("f" + i));
      }
      insert.executeUpdate();
      try (ResultSet key = insert.getGeneratedKeys()) {
        key.next();
        log.setInt(1, key.getInt(1));
        log.executeUpdate();
        return Response.status(Response.Status.CREATED)
            .entity("{\"id\":" + key.getInt(1) + "}")
            .build();
      }
    }
  }

  private String one(String sql, int id, Mapping mapping) throws SQLException {
    try (Connection connection = database.connect();
        PreparedStatement query = connection.prepareStatement(sql)) {
      query.setInt(1, id);
      try (ResultSet row = query.executeQuery()) {
        if (!row.next()) {
          throw new NotFoundException();
        }
        return mapping.of(row).build().toString();
      }
    }
  }
}
