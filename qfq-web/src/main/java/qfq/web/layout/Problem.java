package qfq.web.layout;

/**
 * A failure, as far as this visitor may know of it. Plain text.
 *
 * @param detail for admins: where and why
 */
public record Problem(int status, String message, String detail) {
  public String heading() {
    return switch (status) {
      case 401 -> "Please sign in";
      case 403 -> "Not allowed";
      case 404 -> "Not found";
      case 410 -> "This link has expired";
      case 500 -> "Something went wrong";
      case 503 -> "Not available";
      default -> "That did not work";
    };
  }
}
