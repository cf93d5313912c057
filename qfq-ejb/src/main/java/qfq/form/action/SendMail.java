package qfq.form.action;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import qfq.form.element.ElementSpec;
import qfq.form.element.Processing;
import qfq.form.key.ParameterKey;
import qfq.mail.Mail;
import qfq.mail.Outbox;
import qfq.report.document.Attachments;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.template.Template;

/** The element {@code sendMail}. Its {@code value} is the body. */
final class SendMail implements Action {
  static final List<ParameterKey> KEYS =
      ParameterKey.declare(
          """
          sendMailTo: The recipients, as a comma list of addresses or of Name <address>. Empty sends nothing.
          sendMailCc: Recipients of a copy.
          sendMailBcc: Recipients of a blind copy.
          sendMailFrom: The sender; the setting mailFrom by default.
          sendMailReplyTo: Where answers go.
          sendMailSubject: The subject.
          sendMailAttachment: Sources to attach, written as for the column _sendmail.
          sendMailHeader: Further headers, with \\r\\n between them.
          sendMailFlagAutoSubmit: off leaves out the header Auto-Submitted.
          sendMailMode: html sends the body as markup.
          sendMailSubjectHtmlEntity: decode (the default), encode or none.
          sendMailBodyHtmlEntity: decode (the default), encode or none.
          sendMailGrId: A number for the column grId of MailLog.
          sendMailXId: A number for the column xId of MailLog.
          sendMailXId2: A number for the column xId2 of MailLog.
          sendMailXId3: A number for the column xId3 of MailLog.
          """);

  private final Map<Mail.Part, Template> parts = new EnumMap<>(Mail.Part.class);
  private final Template attachments;

  SendMail(ElementSpec spec) {
    for (Mail.Part part : Mail.Part.values()) {
      parts.put(
          part,
          part == Mail.Part.BODY
              ? spec.columns().template("value")
              : spec.parameters().template(part.parameter()));
    }
    attachments = spec.parameters().template("sendMailAttachment");
  }

  @Override
  public void run(Processing processing) {
    Evaluator evaluator = processing.evaluator();
    Visit visit = evaluator.scope().visit();
    Mail mail = new Mail(attachments.position());
    parts.forEach(
        (part, template) ->
            mail.set(
                part,
                part == Mail.Part.HEADER || part == Mail.Part.BODY
                    ? evaluator.arguments(template)
                    : evaluator.value(template)));
    if (!mail.hasRecipient()) {
      return;
    }
    mail.attach(Attachments.of(evaluator.arguments(attachments), visit, attachments.position()));
    Outbox.queue(mail, visit);
  }
}
