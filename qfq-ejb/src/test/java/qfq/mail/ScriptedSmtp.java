package qfq.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/** A mail server on loopback that takes everything, except where a test gives it another answer. */
final class ScriptedSmtp implements AutoCloseable {
  /** In place of an answer: close the connection. */
  static final String HANG_UP = "hang up";

  /** In place of an answer: say nothing. */
  static final String SILENCE = "silence";

  final List<String> commands = new CopyOnWriteArrayList<>();

  /** Each message that was sent to its end, whatever the answer was. */
  final List<String> messages = new CopyOnWriteArrayList<>();

  private final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  private final Map<String, String> answers = new ConcurrentHashMap<>();
  private volatile SSLContext tls;
  private volatile Runnable afterMessage = () -> {};

  ScriptedSmtp() throws IOException {
    Thread thread = new Thread(this::serve);
    thread.setDaemon(true);
    thread.start();
  }

  /** For the commands that begin so. The end of a message is a dot. */
  ScriptedSmtp answering(String command, String answer) {
    answers.put(command, answer);
    return this;
  }

  void offerTls(SSLContext context) {
    tls = context;
  }

  void afterMessage(Runnable work) {
    afterMessage = work;
  }

  int port() {
    return server.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private void serve() {
    while (!server.isClosed()) {
      try (Socket client = server.accept()) {
        say(client, "220 ready");
        talk(client);
      } catch (IOException ended) {
        Logger.getGlobal().fine(ended::toString);
      }
    }
  }

  private void talk(Socket client) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      commands.add(line);
      if (line.equals("STARTTLS")) {
        say(client, "220 go on");
        try (SSLSocket secure =
            (SSLSocket) tls.getSocketFactory().createSocket(client, null, true)) {
          talk(secure);
        }
        return;
      }
      if (line.equals("DATA")) {
        say(client, "354 go on");
        receive(in);
      }
      String answer = answerTo(line.equals("DATA") ? "." : line);
      if (answer.equals(HANG_UP)) {
        return;
      }
      if (!answer.equals(SILENCE)) {
        say(client, answer);
      }
    }
  }

  private void receive(BufferedReader in) throws IOException {
    StringBuilder message = new StringBuilder();
    for (String line = in.readLine(); !".".equals(line); line = in.readLine()) {
      if (line == null) {
        throw new IOException("The message was cut off.");
      }
      message.append(line).append('\n');
    }
    messages.add(message.toString());
    afterMessage.run();
  }

  private String answerTo(String command) {
    String usual =
        command.startsWith("EHLO")
            ? "250-here\r\n" + (tls == null ? "" : "250-STARTTLS\r\n") + "250 SMTPUTF8"
            : "250 ok";
    return answers.keySet().stream()
        .filter(command::startsWith)
        .findFirst()
        .map(answers::get)
        .orElse(usual);
  }

  private static void say(Socket client, String line) throws IOException {
    client.getOutputStream().write((line + "\r\n").getBytes(UTF_8));
  }
}
