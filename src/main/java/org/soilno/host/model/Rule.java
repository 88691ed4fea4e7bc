package org.soilno.host.model;

import java.util.List;
import org.soilno.input.ModelNamelist;

/** A check on one setting of a model: whether it failed, and what to tell the user if so. */
record Rule(String key, boolean isBroken, String message) {
  /** A rule whose message is a format with {@code %s} for each value. */
  @SuppressWarnings("AnnotateFormatMethod") // that annotation is not among our dependencies
  static Rule of(String key, boolean isBroken, String format, Object... values) {
    return new Rule(key, isBroken, format.formatted(values));
  }

  /** A warning for each rule that is broken, at the place of its key. */
  static List<String> warnings(ModelNamelist in, List<Rule> rules) {
    return rules.stream()
        .filter(Rule::isBroken)
        .map(rule -> in.place(rule.key) + ": " + rule.message)
        .toList();
  }
}
