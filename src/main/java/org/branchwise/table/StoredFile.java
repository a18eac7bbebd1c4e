package org.branchwise.table;

import java.io.EOFException;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.branchwise.corpus.Entry;
import org.branchwise.corpus.Outage;
import org.branchwise.corpus.RemoteStream;
import org.branchwise.corpus.Storage;

/** A Parquet file whose reader can tell an {@link Outage} of its store from damage. */
record StoredFile(Path file, long length, Configuration hadoop) implements InputFile {
  static InputFile of(Path file, Configuration hadoop) throws IOException {
    String scheme = file.toUri().getScheme();
    if (scheme == null || scheme.equals("file")) {
      return HadoopInputFile.fromPath(file, hadoop);
    }
    Entry entry = Storage.named(file.toString(), hadoop);
    if (entry.kind() == Entry.Kind.UNREADABLE) {
      throw new IOException(entry.problem());
    }
    return new StoredFile(file, entry.size(), hadoop);
  }

  @Override
  public long getLength() {
    return length;
  }

  @Override
  public SeekableInputStream newStream() throws IOException {
    RemoteStream in = RemoteStream.open(file, hadoop);
    return new DelegatingSeekableInputStream(in) {
      @Override
      public long getPos() {
        return in.position();
      }

      @Override
      public void seek(long position) throws IOException {
        if (position < 0 || position > length) {
          throw new EOFException("it refers to a place outside itself");
        }
        in.seek(position);
      }
    };
  }

  @Override
  public String toString() {
    return file.toString();
  }
}
