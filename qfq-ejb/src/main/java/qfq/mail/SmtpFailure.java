package qfq.mail;

import jakarta.mail.SendFailedException;
import jakarta.mail.internet.InternetAddress;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a failure to send says about the mail and about the server. */
record SmtpFailure(Exception thrown) {
  private static final int LONGEST_REASON = 4000;

  /** Whether the server has refused something, as opposed to falling silent. */
  boolean isAnswer() {
    return thrown instanceof SendFailedException
        && messages().anyMatch(text -> text.matches("(?s)[245][0-9]{2}\\b.*"));
  }

  /** Whether some recipients have the mail all the same. */
  boolean isPartial() {
    return thrown instanceof SendFailedException refused && isAny(refused.getValidSentAddresses());
  }

  /** The recipients whom the server may take later. */
  String deferred() {
    return thrown instanceof SendFailedException refused && isAny(refused.getValidUnsentAddresses())
        ? InternetAddress.toString(refused.getValidUnsentAddresses())
        : "";
  }

  /** A sentence on the recipients whom the server has refused for good; empty without any. */
  String refusal() {
    if (!(thrown instanceof SendFailedException refused) || !isAny(refused.getInvalidAddresses())) {
      return "";
    }
    return shortened(
            "Refused for "
                + InternetAddress.toString(refused.getInvalidAddresses())
                + ": "
                + answers('5'))
        + ". ";
  }

  /** What the server has said to the recipients whom it has put off. */
  String deferral() {
    return shortened(answers('4'));
  }

  boolean isPermanent() {
    // 530 and 535 are about the account in the settings, not about this mail.
    if (!(thrown instanceof SendFailedException refused)
        || messages().anyMatch(text -> text.matches("(?s)53[05]\\b.*"))) {
      return false;
    }
    return String.valueOf(refused.getMessage()).matches("(?s)5[0-9]{2}\\b.*")
        || (deferred().isEmpty() && isAny(refused.getInvalidAddresses()));
  }

  String reason() {
    List<Throwable> chain = causes().toList();
    if (chain.stream().anyMatch(CertificateException.class::isInstance)) {
      return "The mail server's certificate is not trusted: "
          + chain.get(chain.size() - 1).getMessage()
          + ". If it is the right one, put its SHA-256 fingerprint into the setting smtpFingerprint.";
    }
    String reason = messages().distinct().collect(Collectors.joining(" "));
    return reason.isEmpty() ? thrown.toString() : shortened(reason);
  }

  private String answers(char firstDigit) {
    return messages()
        .filter(text -> text.matches("(?s)" + firstDigit + "[0-9]{2}\\b.*"))
        .distinct()
        .collect(Collectors.joining(" "));
  }

  private static String shortened(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST_REASON));
  }

  private Stream<String> messages() {
    return causes().map(Throwable::getMessage).filter(Objects::nonNull).map(String::strip);
  }

  private Stream<Throwable> causes() {
    return Stream.<Throwable>iterate(thrown, Objects::nonNull, Throwable::getCause);
  }

  private static boolean isAny(Object @Nullable [] addresses) {
    return addresses != null && addresses.length > 0;
  }
}
