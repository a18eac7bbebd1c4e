package org.branchwise.corpus;

import java.io.Closeable;
import java.io.IOException;
import org.branchwise.analysis.Status;
import org.jspecify.annotations.Nullable;

/** One pass over what an archive holds, less its folders. */
interface Members extends Closeable {
  /**
   * A member that was read.
   *
   * @param offset where its header starts
   * @param sameAs for a hard link, the earlier member whose content it has
   */
  record Item(
      String name,
      long offset,
      Fingerprint content,
      @Nullable Fault fault,
      @Nullable String sameAs) {

    static Item of(String name, long offset, Fingerprint content) {
      return new Item(name, offset, content, null, null);
    }

    static Item failed(String name, long size, Status status, String message) {
      Fault fault = new Fault(status, message);
      return new Item(name, Member.NOWHERE, new Fingerprint(size, 0, 0), fault, null);
    }

    static Item refused(String name, long size, String reason) {
      return failed(
          name, size, Status.UNSUPPORTED, reason + "; unpack the archive to have it read");
    }

    static Item link(String name, String target) {
      return refused(name, 0, "this member is only a link to " + target);
    }

    static Item damaged(String name, long size, String cause) {
      String message = "this member is damaged: " + cause + "; get a new copy of the archive";
      return failed(name, size, Status.INVALID, message);
    }

    Item named(String other) {
      return new Item(other, offset, content, fault, sameAs);
    }
  }

  /**
   * The next member, or null at the end.
   *
   * @throws IOException if the archive is damaged as a whole, once all that can be read has been
   */
  @Nullable Item next() throws IOException;

  /** Where the pass stands or met damage, such as "in a.cnf". */
  String place();
}
