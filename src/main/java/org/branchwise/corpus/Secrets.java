package org.branchwise.corpus;

import java.io.IOException;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** Keeps the credentials and endpoints of stores out of what is printed or stored. */
public final class Secrets {
  /**
   * A password may hold a slash, so where a port may stand, digits tell "host:8020/a@b" from it.
   */
  private static final Pattern LOGIN =
      Pattern.compile("((?<=s3[an]?://)[^/:@\\s]*:|(?<=://)[^/:@\\s\\[]*:(?!\\d*/))[^@\\s]*@");

  private static final Pattern SIGNED_QUERY =
      Pattern.compile("(?i)(?<=\\?)(\\S*&)?(x-amz-|x-goog-|sig=|signature=|awsaccesskeyid=)\\S*");
  private static final String SECRET_SETTINGS =
      "^fs\\..*(\\.endpoint|\\.key|secret|\\.token|password|\\.account\\.key\\..*)$";
  private static final int SHORTEST_SECRET = 4;

  private Secrets() {}

  /** Fails for a name that holds a password or a signature, which every row would repeat. */
  static void refuseIn(String name) throws IOException {
    if (name.contains("://") && !hide(name).equals(name)) {
      throw new IOException(
          "a path must not hold credentials; give them as settings, as docs/stores.md shows");
    }
  }

  /** A text without the passwords and signatures of its URLs. */
  public static String hide(String text) {
    return text.contains("://")
        ? SIGNED_QUERY.matcher(LOGIN.matcher(text).replaceAll("***@")).replaceAll("***")
        : text;
  }

  /** The same, and without the keys and the endpoints' hosts that a configuration holds. */
  public static String hide(String text, Configuration hadoop) {
    String hidden = hide(text);
    for (Map.Entry<String, String> setting : hadoop.getValByRegex(SECRET_SETTINGS).entrySet()) {
      String value = setting.getValue().strip();
      if (setting.getKey().endsWith(".endpoint")) {
        String host =
            value.replaceFirst("^(\\w+://)?(.*@)?", "").replaceFirst("(:\\d+)?(/.*)?$", "");
        if (!host.isEmpty()) {
          hidden =
              hidden.replaceAll("(?<![\\w-])" + Pattern.quote(host) + "(:\\d+)?(?![\\w-])", "***");
        }
      } else if (value.length() >= SHORTEST_SECRET) {
        hidden = hidden.replace(value, "***");
      }
    }
    return hidden;
  }
}
