package qfq.launcher.server;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The JVM options that a Payara domain asks for. */
final class DomainJvmOptions {
  private static final Pattern OPTION =
      Pattern.compile("<jvm-options>(?:\\[([^|\\]]*)\\|([^\\]]*)])?([^<]*)</jvm-options>");

  private DomainJvmOptions() {}

  static List<String> of(String domainXml) {
    return of(domainXml, Runtime.version().feature());
  }

  /** The options of the first configuration, which is the server's own, for one JDK release. */
  static List<String> of(String domainXml, int jdk) {
    String own = domainXml.substring(0, domainXml.indexOf("</java-config>"));
    return OPTION
        .matcher(own)
        .results()
        .filter(option -> appliesTo(jdk, option))
        .map(option -> option.group(3))
        .toList();
  }

  // An option may start with [oldest|newest]. A bound that is no plain number names a special JVM.
  private static boolean appliesTo(int jdk, MatchResult option) {
    String oldest = option.group(1);
    String newest = option.group(2);
    if (oldest == null || newest == null) {
      return true;
    }
    return (oldest + newest).matches("\\d*")
        && (oldest.isEmpty() || Integer.parseInt(oldest) <= jdk)
        && (newest.isEmpty() || Integer.parseInt(newest) >= jdk);
  }
}
