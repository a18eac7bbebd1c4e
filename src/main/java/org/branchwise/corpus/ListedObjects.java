package org.branchwise.corpus;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;

/** Finds many named objects of a store by one listing, where each would cost a request. */
final class ListedObjects {
  private static final int FEWEST_NAMES = 20;

  /** A request lists a thousand keys, so this allows one request for 200 names. */
  private static final int KEYS_FOR_EACH_NAME = 5;

  private static final int SPARE_KEYS = 5000;

  private ListedObjects() {}

  /** The entries of those URIs that could be found cheaply; the caller asks for the others. */
  static Map<String, Entry> find(Collection<String> names, Configuration hadoop) {
    Map<String, Set<String>> buckets = new HashMap<>();
    for (String name : names) {
      int start = name.indexOf("://") + "://".length();
      int end = name.indexOf('/', start);
      if (name.contains("://") && end > start && Secrets.hide(name).equals(name)) {
        buckets.computeIfAbsent(name.substring(0, end), bucket -> new HashSet<>()).add(name);
      }
    }
    Map<String, Entry> found = new HashMap<>();
    for (Set<String> wanted : buckets.values()) {
      if (wanted.size() >= FEWEST_NAMES) {
        found.putAll(findInBucket(wanted, hadoop));
      }
    }
    return found;
  }

  private static Map<String, Entry> findInBucket(Set<String> wanted, Configuration hadoop) {
    Map<String, Entry> found = new HashMap<>();
    long allowed = (long) KEYS_FOR_EACH_NAME * wanted.size() + SPARE_KEYS;
    try (Storage.Listing listing = new HadoopStorage(hadoop).listAllFiles(commonFolder(wanted))) {
      for (long keys = 0;
          listing != null && keys < allowed && found.size() < wanted.size();
          keys++) {
        Entry entry = listing.next();
        if (entry == null) {
          break;
        }
        if (wanted.contains(entry.location())) {
          found.put(entry.location(), entry);
        }
      }
      return found;
    } catch (IOException | IllegalArgumentException cannotList) {
      return found;
    }
  }

  private static String commonFolder(Set<String> names) {
    String common = names.iterator().next();
    for (String name : names) {
      while (!common.endsWith("/") || !name.startsWith(common)) {
        common = common.substring(0, common.lastIndexOf('/', common.length() - 2) + 1);
      }
    }
    return common;
  }
}
