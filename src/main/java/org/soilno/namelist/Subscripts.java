package org.soilno.namelist;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Expands a target such as {@code a(1:3,2)} into the elements that its values go to. */
final class Subscripts {
  private static final Pattern RANGE =
      Pattern.compile("([+-]?\\d{1,9})?(:([+-]?\\d{1,9})?(?::([+-]?\\d{1,9}))?)?");

  private record Range(int first, int stride, int count) {}

  private Subscripts() {}

  /**
   * The names of the first {@code count} elements, first index fastest.
   *
   * @throws IllegalArgumentException if the subscripts are malformed or name too few elements
   */
  static List<String> elements(String target, int count) {
    int open = target.endsWith(")") ? target.lastIndexOf('(') : target.length();
    if (open < 1) {
      throw new IllegalArgumentException("the brackets of '" + target + "' do not pair up.");
    }
    String[] parts =
        open == target.length()
            ? new String[] {":"}
            : target.substring(open + 1, target.length() - 1).split(",", -1);
    List<Range> ranges = new ArrayList<>();
    for (String part : parts) {
      // As in gfortran, a(5) = x, y goes on to a(6).
      ranges.add(range(parts.length == 1 && part.matches("[+-]?\\d+") ? part + ":" : part, target));
    }
    List<String> names = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      StringJoiner name = new StringJoiner(",", target.substring(0, open) + "(", ")");
      int rest = i;
      for (Range range : ranges) {
        name.add(Long.toString(range.first + (long) range.stride * (rest % range.count)));
        rest /= range.count;
      }
      if (rest > 0) {
        throw new IllegalArgumentException(
            "'%s' is given %s values, more than it has elements. Remove some."
                .formatted(target, count));
      }
      names.add(name.toString());
    }
    return names;
  }

  private static Range range(String text, String target) {
    Matcher m = RANGE.matcher(text);
    if (text.isEmpty() || !m.matches()) {
      throw new IllegalArgumentException(
          "'" + target + "' has a bad index. Write it like name(2) or name(1:3).");
    }
    int first = number(m.group(1), 1);
    int stride = number(m.group(4), 1);
    if (stride == 0) {
      throw new IllegalArgumentException("'" + target + "' has a stride of 0. Leave it out.");
    }
    if (m.group(2) != null && m.group(3) == null) {
      return new Range(first, stride, Integer.MAX_VALUE);
    }
    int span = number(m.group(3), first) - first;
    if ((long) span * stride < 0) {
      throw new IllegalArgumentException("'" + target + "' names no element. Swap its bounds.");
    }
    return new Range(first, stride, span / stride + 1);
  }

  private static int number(@Nullable String text, int absent) {
    int value = text == null ? absent : Integer.parseInt(text);
    if (Math.abs(value) > Parser.MAX_VALUES) {
      throw new IllegalArgumentException(
          "index " + value + " is past the limit of " + Parser.MAX_VALUES + ".");
    }
    return value;
  }
}
