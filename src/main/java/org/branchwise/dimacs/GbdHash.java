package org.branchwise.dimacs;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * The Global Benchmark Database's identifier: the MD5 of all literals and closing zeros in file
 * order, joined by single spaces. As in its tool gbdc, a number is spelled as in the file, less any
 * plus sign, and a 0 is added unless the last number is spelled so.
 */
final class GbdHash {
  private final MessageDigest md5;
  private boolean started;
  private boolean open;

  GbdHash() {
    try {
      md5 = MessageDigest.getInstance("MD5");
    } catch (NoSuchAlgorithmException absent) {
      throw new IllegalStateException("this Java runtime has no MD5", absent);
    }
  }

  /** Adds numbers that are each preceded by one space. */
  void add(byte[] spelled, int length) {
    if (length > 0) {
      int skipped = started ? 0 : 1;
      md5.update(spelled, skipped, length - skipped);
      started = true;
      open = spelled[length - 1] != '0' || spelled[length - 2] != ' ';
    }
  }

  String finish() {
    if (open) {
      add(new byte[] {' ', '0'}, 2);
    }
    return HexFormat.of().formatHex(md5.digest());
  }
}
