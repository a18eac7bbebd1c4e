package org.branchwise.corpus;

import java.io.Serializable;

/**
 * Where a formula lies in its archive.
 *
 * @param name its path in the archive; empty for the row that says the archive is damaged
 * @param offset where its header starts, after decompression, or that of its target if it is a hard
 *     link; {@link #NOWHERE} with a fault
 * @param archiveStamp the archive's stamp, then a space and the rules by which it was listed
 * @param passedOver the entries next to it that are no formulas, so that an unchanged archive need
 *     not be opened to count them
 */
public record Member(String name, Format format, long offset, String archiveStamp, long passedOver)
    implements Serializable {
  public static final long NOWHERE = -1;

  /** The kinds of archive. */
  public enum Format {
    ZIP,
    TAR,
    /** A member can be reached only by decompressing all that comes before it. */
    COMPRESSED_TAR
  }
}
