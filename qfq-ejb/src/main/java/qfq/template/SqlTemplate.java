package qfq.template;

import java.util.ArrayList;
import java.util.List;
import qfq.error.Position;
import qfq.sql.Sql;
import qfq.template.sql.SqlPlan;
import qfq.text.SourceText;

/** A template that is one SQL statement, with the context of each variable worked out. */
public record SqlTemplate(Template template, List<String> texts, SqlPlan plan) {
  public static SqlTemplate parse(SourceText source) {
    return of(Template.parse(source));
  }

  static SqlTemplate of(Template template) {
    List<String> texts = new ArrayList<>(List.of(""));
    for (Node node : template.nodes()) {
      if (node instanceof Node.Literal literal) {
        texts.set(texts.size() - 1, texts.get(texts.size() - 1) + literal.text());
      } else {
        texts.add("");
      }
    }
    return new SqlTemplate(template, List.copyOf(texts), new SqlPlan(texts, template.position()));
  }

  /** The statement with 0 for each variable, to check or describe it without running anything. */
  public Sql sample() {
    return Sql.of(String.join("0", plan.texts()), position());
  }

  public Position position() {
    return template.position();
  }
}
