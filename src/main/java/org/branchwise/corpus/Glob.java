package org.branchwise.corpus;

import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;

/**
 * A pattern for paths: {@code *} and {@code ?} within a name, {@code **} across folders, {@code
 * [a-z]}, {@code [!a-z]}, {@code {one,two}}, and a backslash before a character that means itself.
 */
public final class Glob implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String text;
  private final Pattern pattern;

  /**
   * Reads a pattern.
   *
   * @throws IllegalArgumentException if a bracket or brace is left open
   */
  public Glob(String text) {
    this.text = text;
    try {
      this.pattern = Pattern.compile(regex(text), Pattern.DOTALL);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException("'" + text + "' is no valid glob; check its [] and {}", e);
    }
  }

  /** Where the first special character of a text is, or -1. */
  static int firstWildcard(String text) {
    return IntStream.range(0, text.length())
        .filter(i -> "*?[{".indexOf(text.charAt(i)) >= 0)
        .findFirst()
        .orElse(-1);
  }

  boolean matches(String path) {
    return pattern.matcher(path).matches();
  }

  /** Whether a path below this folder could match. */
  boolean reachesBelow(String folder) {
    Matcher matcher = pattern.matcher(folder + "/");
    return matcher.matches() || matcher.hitEnd();
  }

  /** Whether a folder inside this one is of interest whatever its name is. */
  boolean takesAnyFolderIn(String folder) {
    String unlikely = Names.join(folder, "\0");
    return matches(unlikely) || reachesBelow(unlikely);
  }

  @Override
  public String toString() {
    return text;
  }

  private static String regex(String glob) {
    StringBuilder regex = new StringBuilder();
    Matcher token =
        Pattern.compile("\\*\\*/|\\*\\*|\\\\.|\\[[^\\]]+]|.", Pattern.DOTALL).matcher(glob);
    int braces = 0;
    while (token.find()) {
      String part = token.group();
      braces += part.equals("{") ? 1 : part.equals("}") ? -1 : 0;
      regex.append(
          switch (part) {
            case "**/" -> "(?:.*/)?";
            case "**" -> ".*";
            case "*" -> "[^/]*";
            case "?" -> "[^/]";
            case "{" -> "(?:";
            case "}" -> ")";
            case "," -> braces > 0 ? "|" : ",";
            case "[" -> "[[";
            default -> literalOrSet(part);
          });
    }
    return regex.toString();
  }

  private static String literalOrSet(String part) {
    if (part.startsWith("[")) {
      String members = part.substring(1, part.length() - 1).replaceAll("[\\\\\\[&]", "\\\\$0");
      return "[" + members.replaceFirst("^!", "^") + "]";
    }
    return Pattern.quote(part.startsWith("\\") && part.length() > 1 ? part.substring(1) : part);
  }
}
