package qfq.app;

import java.io.Reader;
import java.io.StringReader;
import java.util.Collection;
import java.util.Map;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.resource.LoadableResource;
import org.jspecify.annotations.Nullable;

/** Hands Flyway scripts that are decoded already, so that their encoding does not matter. */
record MigrationScripts(Map<String, String> scripts) implements ResourceProvider {
  @Override
  public @Nullable LoadableResource getResource(String name) {
    String text = scripts.get(name);
    return text == null ? null : new Script(name, text);
  }

  /** An empty script is left out: it is still being written, and could run only once. */
  @Override
  public Collection<LoadableResource> getResources(String prefix, String[] suffixes) {
    return scripts.entrySet().stream()
        .filter(script -> script.getKey().startsWith(prefix) && !script.getValue().isBlank())
        .<LoadableResource>map(script -> new Script(script.getKey(), script.getValue()))
        .toList();
  }

  private static final class Script extends LoadableResource {
    private final String name;
    private final String text;

    Script(String name, String text) {
      this.name = name;
      this.text = text;
    }

    @Override
    public Reader read() {
      return new StringReader(text);
    }

    @Override
    public String getAbsolutePath() {
      return name;
    }

    @Override
    public String getAbsolutePathOnDisk() {
      return name;
    }

    @Override
    public String getFilename() {
      return name;
    }

    @Override
    public String getRelativePath() {
      return name;
    }
  }
}
