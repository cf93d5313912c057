package qfq.endpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.sql.type.NumberType;
import qfq.text.JsonText;

/** How rows are written. */
public enum Format {
  JSON("application/json") {
    @Override
    void appendRow(StringBuilder out, TypedRows rows, @Nullable String[] row) {
      out.append('{');
      for (int i = 0; i < row.length; i++) {
        JsonText.appendEscaped(out.append(i == 0 ? "\"" : ",\""), rows.columns().get(i).label());
        out.append("\":");
        String cell = row[i];
        if (cell == null || rows.type(i).isJson(cell)) {
          out.append(cell);
        } else {
          JsonText.appendEscaped(out.append('"'), cell);
          out.append('"');
        }
      }
      out.append('}');
    }
  },

  CSV("text/csv;charset=UTF-8") {
    @Override
    void appendRow(StringBuilder out, TypedRows rows, @Nullable String[] row) {
      for (int i = 0; i < row.length; i++) {
        String cell = Objects.requireNonNullElse(row[i], "");
        out.append(i == 0 ? "" : ",")
            .append(rows.type(i) instanceof NumberType ? cell : csvText(cell));
      }
      out.append("\r\n");
    }
  };

  private static final int CHUNK = 16 * 1024;

  private final String mediaType;

  Format(String mediaType) {
    this.mediaType = mediaType;
  }

  public String mediaType() {
    return mediaType;
  }

  abstract void appendRow(StringBuilder out, TypedRows rows, @Nullable String[] row);

  /** The next row as a document of its own; empty if there is none. */
  Optional<String> one(TypedRows rows) {
    @Nullable String[] row = rows.next();
    if (row == null) {
      return Optional.empty();
    }
    StringBuilder out = new StringBuilder(this == CSV ? csvHeader(rows) : "");
    appendRow(out, rows, row);
    return Optional.of(out.toString());
  }

  /** Writes up to that many rows, as they arrive. */
  void list(TypedRows rows, long limit, OutputStream target) throws IOException {
    StringBuilder out = new StringBuilder(this == CSV ? csvHeader(rows) : "[");
    long count = 0;
    for (@Nullable String[] row = rows.next(); row != null && count < limit; row = rows.next()) {
      appendRow(out.append(this == JSON && count > 0 ? "," : ""), rows, row);
      count++;
      if (out.length() > CHUNK) {
        target.write(out.toString().getBytes(UTF_8));
        out.setLength(0);
      }
    }
    target.write(out.append(this == JSON ? "]" : "").toString().getBytes(UTF_8));
  }

  private static String csvHeader(TypedRows rows) {
    return rows.columns().stream()
        .map(column -> csvText(column.label()))
        .collect(Collectors.joining(",", "", "\r\n"));
  }

  /** The apostrophe keeps a spreadsheet from taking the text for a formula. */
  private static String csvText(String text) {
    String inert = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    return inert.chars().anyMatch(c -> "\",;\t\r\n".indexOf(c) >= 0)
        ? "\"" + inert.replace("\"", "\"\"") + "\""
        : inert;
  }
}
