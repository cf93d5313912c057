package qfq.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.logging.Logger;
import qfq.account.Accounts;
import qfq.config.Folders;
import qfq.text.Tokens;

/** Gives a new installation its account {@code admin}. */
final class FirstAdmin {
  private static final String VARIABLE = "QFQ_ADMIN_PASSWORD";
  private static final String FILE = "initial-admin-password";
  private static final int LENGTH = 20;

  private FirstAdmin() {}

  /** The variable sets the password at every start, which is also the way back from a lost one. */
  static void ensure(Accounts accounts, Folders folders) throws IOException {
    String chosen = System.getenv(VARIABLE);
    if (chosen != null && !chosen.isEmpty()) {
      accounts.setAdminPassword(chosen);
    } else if (!accounts.hasAdmin()) {
      String password = Tokens.mixedCase(LENGTH);
      // A temporary file is readable by its owner alone.
      Path draft = Files.createTempFile(Files.createDirectories(folders.data()), FILE, "");
      Files.writeString(draft, password + "\n");
      Path file =
          Files.move(draft, folders.data().resolve(FILE), StandardCopyOption.REPLACE_EXISTING);
      accounts.setAdminPassword(password);
      Logger.getLogger("qfq").info(() -> "The password of the new account admin is in " + file);
    }
  }
}
