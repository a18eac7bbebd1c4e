package org.branchwise.benchmark;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.branchwise.cli.Main;
import org.branchwise.dimacs.DimacsWriter;
import org.branchwise.generate.Composition;
import org.branchwise.generate.Family;

/** Formula files, made once by another process so that the measuring JVM's heap stays clean. */
final class Formulas {
  private final Settings settings;

  Formulas(Settings settings) {
    this.settings = settings;
  }

  /** From the external generator if there is one and it knows the family. */
  Path of(Family family, int literals) throws IOException, InterruptedException {
    if (!settings.isExternal(family)) {
      return builtIn(family, literals);
    }
    return external(settings.generator, family.label(), literals);
  }

  /** From the shape generator if there is one, or else a {@link Composition}. */
  Path shape(String name, int literals) throws IOException, InterruptedException {
    if (settings.shapeGenerator != null) {
      return external(settings.shapeGenerator, name, literals);
    }
    List<String> command = Processes.java(List.of("-XX:MaxRAMPercentage=50"), Formulas.class);
    command.addAll(List.of(name, Integer.toString(literals)));
    return cached(name, literals, "composed", command);
  }

  /** From the dense generator if there is one, or else as {@link DenseTable} prints it. */
  Path dense(String name, int size) throws IOException, InterruptedException {
    if (settings.denseGenerator != null) {
      return external(settings.denseGenerator, name, size);
    }
    List<String> command = Processes.java(List.of(), DenseTable.class);
    command.addAll(List.of(name, Integer.toString(size)));
    return cached(name, size, "dense", command);
  }

  /** Prints the composition of a name and a number of literals. */
  public static void main(String[] args) throws IOException {
    OutputStream out = new BufferedOutputStream(System.out);
    DimacsWriter.write(Composition.generate(args[0], Integer.parseInt(args[1]), 1), out);
    out.flush();
  }

  private Path external(String generator, String name, int literals)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(Processes.words(generator));
    command.addAll(List.of(name, Integer.toString(literals), "1"));
    return cached(name, literals, Integer.toHexString(generator.hashCode()), command);
  }

  Path builtIn(Family family, int literals) throws IOException, InterruptedException {
    List<String> command = Processes.java(List.of("-XX:MaxRAMPercentage=50"), Main.class);
    command.addAll(List.of("generate", family.label(), Integer.toString(literals)));
    return cached(family.label(), literals, "builtin", command);
  }

  private Path cached(String name, int literals, String source, List<String> command)
      throws IOException, InterruptedException {
    Path file = settings.cache.resolve(name + "-" + literals + "-" + source + ".cnf");
    if (!Files.exists(file)) {
      System.err.println("benchmark: writing " + file);
      Files.createDirectories(settings.cache);
      Path partial = Files.createTempFile(settings.cache, "partial", ".tmp");
      ProcessBuilder generator = new ProcessBuilder(command).redirectError(Redirect.INHERIT);
      if (generator.redirectOutput(partial.toFile()).start().waitFor() != 0) {
        Files.delete(partial);
        throw new IOException("the generator failed on " + name);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }
    return file;
  }
}
