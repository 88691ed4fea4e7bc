package org.soilno.input.common;

import java.util.List;
import java.util.stream.Stream;
import org.soilno.spi.ValueType;

/** What a value of rain covers, as the setting rain_accumulation says. */
public enum Accumulation {
  HOURLY("hourly", 1),
  THREE_HOURLY("3-hourly", 3),
  SIX_HOURLY("6-hourly", 6),
  TWELVE_HOURLY("12-hourly", 12),
  DAILY("daily", 24),
  INTERVAL("interval", 0),
  TOTAL("total", 0);

  private static final List<String> WORDS = Stream.of(values()).map(Accumulation::word).toList();

  private final String word;
  private final int hours;

  Accumulation(String word, int hours) {
    this.word = word;
    this.hours = hours;
  }

  public static ValueType<String> type() {
    return ValueType.oneOf(WORDS);
  }

  public static Accumulation of(String word) {
    return values()[WORDS.indexOf(word)];
  }

  public String word() {
    return word;
  }

  /** The seconds after which the total starts again from zero. It is 0 for INTERVAL and TOTAL. */
  public long periodSeconds() {
    return 3600L * hours;
  }

  /** The words with which a message says why the values look like this kind of total. */
  public String evidence() {
    return hours == 0
        ? "hardly ever falls, as a running total does"
        : "falls only once in " + hours + " h, as a total does that then starts again from zero";
  }
}
