package qfq.form.element;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The register of typeahead sources. Each one says whether an element's keys select it. */
final class TypeaheadSources {
  private static final List<Function<ElementSpec, Optional<TypeaheadSource>>> ALL =
      List.of(SqlTypeahead::of, LdapTypeahead::of);

  private TypeaheadSources() {}

  static Optional<TypeaheadSource> of(ElementSpec spec) {
    return ALL.stream().flatMap(source -> source.apply(spec).stream()).findFirst();
  }
}
