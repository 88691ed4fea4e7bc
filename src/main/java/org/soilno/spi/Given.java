package org.soilno.spi;

import java.util.List;
import java.util.Objects;

/** The text of one setting, and where it was given. */
record Given(List<String> values, Layer layer, String layerKey) {
  String place() {
    return layer.place().apply(layerKey);
  }

  <T> T read(Setting<T> setting, String shownName) {
    ValueType<T> type = setting.type();
    String hint;
    if (values.size() > 1 && !type.isList()) {
      hint =
          values.stream().allMatch(v -> Text.real(v).isPresent())
              ? "It takes one value: write a decimal point, not a comma, and no blank inside a"
                  + " number."
              : "It takes one value: put text with blanks in quotes, and '=' after every name.";
    } else {
      try {
        return type.read(values, layer.folder());
      } catch (IllegalArgumentException e) {
        hint = Objects.toString(e.getMessage(), "");
      }
    }
    String found = String.join(", ", values);
    throw new InputException(
        "%s: &%s %s must be %s, but is '%s'. %s"
            .formatted(
                place(),
                setting.group(),
                shownName,
                type.description(),
                found.substring(0, Math.min(200, found.length())),
                hint)
            .strip());
  }
}
