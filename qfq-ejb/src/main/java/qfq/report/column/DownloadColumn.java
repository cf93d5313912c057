package qfq.report.column;

import java.util.ArrayList;
import java.util.List;
import qfq.error.Position;
import qfq.report.link.Arguments;
import qfq.report.link.Link;
import qfq.report.link.LinkRenderer;
import qfq.report.link.Qualifier;
import qfq.store.Value;
import qfq.template.Scope;

/**
 * {@code _download}, {@code _file}, {@code _pdf}, {@code _zip}, {@code _excel}; with a capital,
 * {@code name|text|source|...}.
 */
record DownloadColumn(String mode, boolean positional) implements SpecialColumn {
  @Override
  public Value render(Value value, Scope scope, Position position) {
    Link link = positional ? ofPositions(value, position) : Link.parse(value, position);
    link.preset(Qualifier.DOWNLOAD, "");
    link.preset(Qualifier.DOWNLOAD_MODE, mode);
    link.preset(Qualifier.GLYPH, "glyphicon-download-alt");
    link.preset(Qualifier.BUTTON, "1");
    if (link.text(Qualifier.TEXT).isEmpty()) {
      link.preset(Qualifier.TOOLTIP, "Download");
    }
    return LinkRenderer.render(link, scope);
  }

  private static Link ofPositions(Value value, Position position) {
    List<Value> arguments = new ArrayList<>();
    // The first position is the file's name, which is often stored and must add no source.
    Arguments.StoredSyntax stored =
        value.parts().size() == 1
            ? Arguments.StoredSyntax.AT_THE_START
            : Arguments.StoredSyntax.NOWHERE;
    for (Value argument : Arguments.split(value, '|', stored)) {
      String letter =
          arguments.size() < 2
              ? List.of("d:", "t:").get(arguments.size())
              : Arguments.indexOf(argument, '=') >= 0 ? "p:" : "F:";
      arguments.add(Value.join(List.of(Value.author(letter), argument)));
    }
    return Link.of(arguments, value, position);
  }
}
