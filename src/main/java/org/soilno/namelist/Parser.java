package org.soilno.namelist;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The grammar of a namelist file: groups of assignments. */
final class Parser {
  /** The largest repeat count and array index. A file may hold twice this many names and values. */
  static final int MAX_VALUES = 100_000;

  private static final Pattern LOOKS_ASSIGNED =
      Pattern.compile("[A-Za-z][\\w%(), ]{0,80}=.*|[\\d.]+[ ,/]*");

  /** {@code target = values}; an empty value leaves its element unchanged. */
  record Assignment(String target, List<Optional<String>> values, int line) {}

  record Group(String name, int line, List<Assignment> assignments) {}

  private final Cursor in;
  private final List<Integer> strayLines = new ArrayList<>();
  private int valueCount;

  Parser(Cursor in) {
    this.in = in;
  }

  /** Lines outside any group that look like settings. Fortran skips them silently. */
  List<Integer> strayLines() {
    return strayLines;
  }

  List<Group> groups() {
    List<Group> groups = new ArrayList<>();
    for (in.skipBlanksAndComments(); !in.atEnd(); in.skipBlanksAndComments()) {
      int line = in.line();
      if (atGroupMark() && Character.isLetter(in.peek(1))) {
        in.next();
        String name = in.name();
        if (!name.equals("end")) {
          count(1);
          groups.add(new Group(name, line, assignments(name, line)));
        }
      } else if (in.peek(0) == '&') {
        throw in.error(line, "'&' must be followed at once by the group's name, as in &run.");
      } else if (LOOKS_ASSIGNED.matcher(in.restOfLine()).matches()) {
        strayLines.add(line);
      }
    }
    return groups;
  }

  private boolean atGroupMark() {
    return in.peek(0) == '&' || (in.peek(0) == '$' && in.peek(1) != '{');
  }

  private List<Assignment> assignments(String group, int groupLine) {
    List<Assignment> assignments = new ArrayList<>();
    while (true) {
      in.skipBlanksAndComments();
      int line = in.line();
      if (in.atEnd()) {
        throw unclosed(group, groupLine);
      } else if (in.peek(0) == '/') {
        in.next();
        return assignments;
      } else if (atGroupMark()) {
        char mark = in.next();
        String word = in.name();
        if (word.equals("end") || (mark == '$' && word.isEmpty())) {
          return assignments;
        }
        throw unclosed(group, groupLine);
      } else if (in.peek(0) == ',') {
        in.next();
      } else {
        count(1);
        assignments.add(new Assignment(target(group), values(), line));
      }
    }
  }

  private NamelistException unclosed(String group, int line) {
    return in.error(line, "&" + group + " is never closed. End it with a line that holds '/'.");
  }

  private String target(String group) {
    int length = in.targetLength();
    if (length == 0) {
      String found = in.restOfLine().strip();
      throw in.error(
          in.line(),
          "expected 'name = value' in &%s, but found '%s'."
              .formatted(group, found.substring(0, Math.min(60, found.length()))));
    }
    StringBuilder target = new StringBuilder();
    for (int i = 0; i < length; i++) {
      char c = in.next();
      if (!Cursor.isBlank(c) && c != '=') {
        target.append(c);
      }
    }
    return target.toString().toLowerCase(Locale.ROOT);
  }

  private List<Optional<String>> values() {
    List<Optional<String>> values = new ArrayList<>();
    boolean expecting = true;
    while (true) {
      int lineBefore = in.line();
      in.skipBlanksAndComments();
      if (in.peek(0) == '/' && in.line() == lineBefore) {
        refuseUnquotedPath();
      }
      if (in.atEnd() || in.peek(0) == '/' || atGroupMark() || in.targetLength() > 0) {
        return values;
      }
      if (in.peek(0) == ',') {
        in.next();
        if (expecting) {
          count(1);
          values.add(Optional.empty());
        }
        expecting = true;
      } else {
        int repeats = repeatCount();
        count(repeats);
        values.addAll(Collections.nCopies(repeats, value()));
        expecting = false;
      }
    }
  }

  /** Fortran would end the group at the slash and drop the rest of the path or fraction. */
  private void refuseUnquotedPath() {
    int ahead = 1;
    while (in.peek(ahead) != '\n' && Cursor.isBlank(in.peek(ahead))) {
      ahead++;
    }
    char after = in.peek(ahead);
    // After a slash and a blank, words may be a comment. But a number is the rest of a fraction or
    // a date.
    if (ahead == 1
        ? !Cursor.isBlank(after) && "!&$".indexOf(after) < 0
        : Character.isDigit(after) || ".(+".indexOf(after) >= 0) {
      throw in.error(
          in.line(),
          "a '/' outside quotes ends the group. Put a path or a date in quotes, and write a"
              + " fraction as a decimal.");
    }
  }

  private int repeatCount() {
    int digits = 0;
    long count = 0;
    for (; in.peek(digits) >= '0' && in.peek(digits) <= '9'; digits++) {
      count = Math.min(count * 10 + in.peek(digits) - '0', MAX_VALUES + 1);
    }
    if (digits == 0 || in.peek(digits) != '*') {
      return 1;
    }
    if (count < 1 || count > MAX_VALUES) {
      throw in.error(in.line(), "a repeat count must be from 1 to " + MAX_VALUES + ".");
    }
    for (int i = 0; i <= digits; i++) {
      in.next();
    }
    return (int) count;
  }

  private Optional<String> value() {
    if (in.atQuote()) {
      return Optional.of(in.quoted());
    }
    StringBuilder word = new StringBuilder();
    boolean complex = in.peek(0) == '(';
    while (complex ? in.peek(0) != '\n' : !in.atSeparator()) {
      if (in.peek(0) == '=') {
        throw in.error(
            in.line(),
            "unexpected '='. A name holds only letters, digits and '_', and text with '=' needs"
                + " quotes.");
      }
      complex &= in.peek(0) != ')';
      word.append(in.next());
    }
    return word.length() == 0 ? Optional.empty() : Optional.of(word.toString());
  }

  private void count(int more) {
    valueCount += more;
    if (valueCount > 2 * MAX_VALUES) {
      throw in.error(
          in.line(),
          "more than " + 2 * MAX_VALUES + " names and values. Use a glob in place of a long list.");
    }
  }
}
