package org.branchwise.table;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.branchwise.corpus.Fault;
import org.branchwise.corpus.Secrets;
import org.slf4j.LoggerFactory;

/**
 * A lock for file systems that have none. A run writes a file named after itself and then looks for
 * others; of two that do so at once, at least one sees the other and backs off. The holder rewrites
 * its file every few seconds. A file is void once its process is known to be gone, or when it is
 * older than the newcomer's own by {@link #EXPIRY}, so only the file system's clock counts.
 */
final class HeartbeatLock implements RunLock {
  static final Duration EXPIRY = Duration.ofMinutes(2);

  private static final Duration BEAT = Duration.ofSeconds(10);
  private static final int TRIES = 3;
  private static final int LOOKS_FOR_NEWCOMER_TO_LEAVE = 20;
  private static final int LONGEST_PAUSE_MILLIS = 300;

  private final FileSystem fs;
  private final Path file;
  private final ScheduledExecutorService heart =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "branchwise-lock");
            thread.setDaemon(true);
            return thread;
          });
  private boolean released;

  @SuppressWarnings("FutureReturnValueIgnored") // A beat catches its own failures.
  private HeartbeatLock(FileSystem fs, Path file) {
    this.fs = fs;
    this.file = file;
    heart.scheduleWithFixedDelay(
        this::beat, BEAT.toMillis(), BEAT.toMillis(), TimeUnit.MILLISECONDS);
  }

  static RunLock acquire(OutputFolder output, LockHolder self) throws IOException {
    FileSystem fs = output.fs();
    Path file = output.state("locks/" + self.name());
    for (int tries = 1; ; tries++) {
      Optional<String> rival;
      try {
        fs.create(file, true).close();
        rival = findRival(fs, file);
      } catch (IOException e) {
        throw new IOException(
            "cannot lock " + output + ": " + Secrets.hide(Fault.cause(e), output.hadoop()), e);
      }
      if (rival.isEmpty()) {
        return new HeartbeatLock(fs, file);
      }
      Folders.delete(fs, file);
      if (tries == TRIES) {
        throw LockHolder.refusal(output, rival.get());
      }
      pause();
    }
  }

  private static void pause() {
    LockSupport.parkNanos(
        TimeUnit.MILLISECONDS.toNanos(ThreadLocalRandom.current().nextInt(LONGEST_PAUSE_MILLIS)));
  }

  /** Deletes the void files, and returns the name of a live one other than ours. */
  private static Optional<String> findRival(FileSystem fs, Path own) throws IOException {
    long now = fs.getFileStatus(own).getModificationTime();
    for (FileStatus other : fs.listStatus(own.getParent())) {
      String name = other.getPath().getName();
      boolean expired = now - other.getModificationTime() > EXPIRY.toMillis();
      if (name.equals(own.getName())) {
        continue;
      }
      if (!expired && !LockHolder.parse(name).map(LockHolder::isKnownDead).orElse(true)) {
        return Optional.of(name);
      }
      Folders.delete(fs, other.getPath());
    }
    return Optional.empty();
  }

  private synchronized void beat() {
    try {
      if (!released && fs.exists(file)) {
        fs.create(file, true).close();
      }
    } catch (IOException | RuntimeException e) {
      warn("renew", e);
    }
  }

  /** A newcomer's file is there for a moment before it backs off, so one look is not enough. */
  @Override
  public synchronized void checkHeld() throws IOException {
    for (int looks = 0; looks < LOOKS_FOR_NEWCOMER_TO_LEAVE && fs.exists(file); looks++) {
      if (findRival(fs, file).isEmpty()) {
        return;
      }
      pause();
    }
    throw new IOException(
        "another run has taken over the lock " + file + "; nothing was published");
  }

  /** A lock that stays expires by itself, so that is no reason to fail a finished run. */
  @Override
  public synchronized void close() {
    released = true;
    heart.shutdown();
    try {
      Folders.delete(fs, file);
    } catch (IOException e) {
      warn("release", e);
    }
  }

  private void warn(String verb, Exception failure) {
    LoggerFactory.getLogger(HeartbeatLock.class)
        .warn(
            "cannot {} the lock {}: {}",
            verb,
            file,
            Secrets.hide(Fault.cause(failure), fs.getConf()));
  }
}
