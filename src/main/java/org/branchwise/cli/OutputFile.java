package org.branchwise.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A local file of ASCII text that appears whole or not at all: it is written beside its place, and
 * renamed. Standard output, a pipe or a device cannot be replaced, and gets the text as it comes.
 */
final class OutputFile implements AutoCloseable {
  private static final int BUFFER = 1 << 16;

  private final String name;

  /** Where links lead; null for standard output. */
  private final @Nullable Path target;

  private final @Nullable Path aside;

  /** Writes the text. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFile(String name, @Nullable Path target, @Nullable Path aside) {
    this.name = name;
    this.target = target;
    this.aside = aside;
  }

  /** Fails now if the file cannot be made, or is the input; {@code -} is standard output. */
  static OutputFile named(String name, InputFile input) {
    if (name.equals("-")) {
      return new OutputFile(name, null, null);
    }
    Path path = InputFile.pathOf(name).toAbsolutePath();
    if (Files.isDirectory(path)) {
      throw new Failure(name + ": this is a folder; name a file");
    }
    try {
      boolean exists = Files.exists(path);
      if (exists && !Files.isWritable(path)) {
        throw new AccessDeniedException(name);
      }
      if (exists && !Files.isRegularFile(path)) {
        return new OutputFile(name, path, null);
      }
      Path source = input.path() == null ? Path.of("/dev/stdin") : input.path();
      if (exists && Files.exists(source) && Files.isSameFile(path, source)) {
        throw new Failure(name + ": this is the formula's own file; name another");
      }
      Path target =
          exists
              ? path.toRealPath()
              : path.resolveSibling(".").toRealPath().resolve(path.getFileName());
      Path aside = target.resolveSibling(".branchwise-" + UUID.randomUUID() + ".tmp");
      aside.toFile().deleteOnExit();
      return new OutputFile(name, target, Files.createFile(aside));
    } catch (IOException fault) {
      throw failure(name, fault);
    }
  }

  boolean isSameAs(OutputFile other) {
    return target == null ? other.target == null : aside != null && target.equals(other.target);
  }

  void write(Content content, PrintWriter standardOutput) {
    try {
      if (target == null) {
        pour(content, bytesTo(standardOutput));
        return;
      }
      try (FileChannel file =
          FileChannel.open(aside == null ? target : aside, StandardOpenOption.WRITE)) {
        pour(content, Channels.newOutputStream(file));
        if (aside != null) {
          file.force(true);
        }
      }
    } catch (IOException fault) {
      throw failure(target == null ? "standard output" : name, fault);
    }
  }

  private static void pour(Content content, OutputStream out) throws IOException {
    OutputStream buffered = new BufferedOutputStream(out, BUFFER);
    content.writeTo(buffered);
    buffered.flush();
  }

  private static OutputStream bytesTo(PrintWriter writer) {
    return new OutputStream() {
      @Override
      public void write(int next) {
        writer.write(next);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        writer.write(new String(bytes, offset, length, US_ASCII));
        if (writer.checkError()) {
          throw new IOException("it is closed or full");
        }
      }
    };
  }

  /** Puts what was written in place. */
  void publish() {
    try {
      if (aside != null && target != null) {
        Files.move(aside, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException fault) {
      throw failure(name, fault);
    }
  }

  /** Removes what was not published. */
  @Override
  public void close() throws IOException {
    if (aside != null) {
      Files.deleteIfExists(aside);
    }
  }

  private static Failure failure(String name, IOException fault) {
    String cause = fault instanceof FileSystemException of ? of.getReason() : fault.getMessage();
    if (fault instanceof NoSuchFileException) {
      cause = "its folder does not exist";
    } else if (fault instanceof AccessDeniedException) {
      cause = "permission denied";
    }
    return new Failure(name + ": cannot be written: " + (cause == null ? fault : cause), fault);
  }
}
