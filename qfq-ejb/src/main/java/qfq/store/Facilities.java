package qfq.store;

import java.util.List;

/** What the installation offers a request beyond its database: files, mail, other pages. */
public record Facilities(List<Object> all) {
  public static final Facilities NONE = new Facilities(List.of());

  public <T> T get(Class<T> type) {
    return all.stream()
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst()
        .orElseThrow(
            () -> new IllegalStateException("This request has no " + type.getSimpleName()));
  }
}
