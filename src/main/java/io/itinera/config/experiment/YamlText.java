package io.itinera.config.experiment;

import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;
import org.yaml.snakeyaml.resolver.Resolver;

/** Writes strings, lists and maps as YAML. */
final class YamlText {
  /** Our files keep a scalar's spelling, so numbers and dates need no quotes. */
  private static final class OnlyNull extends Resolver {
    @Override
    protected void addImplicitResolvers() {
      addImplicitResolver(Tag.NULL, NULL, "~nN\0");
      addImplicitResolver(Tag.NULL, EMPTY, null);
    }
  }

  private YamlText() {}

  static String of(Object content) {
    DumperOptions options = new DumperOptions();
    options.setSplitLines(false);
    options.setDereferenceAliases(true);
    options.setIndicatorIndent(2);
    options.setIndentWithIndicator(true);
    LoaderOptions unused = new LoaderOptions();
    return new Yaml(
            new SafeConstructor(unused), new Representer(options), options, unused, new OnlyNull())
        .dump(content);
  }
}
