package qfq.form.definition;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import qfq.error.DefinitionException;

/**
 * All the mistakes of a form, where the compiler stops at the first.
 *
 * @param sound the form without its broken elements; empty if its own keys are at fault
 */
public record FormDiagnosis(List<DefinitionException> mistakes, Optional<Form> sound) {
  public static FormDiagnosis of(FormFile file, FormCompiler compiler) {
    List<DefinitionException> mistakes = new ArrayList<>();
    Function<List<FormElementEntity>, Optional<Form>> compile =
        elements -> {
          try {
            return Optional.of(
                compiler.compile(new FormRows(file.rows().form(), elements), file.lines()));
          } catch (DefinitionException mistake) {
            mistakes.add(mistake);
            return Optional.empty();
          }
        };
    List<FormElementEntity> all = file.rows().elements();
    Optional<Form> form = compile.apply(all);
    if (form.isEmpty() && compile.apply(List.of()).isPresent()) {
      form =
          compile.apply(
              all.stream()
                  .filter(element -> compile.apply(withContainers(element, all)).isPresent())
                  .toList());
    }
    return new FormDiagnosis(List.copyOf(mistakes), form);
  }

  private static List<FormElementEntity> withContainers(
      FormElementEntity element, List<FormElementEntity> all) {
    List<FormElementEntity> chain = new ArrayList<>(List.of(element));
    for (int i = 0; i < chain.size(); i++) {
      int container = chain.get(i).feIdContainer;
      all.stream()
          .filter(other -> other.id == container && !chain.contains(other))
          .findFirst()
          .ifPresent(chain::add);
    }
    return chain;
  }
}
