package qfq.mail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.file.DataFiles;
import qfq.store.Value;
import qfq.template.html.HtmlOutput;
import qfq.text.Html;

/** A mail while it is put together. Its values keep their origin, so that none adds a header. */
public final class Mail {
  /** The parts of a mail, with their keys in the column {@code _sendmail} and in a form. */
  public enum Part {
    FROM("f", "from", "sendMailFrom"),
    TO("t", "to", "sendMailTo"),
    CC("c", "cc", "sendMailCc"),
    BCC("B", "bcc", "sendMailBcc"),
    REPLY_TO("r", "reply-to", "sendMailReplyTo"),
    SUBJECT("s", "subject", "sendMailSubject"),
    BODY("b", "body", "sendMailBody"),
    HEADER("h", "header", "sendMailHeader"),
    AUTO_SUBMIT("A", "autosubmit", "sendMailFlagAutoSubmit"),
    GR_ID("g", "grid", "sendMailGrId"),
    X_ID("x", "xid", "sendMailXId"),
    X_ID2("y", "xid2", "sendMailXId2"),
    X_ID3("z", "xid3", "sendMailXId3"),
    SUBJECT_ENTITIES("e", "subjectHtmlEntity", "sendMailSubjectHtmlEntity"),
    BODY_ENTITIES("E", "bodyHtmlEntity", "sendMailBodyHtmlEntity"),
    MODE("M", "mode", "sendMailMode");

    private final String letter;
    private final String word;
    private final String parameter;

    Part(String letter, String word, String parameter) {
      this.letter = letter;
      this.word = word;
      this.parameter = parameter;
    }

    public static Optional<Part> of(String key) {
      return Arrays.stream(values())
          .filter(part -> List.of(part.letter, part.word, part.parameter).contains(key))
          .findFirst();
    }

    public String word() {
      return word;
    }

    public String parameter() {
      return parameter;
    }
  }

  /** A file to attach, whose content is made when the mail is queued. */
  public record Attachment(String name, String mimeType, DataFiles.Content content) {}

  private final Map<Part, Value> parts = new EnumMap<>(Part.class);
  private final List<Attachment> attachments = new ArrayList<>();
  private final Position position;

  public Mail(Position position) {
    this.position = position;
  }

  public Mail set(Part part, Value value) {
    parts.put(part, value);
    return this;
  }

  public void attach(List<Attachment> more) {
    attachments.addAll(more);
  }

  /** A mail without a recipient in To is not sent, whatever Cc and Bcc hold. */
  public boolean hasRecipient() {
    return !value(Part.TO).text().replaceAll("[,;]", "").isBlank();
  }

  Position position() {
    return position;
  }

  List<Attachment> attachments() {
    return attachments;
  }

  Value value(Part part) {
    return parts.getOrDefault(part, Value.EMPTY);
  }

  String text(Part part) {
    return value(part).text().strip();
  }

  boolean isHtml() {
    return text(Part.MODE).equalsIgnoreCase("html");
  }

  String subject() {
    return withEntities(value(Part.SUBJECT), Part.SUBJECT_ENTITIES)
        .replaceAll("\\s*+\\R\\s*+", " ")
        .strip();
  }

  /** In HTML, the author's text is markup and each value is text, as on a page. */
  String body() {
    if (!isHtml() || text(Part.BODY_ENTITIES).equals("encode")) {
      return withEntities(value(Part.BODY), Part.BODY_ENTITIES);
    }
    HtmlOutput out = HtmlOutput.collecting("");
    out.value(value(Part.BODY));
    return out.collected();
  }

  private String withEntities(Value value, Part choice) {
    return switch (text(choice)) {
      case "", "decode" -> value.map(Html::decodeStored).text();
      case "encode" -> Html.escape(value.text());
      case "none" -> value.text();
      default ->
          throw new DefinitionException(position, choice.word() + " is encode, decode or none.");
    };
  }
}
