package org.branchwise.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.branchwise.analysis.AnalysisOptions;

/** Lists an archive and reads its members, as the job does. */
final class Scans {
  static final Configuration HADOOP = new Configuration();

  private Scans() {}

  static List<Source> scan(Object name, AnalysisOptions limits, Configuration hadoop) {
    Found.Archive found =
        new Found.Archive(0, Source.of(Storage.named(name.toString(), hadoop), Names.TOP));
    List<Source> sources = new ArrayList<>();
    new ArchiveScan(found, new Selection(List.of()), limits, hadoop)
        .forEachRemaining(each -> sources.add(((Found.File) each).source()));
    return sources;
  }

  /** The text of each member that has no fault, by name. */
  static Map<String, String> contents(List<Source> sources) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (SourceReader reader = new SourceReader(HADOOP)) {
      for (Source source : sources.stream().filter(each -> each.fault() == null).toList()) {
        try (InputStream in = reader.open(source)) {
          contents.put(source.member().name(), new String(in.readAllBytes(), UTF_8));
        }
      }
    }
    return contents;
  }
}
