package qfq.baseline;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The list with a link in each row, and the nested list. */
@WebServlet({"/links", "/nested"})
public class Reports extends HttpServlet {
  private static final long serialVersionUID = 1L;
  private static final SecureRandom RANDOM = new SecureRandom();

  /** A session's token for each target. */
  private record Tokens(Map<String, String> byTarget) {}

  @Inject private transient Database database;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    StringBuilder html = new StringBuilder(16_384);
    try (Connection connection = database.connect()) {
      if (request.getServletPath().equals("/links")) {
        links(connection, request.getSession(), html);
      } else {
        nested(connection, html);
      }
    } catch (SQLException e) {
      throw new IOException(e);
    }
    response.setContentType("text/html;charset=UTF-8");
    response.getWriter().write(html.toString());
  }

  private static void links(Connection connection, HttpSession session, StringBuilder html)
      throws SQLException {
    if (session.getAttribute("tokens") == null) {
      session.setAttribute("tokens", new Tokens(new ConcurrentHashMap<>()));
    }
    Map<String, String> tokens = ((Tokens) session.getAttribute("tokens")).byTarget();
    try (PreparedStatement query =
            connection.prepareStatement(
                "SELECT id, name, city, amount, day FROM BenchItem ORDER BY id");
        ResultSet rows = query.executeQuery()) {
      html.append("<table>");
      while (rows.next()) {
        String token =
            tokens.computeIfAbsent(
                "r=" + rows.getInt(1), unused -> Long.toUnsignedString(RANDOM.nextLong(), 36));
        html.append("<tr><td><a href=\"/qfq/wide?s=").append(token).append("\">Edit</a></td>");
        for (int column = 1; column <= 5; column++) {
          escape(rows.getString(column), html.append("<td>")).append("</td>");
        }
        html.append("</tr>");
      }
      html.append("</table>");
    }
  }

  private static void nested(Connection connection, StringBuilder html) throws SQLException {
    try (PreparedStatement outer =
            connection.prepareStatement("SELECT id, name FROM BenchParent ORDER BY id");
        PreparedStatement inner =
            connection.prepareStatement(
                "SELECT name FROM BenchItem WHERE parentId = ? ORDER BY id");
        ResultSet parents = outer.executeQuery()) {
      while (parents.next()) {
        escape(parents.getString(2), html.append("<h2>")).append("</h2><ul>");
        inner.setInt(1, parents.getInt(1));
        try (ResultSet children = inner.executeQuery()) {
          while (children.next()) {
            escape(children.getString(1), html.append("<li>")).append("</li>");
          }
        }
        html.append("</ul>");
      }
    }
  }

  private static StringBuilder escape(String text, StringBuilder html) {
    return html.append(text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
  }
}
