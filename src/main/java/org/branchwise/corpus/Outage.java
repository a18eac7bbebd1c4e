package org.branchwise.corpus;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.UnknownHostException;
import java.nio.file.AccessDeniedException;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.ParentNotDirectoryException;
import org.apache.hadoop.security.AccessControlException;

/**
 * A failure of HDFS or a store that says nothing about the file: it is down, throttles, or refuses
 * the credentials. It fails the task, which Spark repeats. It is a cancellation so that it passes
 * every handler that would turn a failure into a row, and it keeps no cause, since Spark would log
 * the endpoint that the cause names.
 */
public final class Outage extends CancellationException {
  private static final long serialVersionUID = 1L;

  /** By name, because the connector may be absent. */
  private static final Set<String> OWN_FAULTS_ON_S3 =
      Set.of("RemoteFileChangedException", "UnknownStoreException");

  private static final Pattern BAD_CREDENTIALS =
      Pattern.compile(
          "InvalidAccessKeyId|SignatureDoesNotMatch|RequestTimeTooSkewed|InvalidToken|ExpiredToken|AllAccessDisabled|NoAuthWithAWS|NoAwsCredentials|CredentialInitialization");

  public Outage(String location, String cause) {
    super("the store of " + Secrets.hide(location) + " failed: " + cause);
  }

  /** Throws the outage among the causes of a failure, if there is one. */
  public static void rethrowFrom(Throwable failure) {
    Outage outage = ExceptionUtils.throwableOfType(failure, Outage.class);
    if (outage != null) {
      throw outage;
    }
  }

  /**
   * Returns a connector's failure if it is the file's own: missing, forbidden, corrupt, or replaced
   * while it was read.
   *
   * @throws Outage for any other failure, so an unknown one blames no file
   */
  public static IOException unlessOwnFault(
      Exception failure, String location, Configuration hadoop) {
    rethrowFrom(failure);
    if (failure instanceof IOException own && isOwnFault(own)) {
      return own;
    }
    throw new Outage(location, Secrets.hide(describe(failure), hadoop));
  }

  /** Whether a file system could not even be set up because its host is not known just now. */
  static boolean isUnknownHost(Exception failure) {
    return ExceptionUtils.indexOfType(failure, UnknownHostException.class) >= 0;
  }

  private static boolean isOwnFault(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return !refusesCredentials(failure);
    }
    if (failure instanceof AccessControlException) {
      return String.valueOf(failure.getMessage()).contains("Permission denied")
          || String.valueOf(failure.getMessage()).contains("not a directory");
    }
    return failure instanceof FileNotFoundException
        || failure instanceof ParentNotDirectoryException
        || failure instanceof ChecksumException
        || OWN_FAULTS_ON_S3.contains(failure.getClass().getSimpleName());
  }

  private static boolean refusesCredentials(Exception failure) {
    return ExceptionUtils.getThrowableList(failure).stream()
        .anyMatch(cause -> BAD_CREDENTIALS.matcher(cause.toString()).find());
  }

  private static String describe(Exception failure) {
    return refusesCredentials(failure)
        ? "the credentials are missing, wrong or expired; docs/stores.md says where they come from"
        : Fault.cause(failure);
  }
}
