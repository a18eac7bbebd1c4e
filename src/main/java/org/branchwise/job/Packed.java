package org.branchwise.job;

import java.nio.ByteBuffer;
import java.util.Iterator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.StorageLevels;
import org.branchwise.corpus.Lookahead;

/**
 * Items that the executors keep on disk, many to a byte array, so that another pass over them costs
 * next to nothing. Java's serialization of each would cost a good part of a small file's analysis.
 *
 * @param blocks what Spark keeps, and what is to be checkpointed
 */
record Packed<T>(JavaRDD<byte[]> blocks, Wire.Codec<T> codec) {
  private static final int BLOCK_BYTES = 1 << 16;

  static <T> Packed<T> of(JavaRDD<T> items, Wire.Codec<T> codec) {
    return new Packed<>(
        items.mapPartitions(part -> pack(part, codec)).persist(StorageLevels.DISK_ONLY), codec);
  }

  JavaRDD<T> items() {
    Wire.Codec<T> reader = codec;
    return blocks.flatMap(block -> unpack(ByteBuffer.wrap(block), reader));
  }

  private static <T> Iterator<byte[]> pack(Iterator<T> items, Wire.Codec<T> codec) {
    return new Lookahead<>() {
      @Override
      protected boolean advance() {
        Wire block = new Wire(BLOCK_BYTES);
        while (block.size() < BLOCK_BYTES * 7 / 8 && items.hasNext()) {
          codec.write(items.next(), block);
        }
        if (block.size() > 0) {
          emit(block.toArray());
        }
        return block.size() > 0;
      }
    };
  }

  private static <T> Iterator<T> unpack(ByteBuffer block, Wire.Codec<T> codec) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return block.hasRemaining();
      }

      @Override
      public T next() {
        return codec.read(block);
      }
    };
  }
}
