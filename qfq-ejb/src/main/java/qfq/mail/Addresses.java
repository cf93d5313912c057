package qfq.mail;

import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.UnsupportedEncodingException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import qfq.error.Refusal;
import qfq.store.Value;
import qfq.text.Html;

/** Reads {@code a@example.org, Name <b@example.org>}. */
final class Addresses {
  private static final Pattern NAME_FOLLOWS = Pattern.compile("[^,@<\"]*+<");

  private Addresses() {}

  static InternetAddress[] parse(Value list) {
    String text = withNamesQuoted(list).replaceAll("\\p{Cc}", " ");
    try {
      InternetAddress[] addresses = InternetAddress.parse(text, true);
      for (InternetAddress address : addresses) {
        address.validate();
        // Encodes a name that is not ASCII.
        address.setPersonal(address.getPersonal(), "UTF-8");
      }
      return addresses;
    } catch (AddressException | UnsupportedEncodingException e) {
      throw new Refusal(
          Refusal.Reason.INVALID, "\"" + list.text().strip() + "\" is not a mail address.");
    }
  }

  static String text(InternetAddress[] addresses) {
    return Arrays.stream(addresses)
        .map(InternetAddress::toUnicodeString)
        .collect(Collectors.joining(", "));
  }

  /** A value that stands for a person's name must not add a recipient. */
  private static String withNamesQuoted(Value list) {
    StringBuilder text = new StringBuilder();
    List<Value> parts = list.parts();
    for (int i = 0; i < parts.size(); i++) {
      String part = Html.decodeStored(parts.get(i).text());
      String authoredRest =
          parts.subList(i + 1, parts.size()).stream()
              .filter(later -> !later.origin().isData())
              .map(Value::text)
              .collect(Collectors.joining());
      boolean inQuotes = text.chars().filter(c -> c == '"').count() % 2 == 1;
      if (parts.get(i).origin().isData()
          && (inQuotes || NAME_FOLLOWS.matcher(authoredRest).lookingAt())) {
        String plain = part.replace('"', '\'').replace('\\', ' ');
        part = inQuotes || !plain.matches("(?s).*[,;:@<>()].*") ? plain : "\"" + plain + "\"";
      }
      text.append(part);
    }
    return text.toString();
  }
}
