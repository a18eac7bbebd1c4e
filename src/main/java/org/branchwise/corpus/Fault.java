package org.branchwise.corpus;

import java.io.FileNotFoundException;
import java.io.Serializable;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.branchwise.analysis.Status;

/** Why a source cannot be opened: the status and message of its row. */
public record Fault(Status status, String message) implements Serializable {
  /** A failure of the file system, which the next run tries again. */
  public static Fault unreadable(String what, String cause) {
    return new Fault(
        Status.ERROR, "cannot read the " + what + ": " + cause + "; check it and run again");
  }

  /** What went wrong, in one line. */
  public static String cause(Throwable failure) {
    if (failure instanceof NoSuchFileException
        || (failure instanceof FileNotFoundException
            && String.valueOf(failure.getMessage())
                .matches("(?s).*(not exist|No such file or directory: |NoSuchKey).*"))) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileSystemException local && local.getReason() != null) {
      return local.getReason();
    }
    String message = Objects.requireNonNullElse(failure.getMessage(), "");
    return Secrets.hide(message.lines().findFirst().orElse(failure.getClass().getSimpleName()));
  }
}
