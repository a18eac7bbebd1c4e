package org.branchwise.features;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.branchwise.formula.Budget;

/**
 * gbdc's {@code isohash}. Each variable that occurs gives a pair: how often it has its rarer sign,
 * and how often the other. The hash is the MD5 of the sorted pairs, with a space after each number.
 */
final class IsoHash {
  private IsoHash() {}

  /** A variable's pair as a key, which sorts as the pair does. */
  static long pair(int positive, int negative) {
    return (long) Math.min(positive, negative) << Integer.SIZE | Math.max(positive, negative);
  }

  static String of(Tally pairs, Budget budget) {
    MessageDigest md5;
    try {
      md5 = MessageDigest.getInstance("MD5");
    } catch (NoSuchAlgorithmException absent) {
      throw new IllegalStateException("this Java runtime has no MD5", absent);
    }
    for (long pair : pairs.sortedKeys()) {
      byte[] text = ((pair >> Integer.SIZE) + " " + (int) pair + " ").getBytes(US_ASCII);
      for (int left = pairs.count(pair); left > 0; left--) {
        budget.spend(text.length);
        md5.update(text);
      }
    }
    return HexFormat.of().formatHex(md5.digest());
  }
}
