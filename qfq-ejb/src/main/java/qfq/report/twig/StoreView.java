package qfq.report.twig;

import java.util.AbstractMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.store.Value;

/** A store as the map that a template expects. A store can be asked, but not listed. */
final class StoreView extends AbstractMap<String, String> {
  private final Stores stores;
  private final StoreKind kind;
  private final Origins origins;

  StoreView(Stores stores, StoreKind kind, Origins origins) {
    this.origins = origins;
    this.stores = stores;
    this.kind = kind;
  }

  @Override
  public @Nullable String get(Object name) {
    Value value = stores.find(kind, String.valueOf(name));
    return value == null ? null : origins.remember(value);
  }

  @Override
  public boolean containsKey(Object name) {
    return get(name) != null;
  }

  @Override
  public boolean isEmpty() {
    return false;
  }

  @Override
  public Set<Entry<String, String>> entrySet() {
    return Set.of();
  }
}
