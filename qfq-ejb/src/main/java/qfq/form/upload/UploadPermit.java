package qfq.form.upload;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import qfq.file.ByteSize;
import qfq.file.FailedWrite;
import qfq.file.FileName;
import qfq.file.Staging;
import qfq.file.UploadRule;
import qfq.store.FormerSession;
import qfq.store.Sip;
import qfq.store.Visit;

/**
 * The right to send one element's file, which a SIP keeps between the question and the transfer.
 *
 * @param owner the secret that the form looks for its files with; empty for that of the session
 */
public record UploadPermit(UploadRule rule, FileName name, String owner) {
  public static final String ROUTE = "/_upload";

  /** What an element's value begins with while it stands for a staged file. */
  public static final String STAGED = "upload:";

  public UploadPermit(UploadRule rule, FileName name) {
    this(rule, name, "");
  }

  public static UploadPermit of(Sip sip) {
    Map<String, String> kept = sip.parameters();
    return new UploadPermit(
        new UploadRule(
            kept.getOrDefault("accept", ""),
            new ByteSize(Long.parseLong(kept.getOrDefault("limit", "0"))),
            Boolean.parseBoolean(kept.get("takesUnreadable"))),
        new FileName(kept.getOrDefault("name", "")),
        kept.getOrDefault("owner", ""));
  }

  public String url(Visit visit) {
    return visit.location().base()
        + ROUTE
        + "?s="
        + visit.createSip(
            Sip.Purpose.UPLOAD,
            visit.location().slug(),
            Map.of(
                "accept",
                rule.accept(),
                "limit",
                String.valueOf(rule.limit().bytes()),
                "takesUnreadable",
                String.valueOf(rule.takesUnreadable()),
                "name",
                name.text(),
                "owner",
                visit.session().secret()));
  }

  /** Stages the file, and returns the value that the element is to send at the save. */
  public String receive(InputStream content, long length, Visit visit) {
    String secret = owner.isEmpty() ? visit.session().secret() : owner;
    return visit
        .session()
        .continuing(
            new FormerSession(secret, Map.of()),
            session -> {
              try {
                return STAGED + Staging.of(visit).receive(content, length, name, rule, session);
              } catch (IOException e) {
                throw new FailedWrite(e);
              }
            });
  }

  /** The file that an element's value stands for. An import's corrections may follow a ?. */
  public static Optional<Path> staged(String value, Visit visit) {
    return value.startsWith(STAGED)
        ? Staging.of(visit)
            .find(value.split("\\?", 2)[0].substring(STAGED.length()), visit.session())
        : Optional.empty();
  }
}
