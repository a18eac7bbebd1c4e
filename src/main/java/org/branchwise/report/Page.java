package org.branchwise.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.branchwise.analysis.Column;
import org.branchwise.table.Change;
import org.branchwise.table.ChangedVariables;
import org.branchwise.table.Groups;
import org.jspecify.annotations.Nullable;

/**
 * What {@code report.mustache} reads, by the names of the methods here.
 *
 * @param groups without the kinds that were not looked for
 * @param run null if no summary matches the table
 * @param listed the formulas of the list
 */
record Page(
    Digest digest,
    Families.Largest largest,
    Map<Groups.Kind, Groups> groups,
    @Nullable LastRun run,
    List<Entry> listed) {
  private static final int LONGEST_NAME = 160;
  private static final int MOST_CAUSES = 25;

  /** The files that ended in one way. */
  record Ending(String style, String name, Amount files) {}

  /** A group of endings. */
  record Endings(String group, String name, Amount files, List<Ending> ways) {}

  /** A group of files that are alike, and how many of them it does not name. */
  record GroupRow(String count, List<String> names, Amount others) {}

  /** The groups of one kind; {@code found} is null if they were not looked for. */
  record GroupList(boolean renamed, @Nullable String found, List<GroupRow> rows, Amount others) {}

  /** A cause, with one of its files. */
  record CauseRow(String kind, String count, String message, String name) {}

  /** The commonest causes of failures or of warnings, and the messages that those leave out. */
  record CauseList(String title, List<CauseRow> rows, Amount others) {}

  /** A change since the previous run. */
  record ChangeRow(String name, String kind, String before, String after) {}

  /** The variables of a file that became dead or core, and how many of them it does not name. */
  record VariableRow(String name, String kind, String count, List<String> names, Amount others) {}

  /** The variables that became dead or core, and how many of them are in no row. */
  record VariableList(String dead, String core, List<VariableRow> rows, Amount others) {}

  /** How the proofs fared. */
  record Proofs(Amount certified, Amount refuted) {}

  /** The plot, and the files that it leaves out. */
  record Plot(WidthChart chart, Amount missing) {}

  String folder() {
    return shown(digest.folder());
  }

  Amount files() {
    return ofAll(digest.tally.files());
  }

  Amount branches() {
    return ofAll(digest.tally.disjointBranches());
  }

  /** Null if no formula was simplified, which none is without counting. */
  @Nullable Amount anySimplified() {
    Amount simplified = digest.census.simplified();
    return simplified.none() ? null : simplified;
  }

  /** Null for a table of hypergraphs. */
  @Nullable Amount counted() {
    return digest.tally.onlyHypergraphs() ? null : digest.tally.counted();
  }

  Amount hypergraphs() {
    return ofAll(digest.tally.ended(Outcome.HYPERGRAPH));
  }

  Amount failed() {
    return ofAll(digest.tally.ended(Outcome.Group.FAILED));
  }

  Amount warned() {
    return ofAll(digest.tally.warned());
  }

  /** Null if none were asked for. */
  @Nullable Proofs proofs() {
    Proofs proofs = new Proofs(digest.tally.certified(), digest.tally.refuted());
    boolean asked = run != null && !run.summary().counts("proofs").isEmpty();
    return asked || !proofs.certified().none() || !proofs.refuted().none() ? proofs : null;
  }

  List<Census.Members> levels() {
    return Stream.of(Level.values()).map(digest.census::members).toList();
  }

  List<Census.Range> ranges() {
    return digest.census.backdoors();
  }

  List<Endings> endings() {
    return Stream.of(Outcome.Group.values())
        .filter(group -> digest.tally.ended(group) > 0)
        .map(
            group ->
                new Endings(
                    Column.label(group),
                    group.words(),
                    ofAll(digest.tally.ended(group)),
                    ways(group)))
        .toList();
  }

  /** Null if no file has a width. */
  @Nullable Plot plot() {
    WidthChart chart = WidthChart.of(digest.grid, this::name);
    return chart.files() == 0 ? null : new Plot(chart, ofAll(digest.tally.files() - chart.files()));
  }

  List<FamilyRow> families() {
    return largest.families().stream()
        .map(each -> new FamilyRow(shown(each.name()), each.tally()))
        .toList();
  }

  /** How many families there are, if the table leaves some out. */
  @Nullable String familiesCut() {
    return largest.all() > largest.families().size() ? Phrases.number(largest.all()) : null;
  }

  int familiesShown() {
    return largest.families().size();
  }

  List<GroupList> alike() {
    return Stream.of(Groups.Kind.values()).map(this::alike).toList();
  }

  List<CauseList> causes() {
    return Stream.of(causes("Failures", digest.failures), causes("Warnings", digest.warnings))
        .filter(list -> !list.rows().isEmpty())
        .toList();
  }

  List<ChangeRow> changeRows() {
    return run == null ? List.of() : run.changes().stream().map(this::row).toList();
  }

  int changesShown() {
    return run == null ? 0 : run.changes().size();
  }

  /** Null if no named variable became dead or core. */
  @Nullable VariableList changedVariables() {
    ChangedVariables changed = run == null ? null : ChangedVariables.in(run.summary()).orElse(null);
    if (changed == null || changed.all() == 0) {
      return null;
    }
    long inRows = changed.first().stream().mapToLong(ChangedVariables.Listing::variables).sum();
    return new VariableList(
        Phrases.number(changed.dead()),
        Phrases.number(changed.core()),
        changed.first().stream().map(this::row).toList(),
        new Amount(changed.all() - inRows, changed.all()));
  }

  List<Line> formulas() {
    return listed.stream().map(entry -> new Line(name(entry.path()), entry)).toList();
  }

  /** How many formulas are listed, if that is not all. */
  @Nullable String formulasCut() {
    return listed.size() < digest.tally.files() ? Phrases.number(listed.size()) : null;
  }

  int slowest() {
    return Digest.SLOWEST;
  }

  int mostDrawn() {
    return Entry.MOST_DRAWN_CLAUSES;
  }

  private List<Ending> ways(Outcome.Group group) {
    return Stream.of(Outcome.values())
        .filter(outcome -> outcome.group() == group && digest.tally.ended(outcome) > 0)
        .map(
            outcome ->
                new Ending(
                    Column.label(outcome), outcome.words(), ofAll(digest.tally.ended(outcome))))
        .toList();
  }

  private GroupList alike(Groups.Kind kind) {
    boolean renamed = kind == Groups.Kind.RENAMED;
    Groups found = groups.get(kind);
    if (found == null) {
      return new GroupList(renamed, null, List.of(), ofAll(0));
    }
    return new GroupList(
        renamed,
        found.groups() == 0
            ? "None"
            : Phrases.counted(found.files(), "file")
                + " in "
                + Phrases.counted(found.groups(), "group"),
        found.largest().stream().map(this::row).toList(),
        new Amount(found.groups() - found.largest().size(), found.groups()));
  }

  private GroupRow row(Groups.Group group) {
    return new GroupRow(
        Phrases.number(group.files()),
        group.paths().stream().map(this::name).toList(),
        new Amount(group.files() - group.paths().size(), group.files()));
  }

  private VariableRow row(ChangedVariables.Listing listing) {
    return new VariableRow(
        name(listing.path()),
        shown(listing.kind()),
        Phrases.number(listing.variables()),
        listing.names().stream().map(Page::shown).toList(),
        new Amount(listing.variables() - listing.names().size(), listing.variables()));
  }

  private ChangeRow row(Change change) {
    String absent = change.kind() == Change.Kind.COUNT ? "not counted" : "";
    return new ChangeRow(
        name(change.path()),
        Column.label(change.kind()),
        change.before() == null ? absent : shown(change.before()),
        change.after() == null ? absent : shown(change.after()));
  }

  private CauseList causes(String title, Causes causes) {
    List<CauseRow> rows = new ArrayList<>();
    long others = causes.messages();
    for (Causes.Cause cause : causes.commonest(MOST_CAUSES)) {
      String count = Phrases.number(cause.count());
      rows.add(
          new CauseRow(cause.kind(), count, Printable.of(cause.message()), name(cause.path())));
      others -= cause.count();
    }
    return new CauseList(title, rows, new Amount(others, causes.messages()));
  }

  private Amount ofAll(long files) {
    return new Amount(files, digest.tally.files());
  }

  /** A path, from the folder that the page names at its top. */
  private String name(String path) {
    String folder = digest.folder();
    return shown(path.startsWith(folder) ? path.substring(folder.length()) : path);
  }

  private static String shown(String text) {
    return Printable.of(Printable.clipped(text, LONGEST_NAME));
  }
}
