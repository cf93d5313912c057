package qfq.mail;

import com.ibm.icu.text.IDNA;
import jakarta.mail.Address;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.UnsupportedEncodingException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import qfq.error.Refusal;
import qfq.store.Value;
import qfq.text.Html;

/** Reads {@code a@example.org, Name <b@example.org>; c@bücher.example}. */
public final class Addresses {
  /** The property by which Jakarta Mail keeps an address such as {@code zoë@example.org} whole. */
  static final String ALLOW_UTF8 = "mail.mime.allowutf8";

  private static final Pattern DOMAIN = Pattern.compile("(?<=@)[^\\s@,;<>\"]++");
  private static final Pattern QUOTED_OR_PUNCTUATION =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|\\([^)]*+\\)|<[^>]*+>|\\[[^\\]]*+]|[:;]");
  private static final Pattern NAME_FOLLOWS = Pattern.compile("[^,;@<\"]*+<");

  private Addresses() {}

  /** Each address of an author's list, without its name. A wrong one is a {@link Refusal}. */
  public static List<String> in(String list) {
    return Arrays.stream(parse(Value.author(list))).map(InternetAddress::getAddress).toList();
  }

  static InternetAddress[] parse(Value list) {
    String text = withNamesQuoted(list).replaceAll("\\p{Cc}", " ");
    try {
      InternetAddress[] addresses =
          InternetAddress.parse(withCommas(Normalizer.normalize(text, Normalizer.Form.NFC)), true);
      for (InternetAddress address : addresses) {
        address.validate();
        asciiDomains(address.getAddress());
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

  /** The addresses as they travel: {@code bücher.example} is {@code xn--bcher-kva.example}. */
  static InternetAddress[] withAsciiDomains(Address[] addresses) {
    InternetAddress[] copies = new InternetAddress[addresses.length];
    for (int i = 0; i < copies.length; i++) {
      copies[i] = (InternetAddress) ((InternetAddress) addresses[i]).clone();
      copies[i].setAddress(asciiDomains(copies[i].getAddress()));
    }
    return copies;
  }

  static boolean isAscii(String text) {
    return text.chars().allMatch(c -> c < 128);
  }

  private static String asciiDomains(String address) {
    return DOMAIN
        .matcher(address)
        .replaceAll(found -> Matcher.quoteReplacement(asciiDomain(found.group())));
  }

  private static String asciiDomain(String domain) {
    if (isAscii(domain)) {
      return domain;
    }
    // The JDK's own IDN would turn straße.example into strasse.example, which is someone else's.
    IDNA.Info info = new IDNA.Info();
    StringBuilder ascii =
        IDNA.getUTS46Instance(IDNA.NONTRANSITIONAL_TO_ASCII | IDNA.USE_STD3_RULES)
            .nameToASCII(domain, new StringBuilder(), info);
    if (info.hasErrors()) {
      throw new Refusal(Refusal.Reason.INVALID, "\"" + domain + "\" is not a mail domain.");
    }
    return ascii.toString();
  }

  /** A semicolon parts addresses as a comma does, unless it ends a group: {@code Team: a, b;}. */
  private static String withCommas(String list) {
    StringBuilder text = new StringBuilder(list);
    boolean inGroup = false;
    for (Matcher mark = QUOTED_OR_PUNCTUATION.matcher(list); mark.find(); ) {
      if (mark.group().equals(":")) {
        inGroup = true;
      } else if (mark.group().equals(";")) {
        text.setCharAt(mark.start(), inGroup ? ';' : ',');
        inGroup = false;
      }
    }
    return text.toString();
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
