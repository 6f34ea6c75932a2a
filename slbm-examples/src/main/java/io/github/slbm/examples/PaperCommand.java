package io.github.slbm.examples;

import io.github.slbm.examples.flows.Table;
import io.github.slbm.examples.paper.Part;
import io.github.slbm.examples.paper.Study;
import java.io.PrintStream;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** Regenerates the paper's data and figures. */
record PaperCommand() implements Command {
  @Override
  public String name() {
    return "paper";
  }

  @Override
  public String summary() {
    return "the results of He and Chen, arXiv:2605.29887, beside ours; --n picks one cavity mesh";
  }

  @Override
  public Set<Option> options() {
    return EnumSet.of(Option.PART, Option.FULL, Option.N, Option.THREADS, Option.OUT);
  }

  @Override
  public void run(CommandLine line, PrintStream out) {
    List<Part> parts =
        line.choice(Option.PART, Part.class).map(List::of).orElse(List.of(Part.values()));
    OptionalInt mesh =
        line.integer(Option.N, 16, 100_000).map(OptionalInt::of).orElse(OptionalInt.empty());
    Study study =
        new Study(
            line.folder(name()),
            line.threads(Runtime.getRuntime().availableProcessors()),
            line.has(Option.FULL),
            mesh);
    for (Part part : parts) {
      String title =
          Option.spelling(part)
              + (part == Part.CAVITY && mesh.isPresent() ? "-" + mesh.getAsInt() : "");
      out.println("## " + title);
      long start = System.nanoTime();
      Table table = part.run(study);
      Summary.save(study.folder().resolve(title + ".md"), table.toString());
      out.println(table + Table.format("%.0f s%n", 1e-9 * (System.nanoTime() - start)));
    }
    out.println("data, figures and tables are in " + study.folder());
  }
}
