package qfq.mail;

import jakarta.mail.Address;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import java.util.Objects;
import java.util.stream.Stream;

/** Sends to the recipients whom a server can take, and reports the others as refused. */
final class Envelope {
  private static final String NEEDS_UTF8 =
      "553 The mail server offers no SMTPUTF8, which a mailbox that is not ASCII needs";
  private static final Address[] NOBODY = new Address[0];

  private Envelope() {}

  static void send(Transport transport, Message message, InternetAddress[] recipients)
      throws MessagingException {
    Address[] ascii = whose(recipients, true);
    if (ascii.length == recipients.length || offersUtf8(transport)) {
      transport.sendMessage(message, recipients);
      return;
    }
    Address[] others = whose(recipients, false);
    try {
      if (ascii.length > 0) {
        transport.sendMessage(message, ascii);
      }
    } catch (SendFailedException refused) {
      if (!new SmtpFailure(refused).isPartial()) {
        throw refused;
      }
      Address[] invalid = Objects.requireNonNullElse(refused.getInvalidAddresses(), NOBODY);
      throw new SendFailedException(
          NEEDS_UTF8,
          refused,
          refused.getValidSentAddresses(),
          refused.getValidUnsentAddresses(),
          Stream.concat(Stream.of(others), Stream.of(invalid)).toArray(Address[]::new));
    }
    throw new SendFailedException(NEEDS_UTF8, null, ascii, NOBODY, others);
  }

  private static Address[] whose(InternetAddress[] recipients, boolean ascii) {
    return Stream.of(recipients)
        .filter(one -> Addresses.isAscii(one.getAddress()) == ascii)
        .toArray(Address[]::new);
  }

  /** Jakarta Mail's API does not tell, and the transport's class is the application server's. */
  private static boolean offersUtf8(Transport transport) {
    try {
      return Boolean.TRUE.equals(
          transport
              .getClass()
              .getMethod("supportsExtension", String.class)
              .invoke(transport, "SMTPUTF8"));
    } catch (ReflectiveOperationException leftToTheServer) {
      return true;
    }
  }
}
