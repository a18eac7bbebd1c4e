package org.branchwise.corpus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.AccessDeniedException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.hdfs.BlockMissingException;
import org.apache.hadoop.ipc.RemoteException;
import org.apache.hadoop.security.AccessControlException;
import org.junit.jupiter.api.Test;

class OutageTest {
  private final Configuration hadoop = new Configuration(false);

  @Test
  void onlyWhatConcernsTheFileIsItsFault() {
    for (IOException own :
        List.of(
            new FileNotFoundException("File does not exist: /f"),
            new AccessControlException("Permission denied: user=me, access=READ"),
            new AccessDeniedException("/f", null, "403:AccessDenied"),
            new ChecksumException("Checksum error", 0))) {
      assertSame(own, Outage.unlessOwnFault(own, "hdfs:///f", hadoop));
    }
    for (Exception other :
        List.of(
            new ConnectException("Connection refused"),
            new EOFException("End of File Exception between local host and NameNode"),
            new BlockMissingException("/f", "Could not obtain block", 0),
            new RemoteException("StandbyException", "Operation category READ is not supported"),
            new AccessControlException("Client cannot authenticate via:[TOKEN, KERBEROS]"),
            new AccessDeniedException("/f", null, "403:SignatureDoesNotMatch"),
            new IllegalStateException("Connection pool shut down"))) {
      assertThrows(Outage.class, () -> Outage.unlessOwnFault(other, "hdfs:///f", hadoop));
    }
  }

  @Test
  void aMissingConnectorFailsTheRunAndAMistypedSchemeIsARow() {
    hadoop.set("fs.absent.impl", "org.example.AbsentFileSystem");
    Outage outage = assertThrows(Outage.class, () -> Storage.named("absent://bucket/f", hadoop));
    assertTrue(outage.getMessage().contains("BRANCHWISE_CONNECTORS"), outage.getMessage());

    assertEquals(
        "there is no connector for s3://; write s3a://",
        Storage.named("s3://bucket/f", hadoop).problem());
  }
}
