package org.branchwise.corpus;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Follows one lead for a number of levels, depth first, and hands back deeper folders as new leads.
 * What it finds does not depend on the order in which folders list their entries, so a task that
 * Spark repeats finds the same.
 *
 * <p>On an object store a folder is listed with all below it at once, so that the number of
 * requests depends on the files and not on the folders.
 *
 * <p>A linked folder is always handed back, for the caller to follow once for each target; a link
 * to a folder above it, or to one that the input reaches anyway, is dropped. So loops end.
 */
public final class Walk extends Lookahead<Found> {
  private static final int LINES_AT_ONCE = 100_000;

  /** A listing in progress, which is flat if it holds the files of every depth and no folders. */
  private record Level(Found.Folder folder, Storage.Listing listing, boolean flat) {}

  private final Corpus corpus;
  private final Configuration hadoop;
  private final int index;
  private final Input input;
  private final int levels;
  private final Deque<Level> open = new ArrayDeque<>();
  private Iterator<String> lines = Collections.emptyIterator();

  public Walk(Corpus corpus, Found.Lead lead, int levels, Configuration hadoop) {
    this.corpus = corpus;
    this.hadoop = hadoop;
    this.index = lead.input();
    this.input = corpus.inputs().get(index);
    this.levels = levels;
    if (lead instanceof Found.Folder folder) {
      enter(folder);
    } else if (lead instanceof Found.Line line) {
      Entry entry = PathList.find(line.path(), input.root(), corpus.workingFolder(), hadoop);
      takeNamed(entry, PathList.relative(entry, input.root()));
    } else if (input.isList()) {
      lines = new PathList(input.root(), hadoop);
    } else if (input.root().kind() == Entry.Kind.FOLDER) {
      enter(new Found.Folder(index, input.root(), "", input.glob() == null));
    } else {
      takeNamed(input.root(), Names.TOP);
    }
  }

  @Override
  protected boolean advance() throws IOException {
    if (lines.hasNext()) {
      takeLines();
      return true;
    }
    Level level = open.peek();
    if (level == null) {
      return false;
    }
    Entry entry = nextEntry(level);
    if (entry == null) {
      open.pop().listing().close();
    } else if (level.flat()) {
      visitDeep(level.folder(), entry);
    } else {
      visit(level.folder(), entry);
    }
    return true;
  }

  private void takeLines() {
    List<String> chunk = new ArrayList<>();
    while (chunk.size() < LINES_AT_ONCE && lines.hasNext()) {
      chunk.add(lines.next());
    }
    Entry list = input.root();
    Map<String, Entry> listed =
        ListedObjects.find(
            chunk.stream().map(line -> PathList.inFull(line, list)).toList(), hadoop);
    for (String line : chunk) {
      Entry entry = listed.get(PathList.inFull(line, list));
      if (entry == null) {
        emit(new Found.Line(index, line));
      } else {
        takeNamed(entry, PathList.relative(entry, list));
      }
    }
  }

  private @Nullable Entry nextEntry(Level level) {
    try {
      return level.listing().next();
    } catch (IOException e) {
      emitUnreadable(level.folder(), e);
      return null;
    }
  }

  private void visit(Found.Folder parent, Entry entry) {
    String relative = Names.join(parent.relative(), entry.name());
    Glob glob = input.glob();
    boolean matched = glob != null && glob.matches(relative);
    if (entry.kind() == Entry.Kind.FOLDER) {
      boolean searched = parent.searched() || matched;
      if (searched || (glob != null && glob.reachesBelow(relative))) {
        descend(parent, new Found.Folder(index, entry, relative, searched));
      }
    } else if (matched) {
      takeNamed(entry, relative);
    } else if (parent.searched()) {
      takeIfSelected(entry, relative);
    }
  }

  /** Takes a file of a flat listing as if the folders above it had been visited. */
  private void visitDeep(Found.Folder top, Entry file) {
    String prefix = Names.join(top.entry().location(), "");
    if (!file.location().startsWith(prefix) || Names.isWithin(file.location(), corpus.excluded())) {
      return;
    }
    String relative = Names.join(top.relative(), file.location().substring(prefix.length()));
    String folder = relative.substring(0, Math.max(0, relative.lastIndexOf('/')));
    boolean searched = top.searched();
    Glob glob = input.glob();
    if (glob != null) {
      for (int end = relative.indexOf('/'); end >= 0; end = relative.indexOf('/', end + 1)) {
        searched = searched || glob.matches(relative.substring(0, end));
      }
    }
    visit(new Found.Folder(index, top.entry(), folder, searched), file);
  }

  private void descend(Found.Folder parent, Found.Folder folder) {
    String location = folder.entry().location();
    if (Names.isWithin(location, corpus.excluded())) {
      return;
    }
    if (folder.entry().linked()) {
      boolean reachedAnyway =
          input.glob() == null && Names.isWithin(location, input.root().location());
      boolean above =
          Names.isWithin(parent.entry().location(), location)
              || (!input.isList() && Names.isWithin(input.root().location(), location));
      if (!reachedAnyway && !above) {
        emit(folder);
      }
    } else if (open.size() < levels) {
      enter(folder);
    } else {
      emit(folder);
    }
  }

  private void enter(Found.Folder folder) {
    try {
      Entry entry = folder.entry();
      Storage storage = Storage.of(entry.location(), hadoop);
      Glob glob = input.glob();
      boolean wholeTree =
          folder.searched() || (glob != null && glob.takesAnyFolderIn(folder.relative()));
      Storage.Listing flat = wholeTree ? storage.listAllFiles(entry.location()) : null;
      open.push(new Level(folder, flat == null ? storage.list(entry) : flat, flat != null));
    } catch (IOException e) {
      emitUnreadable(folder, e);
    }
  }

  /** A dangling link gets a row whatever its name, since it may have led to a folder. */
  private void takeIfSelected(Entry entry, String relative) {
    boolean dangling = entry.kind() == Entry.Kind.UNREADABLE && entry.linked();
    if (dangling || Selection.isArchive(relative) || corpus.selection().isFormula(relative)) {
      takeNamed(entry, relative);
    } else {
      emit(new Found.PassedOver(index, entry.location()));
    }
  }

  private void takeNamed(Entry entry, String relative) {
    if (entry.kind() == Entry.Kind.FOLDER) {
      enter(new Found.Folder(index, entry, relative, true));
    } else if (entry.kind() == Entry.Kind.FILE && Selection.isArchive(entry.path())) {
      emit(new Found.Archive(index, Source.of(entry, relative)));
    } else {
      emit(new Found.File(index, Source.of(entry, Names.folder(relative))));
    }
  }

  private void emitUnreadable(Found.Folder folder, IOException failure) {
    Fault fault = Fault.unreadable("folder", Fault.cause(failure));
    emit(
        new Found.File(
            index, Source.failed(folder.entry(), Names.folder(folder.relative()), fault)));
  }
}
