package qfq.form.element;

import java.util.Set;
import qfq.store.StoreKind;
import qfq.store.Stores;

/** The names that the engine itself puts into stores S and V. They never fill a column. */
public final class EngineNames {
  private static final Set<String> IN_SIP = Set.of("r", "form", "table", "sip", "urlparam");
  private static final Set<String> IN_VARS =
      Set.of("random", "slaveId", "allRequiredGiven", "tagId", "tagValue");
  private static final Set<String> OF_UPLOADS =
      Set.of(
          "filename",
          "filenameOnly",
          "filenameBase",
          "filenameExt",
          "fileDestination",
          "fileSize",
          "mimeType");

  private EngineNames() {}

  public static boolean inSip(String name) {
    return IN_SIP.contains(name);
  }

  static boolean has(StoreKind store, String name, Stores stores) {
    return switch (store) {
      case SIP -> inSip(name);
      // Without an upload, such a name comes from the author's fillStoreVar.
      case VARS ->
          IN_VARS.contains(name)
              || (OF_UPLOADS.contains(name) && stores.find(store, "filenameBase") != null);
      default -> false;
    };
  }
}
