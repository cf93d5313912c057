package qfq.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import qfq.form.action.ActionType;
import qfq.form.definition.FormKeys;
import qfq.form.element.Element;
import qfq.form.element.ElementType;
import qfq.form.element.Statements;
import qfq.form.key.ParameterKey;
import qfq.text.Html;

/** Pieces that the form editor loads: a form's findings, and the keys that a type takes. */
@ApplicationScoped
public class PanelScreen implements Screen {
  @Override
  public void get(AdminRequest request) throws IOException {
    String type = request.parameter("keys");
    String html =
        type.isEmpty()
            ? Findings.of(request.file(), request)
            : help(type.equals("form") ? FormKeys.ALL : keysOf(type));
    request.exchange().beginPage(HttpServletResponse.SC_OK).write(html);
  }

  private static List<ParameterKey> keysOf(String type) {
    Optional<ActionType> action = ActionType.find(type);
    if (action.isPresent()) {
      return ParameterKey.join(List.of(Statements.KEYS, action.get().keys()));
    }
    boolean saved =
        !ElementType.CONTAINERS.contains(type) && !Set.of("note", "subrecord").contains(type);
    return ElementType.ALL.stream()
        .filter(known -> known.name().equals(type.replace("JQW", "")))
        .findFirst()
        .map(
            known ->
                ParameterKey.join(
                    List.of(known.keys(), Element.KEYS, saved ? Statements.KEYS : List.of())))
        .orElse(List.of());
  }

  private static String help(List<ParameterKey> keys) {
    return keys.stream()
        .map(
            key ->
                "<dt><button type=\"button\" data-qfq-key>%s</button></dt><dd>%s</dd>"
                    .formatted(Html.encode(key.name()), Html.encode(key.help())))
        .collect(Collectors.joining("", "<dl class=\"qfq-keys\">", "</dl>"));
  }
}
