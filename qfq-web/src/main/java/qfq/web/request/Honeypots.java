package qfq.web.request;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.stream.Collectors;
import qfq.config.Configuration;
import qfq.config.Setting;
import qfq.guard.Parameters;

/** Inputs that no visitor sees, and that only a robot fills in. */
@Named
@ApplicationScoped
public class Honeypots {
  @Inject private Configuration configuration;

  public String getHtml() {
    return configuration.settings().list(Setting.SECURITY_VARS_HONEYPOT).stream()
        .map(
            name ->
                "<input name=\""
                    + Parameters.HONEYPOT_PREFIX
                    + name
                    + "\" hidden readonly autocomplete=\"off\">")
        .collect(Collectors.joining());
  }
}
