package qfq.rest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import qfq.config.Setting;
import qfq.error.Refusal;
import qfq.template.Window;
import qfq.text.Urls;

/** {@code _limit} and {@code _offset}, and the links to the neighbouring pages. */
final class Paging {
  private static final String LIMIT = "_limit";
  private static final String OFFSET = "_offset";

  private final RestRequest request;
  private final Window window;

  Paging(RestRequest request) {
    this.request = request;
    int most = request.settings().number(Setting.MAX_REST_LIMIT);
    window = new Window(number(OFFSET, 0), number(LIMIT, Long.MAX_VALUE));
    if (request.query().containsKey(LIMIT) && (window.limit() < 1 || window.limit() > most)) {
      throw new Refusal(
          Refusal.Reason.BAD_REQUEST,
          LIMIT + " is a number from 1 to " + most + ", the setting maxRestLimit.");
    }
  }

  Window window() {
    return window;
  }

  /** The value of the Link header. */
  Optional<String> links(boolean hasMore) {
    List<String> links = new ArrayList<>();
    if (hasMore) {
      links.add(link(window.offset() + window.limit(), "next"));
    }
    if (window.offset() > 0 && request.query().containsKey(LIMIT)) {
      links.add(link(Math.max(0, window.offset() - window.limit()), "prev"));
      links.add(link(0, "first"));
    }
    return links.isEmpty() ? Optional.empty() : Optional.of(String.join(", ", links));
  }

  private String link(long offset, String relation) {
    Map<String, String> query = new LinkedHashMap<>(request.query());
    query.put(OFFSET, String.valueOf(offset));
    return "<"
        + request.http().getRequestURI()
        + "?"
        + Urls.query(query)
        + ">; rel=\""
        + relation
        + "\"";
  }

  private long number(String name, long fallback) {
    String text = request.query().get(name);
    if (text != null && !text.matches("[0-9]{1,15}")) {
      throw new Refusal(Refusal.Reason.BAD_REQUEST, name + " must be a whole number.");
    }
    return text == null ? fallback : Long.parseLong(text);
  }
}
