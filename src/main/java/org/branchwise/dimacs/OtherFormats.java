package org.branchwise.dimacs;

import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Names what a file is when it is not CNF, so that the message can say what to do. */
final class OtherFormats {
  static final String MAXSAT = "MaxSAT WCNF";

  private static final String XOR = "CNF with XOR lines";
  private static final String CARDINALITY = "CNF with cardinality constraints";
  private static final String QDIMACS = "QDIMACS (a quantified formula)";
  private static final int TAR_SIGNATURE_OFFSET = 257;

  /** A log may be in colour. */
  private static final int ESCAPE = 0x1b;

  private OtherFormats() {}

  /** Refuses archives and unknown compression by a file's first bytes, one to a character. */
  static void refuseBinary(String head) throws DimacsException {
    boolean zip = head.startsWith("PK\3\4") || head.startsWith("PK\5\6");
    if (zip || (head.startsWith("ustar", TAR_SIGNATURE_OFFSET) && head.indexOf(0) >= 0)) {
      throw DimacsException.unsupported(
          "this is a "
              + (zip ? "zip" : "tar")
              + " archive, not one formula; unpack it, or give it to classify under a name that"
              + " ends in "
              + (zip ? ".zip" : ".tar"));
    }
    String packer = packer(head);
    if (packer != null) {
      throw DimacsException.unsupported(
          "the file is packed with " + packer + "; unpack it, or use gzip, bzip2, xz or zstd");
    }
    if (head.startsWith("\0\5\26\7")) {
      throw DimacsException.invalid(
          "this is macOS metadata (AppleDouble), not a formula; it can be deleted");
    }
  }

  private static @Nullable String packer(String head) {
    String[][] signatures = {
      {"7z\274\257", "7-Zip"},
      {"Rar!\32", "RAR"},
      {"\4\"M\30", "LZ4"},
      {"LZIP", "lzip"},
      {"\37\235", "compress (.Z)"}
    };
    for (String[] signature : signatures) {
      if (head.startsWith(signature[0])) {
        return signature[1];
      }
    }
    return null;
  }

  /** The language of a header {@code p FORMAT} that is not one of CNF. */
  static String ofHeader(String format) {
    return switch (format) {
      case "inccnf", "icnf" -> "incremental CNF (iCNF)";
      case "knf", "cnf+" -> CARDINALITY;
      case "xnf", "xcnf", "xor" -> XOR;
      case "qcnf", "qbf" -> QDIMACS;
      case "wcnf+", "mcnf" -> MAXSAT;
      case "gcnf" -> "group CNF";
      case "edge", "col", "tw", "td" -> "a graph";
      default -> "the DIMACS format " + Text.quoted(format);
    };
  }

  /**
   * The fault of a word that is no literal and starts no known line.
   *
   * @throws DimacsException if the word shows that the file is something else altogether
   */
  static DimacsException unexpected(String word, Text text) throws IOException {
    String next = text.word();
    String language = ofLine(word.toLowerCase(Locale.ROOT), next);
    if (language != null) {
      throw unsupported(language, text);
    }
    refuseStandIn(word + " " + next, text);
    if (word.chars().anyMatch(c -> c < ' ' && c != ESCAPE)) {
      throw text.invalid(
          "found binary data, " + Text.quoted(word) + "; the file is damaged or is not text");
    }
    return text.invalid(
        "expected a literal or 0 but found "
            + Text.quoted(word)
            + "; a clause is whole numbers between blanks, and a comment starts with 'c'");
  }

  /** Refuses what a download leaves in place of a file, by the start of a line. */
  static void refuseStandIn(String start, Text text) throws DimacsException {
    if (start.matches("(?s)version \\S*git-lfs.*")) {
      throw text.invalid("this is a Git LFS pointer, not the file itself; run 'git lfs pull'");
    }
    if (start.startsWith("/annex/objects/")) {
      throw text.invalid("this is a git-annex pointer, not the file itself; run 'git annex get'");
    }
    if (start.matches("(?is)<(!doctype|html|\\?xml).*")) {
      throw text.invalid("this is a web page or XML, not a formula; download the raw file");
    }
  }

  private static @Nullable String ofLine(String word, String next) {
    if (word.matches("x-?\\d+")) {
      return XOR;
    }
    if (word.matches("[<>]=?\\d+")) {
      return CARDINALITY;
    }
    if (word.equals("*") && next.startsWith("#variable")) {
      return "a pseudo-Boolean problem (OPB)";
    }
    if (!Numbers.startsLikeOne(next)) {
      return null;
    }
    return switch (word) {
      case "x" -> XOR;
      case "k", "b", "<=", ">=", "<", ">", "=" -> CARDINALITY;
      case "a", "e" -> QDIMACS;
      case "r" -> "SDIMACS (stochastic satisfiability)";
      case "h" -> MAXSAT;
      default -> null;
    };
  }

  static DimacsException unsupported(String language, Text text) {
    return DimacsException.unsupported(
        text.atLine("this is " + language + ", which is not supported; convert it to plain CNF"));
  }
}
