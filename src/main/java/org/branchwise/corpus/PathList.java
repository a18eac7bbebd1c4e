package org.branchwise.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The paths in a text file, one on each line. Blank lines and lines that start with # are none. */
final class PathList extends Lookahead<String> {
  private final Entry list;
  private final Configuration hadoop;
  private @Nullable BufferedReader reader;

  PathList(Entry list, Configuration hadoop) {
    this.list = list;
    this.hadoop = hadoop;
  }

  /** Finds a line: a relative one beside the list or, failing that, in the working folder. */
  static Entry find(String line, Entry list, String workingFolder, Configuration hadoop) {
    if (Storage.isAbsolute(line)) {
      return Storage.named(line, hadoop);
    }
    Entry beside = Storage.named(inFull(line, list), hadoop);
    if (beside.kind() != Entry.Kind.UNREADABLE) {
      return beside;
    }
    Entry working = Storage.named(Names.join(workingFolder, line), hadoop);
    return working.kind() == Entry.Kind.UNREADABLE ? beside : working;
  }

  /** The name under which a line is sought first. */
  static String inFull(String line, Entry list) {
    if (Storage.isAbsolute(line)) {
      return line;
    }
    String listFolder = Names.folder(list.path());
    boolean isLocal = list.location().startsWith(LocalStorage.PREFIX);
    return Names.join(isLocal ? "file:" + listFolder : listFolder, line);
  }

  /** An entry's path from the list's folder, or in full if it lies elsewhere. */
  static String relative(Entry entry, Entry list) {
    String folder = Names.join(Names.folder(list.path()), "");
    return entry.path().startsWith(folder) ? entry.path().substring(folder.length()) : entry.path();
  }

  @Override
  protected boolean advance() throws IOException {
    if (reader == null) {
      reader = open();
    }
    String line = reader.readLine();
    if (line == null) {
      reader.close();
      return false;
    }
    if (!line.isBlank() && !line.startsWith("#")) {
      emit(line.strip());
    }
    return true;
  }

  private BufferedReader open() throws IOException {
    BOMInputStream in =
        BOMInputStream.builder()
            .setInputStream(Storage.of(list.location(), hadoop).open(list.location(), 0))
            .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get();
    Charset charset = in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : UTF_8;
    return new BufferedReader(new InputStreamReader(in, charset));
  }
}
