package qfq.report.column;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.store.Value;

/** Cuts a command into its words. Only the author's spaces and quotes count. */
final class CommandLine {
  private static final String SHELL_SYNTAX = ";|&<>`$";

  private final List<String> words = new ArrayList<>();
  private final Position position;
  private @Nullable StringBuilder word;
  private char quote;

  private CommandLine(Position position) {
    this.position = position;
  }

  static List<String> words(Value command, Position position) {
    CommandLine line = new CommandLine(position);
    for (Value part : command.parts()) {
      if (part.origin().isData()) {
        line.addData(part.text());
      } else {
        part.text().chars().forEach(c -> line.addAuthored((char) c));
      }
    }
    line.endWord();
    return line.words;
  }

  private void addData(String data) {
    if (current().isEmpty() && data.matches("(?s)-[^0-9].*")) {
      throw new Refusal(Refusal.Reason.BAD_REQUEST, "A value cannot be an option of a program.");
    }
    current().append(data);
  }

  private void addAuthored(char c) {
    if (quote == 0 && Character.isWhitespace(c)) {
      endWord();
    } else if ((c == '"' || c == '\'') && (quote == 0 || quote == c)) {
      quote = quote == 0 ? c : 0;
      current();
    } else if (quote == 0 && SHELL_SYNTAX.indexOf(c) >= 0) {
      throw new DefinitionException(
          position,
          "_exec runs no shell, so \""
              + c
              + "\" means nothing. Put it in quotes, or call a script.");
    } else {
      current().append(c);
    }
  }

  private StringBuilder current() {
    word = word == null ? new StringBuilder() : word;
    return word;
  }

  private void endWord() {
    if (word != null) {
      words.add(word.toString());
      word = null;
    }
  }
}
