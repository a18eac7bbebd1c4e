package org.branchwise.dimacs;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * Zstandard frames without the zero padding and the skippable frames between them. The decoder
 * reads ahead and takes padding for damage, so the frames' ends are found here, as in RFC 8878.
 */
final class ZstdFrames extends Compression.BulkStream {
  private static final long FRAME = 0xfd2fb528L;
  private static final long SKIPPABLE = 0x184d2a50L;
  private static final int RUN_LENGTH_BLOCK = 1;

  private final InputStream in;

  /** Header bytes that were read here and are yet to be passed on. */
  private final ByteBuffer header = ByteBuffer.allocate(8).limit(0);

  /** The bytes that follow them and can be passed on unseen. */
  private long body;

  private boolean inFrame;
  private int checksumBytes;

  /** Takes a stream that supports marks. */
  ZstdFrames(InputStream in) {
    this.in = in;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    while (!header.hasRemaining() && body == 0) {
      if (!inFrame && !Compression.skipPadding(in)) {
        return -1;
      }
      header.clear();
      if (inFrame) {
        readBlockHeader();
      } else {
        readFrameHeader();
      }
      header.flip();
    }
    if (header.hasRemaining()) {
      int count = Math.min(length, header.remaining());
      header.get(bytes, offset, count);
      return count;
    }
    int count = in.read(bytes, offset, (int) Math.min(length, body));
    if (count < 0) {
      throw new EOFException();
    }
    body -= count;
    return count;
  }

  private void readFrameHeader() throws IOException {
    long magic = field(4);
    if ((magic & ~0xf) == SKIPPABLE) {
      in.skipNBytes(field(4));
      header.clear();
      return;
    }
    if (magic != FRAME) {
      throw new IOException("what follows a frame is none");
    }
    int flags = (int) field(1);
    boolean singleSegment = (flags & 0x20) != 0;
    int windowBytes = singleSegment ? 0 : 1;
    int dictionaryBytes = (1 << (flags & 3)) >> 1;
    int sizeBytes = flags >> 6 == 0 ? 1 - windowBytes : 1 << (flags >> 6);
    body = (long) windowBytes + dictionaryBytes + sizeBytes;
    checksumBytes = flags & 4;
    inFrame = true;
  }

  private void readBlockHeader() throws IOException {
    long block = field(3);
    inFrame = (block & 1) == 0;
    body = ((block >> 1) & 3) == RUN_LENGTH_BLOCK ? 1 : block >> 3;
    body += inFrame ? 0 : checksumBytes;
  }

  private long field(int length) throws IOException {
    long value = 0;
    for (int i = 0; i < length; i++) {
      int next = in.read();
      if (next < 0) {
        throw new EOFException();
      }
      header.put((byte) next);
      value |= (long) next << (8 * i);
    }
    return value;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
