package qfq.error;

import org.jspecify.annotations.Nullable;

/** A mistake of the author. Admins see the message; visitors get a reference to the log. */
public class DefinitionException extends QfqException {
  private static final long serialVersionUID = 1L;

  private final Position position;

  public DefinitionException(Position position, String problem) {
    this(position, problem, null);
  }

  public DefinitionException(Position position, String problem, @Nullable Throwable cause) {
    super(position + ": " + problem, cause);
    this.position = position;
  }

  public Position position() {
    return position;
  }
}
