package org.soilno.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.soilno.namelist.NamelistConfiguration;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;

/** Another program's namelist, whose arrays may be set whole or by element. */
public final class ModelNamelist {
  private final Path file;
  private final NamelistConfiguration values;

  public ModelNamelist(Path file) {
    this.file = file;
    values = NamelistConfiguration.of(file);
  }

  public Path file() {
    return file;
  }

  /** Element {@code index} of {@code group.name}, from 1. */
  public Optional<String> text(String key, int index) {
    Optional<Object> element =
        Optional.ofNullable(values.getProperty(key + "(" + index + ")"))
            .map(list -> ((List<?>) list).get(0));
    return element
        .or(
            () ->
                Optional.ofNullable((List<?>) values.getProperty(key))
                    .filter(list -> list.size() >= index)
                    .map(list -> list.get(index - 1)))
        .map(value -> value.toString().strip());
  }

  public OptionalDouble number(String key, int index) {
    Optional<String> text = text(key, index);
    if (text.isPresent() && Text.real(text.get()).isEmpty()) {
      throw new InputException(
          ("%s: %s is '%s', which is no number. Give the file as the model reads it, not the script"
                  + " that writes it.")
              .formatted(place(key), name(key), text.get()));
    }
    return text.map(Text::real).orElse(OptionalDouble.empty());
  }

  public double required(String key, int index) {
    return number(key, index)
        .orElseThrow(
            () ->
                new InputException(
                    "%s: has no %s%s. Give the file as the model reads it."
                        .formatted(file, name(key), index > 1 ? "(" + index + ")" : "")));
  }

  public String place(String key) {
    return values.placeOf(key);
  }

  private static String name(String key) {
    return key.substring(key.indexOf('.') + 1);
  }

  public boolean hasGroup(String name) {
    return values.containsKey(name);
  }

  /** Whether a logical is set, and true. */
  public boolean isTrue(String key) {
    return text(key, 1).filter(flag -> flag.matches("(?i)\\.?t.*")).isPresent();
  }

  /** The texts that are not blank in one row of a two-dimensional array. */
  public List<String> row(String key, int row) {
    List<String> texts = new ArrayList<>();
    values
        .getKeys()
        .forEachRemaining(
            name -> {
              if (name.replace(" ", "").startsWith(key + "(" + row + ",")) {
                texts.add(values.getString(name).strip());
              }
            });
    texts.removeIf(String::isEmpty);
    return texts;
  }
}
