package qfq.report.column;

import java.util.Arrays;
import java.util.List;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.mail.Mail;
import qfq.mail.Outbox;
import qfq.report.document.Attachments;
import qfq.report.link.Keyed;
import qfq.store.Value;
import qfq.template.Scope;

/** {@code _sendmail}: queues a mail, and prints nothing. */
final class SendMailColumn implements SpecialColumn {
  @Override
  public Value render(Value value, Scope scope, Position position) {
    Mail mail = new Mail(position);
    Attachments attachments = new Attachments(scope.visit(), position);
    for (Keyed argument : Keyed.parse(value)) {
      if (!attachments.take(argument.key(), argument.value())) {
        List<String> known = Arrays.stream(Mail.Part.values()).map(Mail.Part::word).toList();
        mail.set(
            Mail.Part.of(argument.key())
                .orElseThrow(
                    () ->
                        new DefinitionException(
                            position, Spelling.unknown("key of _sendmail", argument.key(), known))),
            argument.value());
      }
    }
    if (mail.hasRecipient()) {
      mail.attach(attachments.all());
      Outbox.queue(mail, scope.visit());
    }
    return Value.EMPTY;
  }
}
