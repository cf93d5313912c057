package qfq.form.record;

import java.util.List;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.form.key.Keys;
import qfq.report.column.SpecialColumns;
import qfq.report.link.PageAddress;
import qfq.store.Origin;
import qfq.store.Value;
import qfq.text.Urls;

/** Where the browser goes after a save: {@code forwardMode} and {@code forwardPage}. */
public record Forward(Kind kind, String url) {
  private static final List<String> MODES =
      List.of("auto", "close", "no", "url", "url-skip-history", "url-sip", "url-sip-skip-history");

  /** {@code REPLACE} leaves no entry for the form in the history. */
  public enum Kind {
    STAY,
    CLOSE,
    GO,
    REPLACE
  }

  public static Forward of(OpenRecord open) {
    Keys columns = open.form().columns();
    String mode = columns.text("forwardMode");
    Value page =
        mode.startsWith("url")
            ? open.evaluator().value(columns.template("forwardPage")).strip()
            : Value.EMPTY;
    String[] parts = page.text().split("\\|", 2);
    if (MODES.contains(parts[0]) && (parts.length == 2 || !parts[0].startsWith("url"))) {
      mode = parts[0];
      page = page.substring(Math.min(page.text().length(), mode.length() + 1));
    }
    if (!mode.startsWith("url") || page.isEmpty()) {
      return new Forward(mode.equals("close") ? Kind.CLOSE : Kind.STAY, "");
    }
    return new Forward(
        mode.endsWith("skip-history") ? Kind.REPLACE : Kind.GO,
        url(page, mode.contains("sip"), open));
  }

  private static String url(Value page, boolean sip, OpenRecord open) {
    Position position = open.form().columns().source("forwardPage").position();
    if (Urls.isLocal(page.text())) {
      String base = open.visit().location().base() + "/";
      return PageAddress.parse(
              page.text().startsWith(base) ? page.substring(base.length() - 1) : page)
          .url(open.visit(), sip);
    }
    // What a visitor typed must not choose the host.
    if (!Urls.isAllowed(page.text()) || page.parts().get(0).origin() == Origin.BROWSER) {
      throw new DefinitionException(position, "the form cannot forward to \"" + page + "\".");
    }
    Value link = Value.join(List.of(Value.author("r:7|u:"), page));
    return SpecialColumns.ALL.render("link", link, open.evaluator().scope(), position).text();
  }
}
