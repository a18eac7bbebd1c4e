package org.branchwise.job;

import java.nio.ByteBuffer;
import org.apache.commons.lang3.SerializationUtils;
import org.branchwise.corpus.Found;
import org.branchwise.corpus.Member;
import org.branchwise.corpus.Source;
import org.branchwise.table.Change;
import org.branchwise.table.ResultRow;
import org.jspecify.annotations.Nullable;

/**
 * Compact forms of what a run has one of for each file. Whatever is rare, such as a fault or a
 * folder, is left to Java's serialization.
 */
final class Codecs {
  static final Wire.Codec<Found> FOUND = new OfFound();
  static final Wire.Codec<Step> STEP = new OfStep();

  private static final int OTHER = 0;
  private static final int FILE = 1;
  private static final int PASSED_OVER = 2;
  private static final int PENDING = 3;
  private static final int DONE = 4;
  private static final int DROPPED = 5;

  private static final Member.Format[] FORMATS = Member.Format.values();
  private static final Step.How[] HOWS = Step.How.values();
  private static final Change.Kind[] KINDS = Change.Kind.values();

  private Codecs() {}

  private record OfFound() implements Wire.Codec<Found> {
    @Override
    public void write(Found found, Wire out) {
      if (found instanceof Found.File file) {
        putSource(file.source(), out.putByte(FILE).putLong(file.input()));
      } else if (found instanceof Found.PassedOver other) {
        out.putByte(PASSED_OVER).putLong(other.input()).putText(other.location());
      } else {
        out.putByte(OTHER).putBytes(SerializationUtils.serialize(found));
      }
    }

    @Override
    public Found read(ByteBuffer in) {
      return switch (in.get()) {
        case FILE -> new Found.File((int) in.getLong(), source(in));
        case PASSED_OVER -> new Found.PassedOver((int) in.getLong(), Wire.text(in));
        default -> SerializationUtils.<Found>deserialize(Wire.bytes(in));
      };
    }
  }

  private record OfStep() implements Wire.Codec<Step> {
    @Override
    public void write(Step step, Wire out) {
      if (step instanceof Step.Pending pending) {
        putSource(pending.source(), out.putByte(PENDING));
        Change.Gist before = pending.before();
        out.putFlag(before != null);
        if (before != null) {
          putOptional(before.count(), out.putText(before.structure()));
        }
        ResultRow kept = pending.kept();
        out.putFlag(kept != null);
        if (kept != null) {
          out.putBytes(kept.bytes());
        }
      } else if (step instanceof Step.Done done) {
        putConstant(done.how(), out.putByte(DONE).putBytes(done.row().bytes()));
        putChange(done.change(), out);
        putOptional(done.storedAs(), out);
      } else {
        putChange(step.change(), out.putByte(DROPPED));
        out.putFlag(((Step.Dropped) step).passedOver());
      }
    }

    @Override
    public Step read(ByteBuffer in) {
      return switch (in.get()) {
        case PENDING ->
            new Step.Pending(
                source(in),
                Wire.flag(in) ? new Change.Gist(Wire.text(in), optional(in)) : null,
                Wire.flag(in) ? new ResultRow(Wire.bytes(in)) : null);
        case DONE ->
            new Step.Done(new ResultRow(Wire.bytes(in)), HOWS[in.get()], change(in), optional(in));
        default -> new Step.Dropped(change(in), Wire.flag(in));
      };
    }
  }

  private static void putSource(Source source, Wire out) {
    Long size = source.size();
    if (size == null || source.fault() != null) {
      out.putFlag(false).putBytes(SerializationUtils.serialize(source));
      return;
    }
    out.putFlag(true).putText(source.path()).putText(source.family()).putText(source.location());
    Member member = source.member();
    out.putLong(size).putText(source.stamp()).putFlag(member != null);
    if (member != null) {
      putConstant(member.format(), out.putText(member.name()));
      out.putLong(member.offset()).putText(member.archiveStamp()).putLong(member.passedOver());
    }
  }

  private static Source source(ByteBuffer in) {
    if (!Wire.flag(in)) {
      return SerializationUtils.deserialize(Wire.bytes(in));
    }
    return new Source(
        Wire.text(in),
        Wire.text(in),
        Wire.text(in),
        in.getLong(),
        Wire.text(in),
        Wire.flag(in) ? member(in) : null,
        null);
  }

  private static Member member(ByteBuffer in) {
    return new Member(Wire.text(in), FORMATS[in.get()], in.getLong(), Wire.text(in), in.getLong());
  }

  private static void putChange(@Nullable Change change, Wire out) {
    out.putFlag(change != null);
    if (change != null) {
      putConstant(change.kind(), out.putText(change.path()));
      putOptional(change.before(), out);
      putOptional(change.after(), out);
      putOptional(change.name(), out);
    }
  }

  private static @Nullable Change change(ByteBuffer in) {
    return Wire.flag(in)
        ? new Change(Wire.text(in), KINDS[in.get()], optional(in), optional(in), optional(in))
        : null;
  }

  private static void putOptional(@Nullable String text, Wire out) {
    out.putFlag(text != null);
    if (text != null) {
      out.putText(text);
    }
  }

  private static @Nullable String optional(ByteBuffer in) {
    return Wire.flag(in) ? Wire.text(in) : null;
  }

  @SuppressWarnings("EnumOrdinal") // The same jar reads it.
  private static void putConstant(Enum<?> constant, Wire out) {
    out.putByte(constant.ordinal());
  }
}
