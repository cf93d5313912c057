package qfq.form.action;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import qfq.form.element.ElementSpec;
import qfq.form.key.ParameterKey;

/**
 * The register of action types: when each one runs, and the keys that it adds to the common ones.
 */
public record ActionType(
    String name,
    Set<Phase> phases,
    Function<ElementSpec, Action> factory,
    List<ParameterKey> keys) {
  public static final List<ActionType> ALL =
      List.of(
          plain("beforeLoad", Phase.BEFORE_LOAD),
          plain("afterLoad", Phase.AFTER_LOAD),
          plain("beforeSave", Phase.BEFORE_INSERT, Phase.BEFORE_UPDATE),
          plain("afterSave", Phase.AFTER_INSERT, Phase.AFTER_UPDATE),
          plain("beforeInsert", Phase.BEFORE_INSERT),
          plain("afterInsert", Phase.AFTER_INSERT),
          plain("beforeUpdate", Phase.BEFORE_UPDATE),
          plain("afterUpdate", Phase.AFTER_UPDATE),
          plain("beforeDelete", Phase.BEFORE_DELETE),
          plain("afterDelete", Phase.AFTER_DELETE),
          new ActionType(
              "sendMail",
              Set.of(Phase.AFTER_INSERT, Phase.AFTER_UPDATE),
              SendMail::new,
              SendMail.KEYS),
          new ActionType("paste", Set.of(Phase.PASTE), Paste::new, Paste.KEYS));

  public static Optional<ActionType> find(String name) {
    return ALL.stream().filter(type -> type.name.equals(name)).findFirst();
  }

  private static ActionType plain(String name, Phase... phases) {
    return new ActionType(name, Set.of(phases), SaveFormJson::of, SaveFormJson.KEYS);
  }
}
