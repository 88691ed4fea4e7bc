package org.soilno.host.model;

import java.util.List;
import org.soilno.input.ModelNamelist;

/** A check on one setting of a model: whether it failed, and what to tell the user if so. */
record ControlFileRule(String key, boolean isBroken, String message) {
  /** A rule whose message is a format with {@code %s} for each value. */
  @SuppressWarnings("AnnotateFormatMethod") // that annotation is not among our dependencies
  static ControlFileRule of(String key, boolean isBroken, String format, Object... values) {
    return new ControlFileRule(key, isBroken, format.formatted(values));
  }

  /** A warning for each rule that is broken, at the place of its key. */
  static List<String> warnings(ModelNamelist in, List<ControlFileRule> rules) {
    return rules.stream()
        .filter(ControlFileRule::isBroken)
        .map(rule -> in.place(rule.key) + ": " + rule.message)
        .toList();
  }
}
