package org.branchwise.cli;

import java.io.FilterWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.function.ToIntFunction;

/** Ends the process in the way that whatever started it understands. */
final class Exit {
  private Exit() {}

  /**
   * Runs a command that writes its complaints to the writer that it is given, and returns only if
   * it succeeds, since YARN takes any call of {@code System.exit} in a driver for a failure.
   */
  static void after(PrintWriter err, ToIntFunction<PrintWriter> command) {
    Tail tail = new Tail(err);
    int status = command.applyAsInt(new PrintWriter(tail, true));
    if (status == 0) {
      return;
    }
    if (inApplicationMaster()) {
      // An exception's message reaches spark-submit and YARN's page. After an exit they would say
      // only that a shutdown hook was called.
      throw new Failure("exit status " + status + "\n" + tail.text.toString().strip());
    }
    System.exit(status);
  }

  private static boolean inApplicationMaster() {
    return "yarn".equals(System.getProperty("spark.master"))
        && "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  /** Passes text on, and keeps its end. */
  private static final class Tail extends FilterWriter {
    private static final int KEPT = 2000;

    private final StringBuilder text = new StringBuilder();

    Tail(Writer out) {
      super(out);
    }

    @Override
    public void write(int character) throws IOException {
      write(String.valueOf((char) character));
    }

    @Override
    public void write(char[] characters, int offset, int length) throws IOException {
      write(new String(characters, offset, length));
    }

    @Override
    public void write(String string, int offset, int length) throws IOException {
      out.write(string, offset, length);
      text.append(string, offset, offset + length).delete(0, Math.max(0, text.length() - KEPT));
    }
  }
}
