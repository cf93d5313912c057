package qfq.report.document;

import java.util.ArrayList;
import java.util.List;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.mail.Mail;
import qfq.report.link.DownloadOrder;
import qfq.report.link.Keyed;
import qfq.report.link.Source;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.text.Html;

/** Reads {@code F:}, {@code p:}, {@code u:}, {@code d:} and {@code C} into a mail's attachments. */
public final class Attachments {
  private final List<DownloadOrder> orders = new ArrayList<>();
  private final Visit visit;
  private final Position position;
  private boolean concatenates;

  public Attachments(Visit visit, Position position) {
    this.visit = visit;
    this.position = position;
  }

  /** Reads a text that lists attachments and nothing else. */
  public static List<Mail.Attachment> of(Value list, Visit visit, Position position) {
    Attachments files = new Attachments(visit, position);
    for (Keyed argument : Keyed.parse(list)) {
      if (!files.take(argument.key(), argument.value())) {
        throw new DefinitionException(position, "an attachment is given by F:, p:, u:, d: and C.");
      }
    }
    return files.all();
  }

  /** Takes one argument, and tells whether it is about attachments. */
  public boolean take(String key, Value value) {
    switch (key) {
      case "C" -> {
        concatenates = true;
        orders.add(new DownloadOrder(DownloadOrder.Mode.PDF, "", new ArrayList<>(), ""));
      }
      case "F", "p", "U", "u" -> add(key, value);
      case "d" -> {
        if (!orders.isEmpty()) {
          DownloadOrder last = orders.remove(orders.size() - 1);
          orders.add(
              new DownloadOrder(
                  last.mode(), Html.decodeStored(value.text().strip()), last.sources(), ""));
        }
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  public List<Mail.Attachment> all() {
    return orders.stream()
        .filter(order -> !order.sources().isEmpty())
        .map(order -> Document.of(order, visit, position))
        .map(
            document ->
                new Mail.Attachment(document.name(), document.mimeType(), document.content()))
        .toList();
  }

  private void add(String key, Value value) {
    if (!concatenates) {
      orders.add(
          new DownloadOrder(
              key.equals("F") ? DownloadOrder.Mode.FILE : DownloadOrder.Mode.PDF,
              "",
              new ArrayList<>(),
              ""));
    }
    // A record without a file attaches nothing.
    if (!value.text().isBlank()) {
      orders.get(orders.size() - 1).sources().add(Source.of(key, value, visit));
    }
  }
}
