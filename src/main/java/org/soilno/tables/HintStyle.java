package org.soilno.tables;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Words advice in the form that the user would type: for a namelist, or for the command line. */
public interface HintStyle {
  /** How to give one of &amp;station's keys, such as "missing", "rain" or "rain_units". */
  String advise(String key, List<String> values);

  default String advise(String key, String value) {
    return advise(key, List.of(value));
  }

  /** Texts in quotes, for a message. Long ones, and a long list, are cut short. */
  static String listed(List<String> texts) {
    int most = 60;
    return texts.stream()
            .limit(most)
            .map(text -> text.length() > 80 ? text.substring(0, 80) + "..." : text)
            .collect(joining("', '", "'", "'"))
        + (texts.size() > most ? " and " + (texts.size() - most) + " more" : "");
  }
}
