package org.netrcd.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.netrcd.cli.commands.AgentCommand;
import org.netrcd.cli.commands.BackendsCommand;
import org.netrcd.cli.commands.CompareCommand;
import org.netrcd.cli.commands.DesignCommand;
import org.netrcd.cli.commands.EvaluateCommand;
import org.netrcd.cli.commands.GenerateCommand;
import org.netrcd.cli.commands.InspectCommand;
import org.netrcd.cli.commands.ProjectCommand;
import org.netrcd.cli.commands.ReproduceCommand;
import org.netrcd.cli.commands.SimulateCommand;
import org.netrcd.cli.commands.SolveCommand;
import org.netrcd.cli.commands.SplitCommand;
import org.netrcd.cli.commands.SuggestCommand;

/** The commands, in the order of the help. A new command is one more constant. */
enum Subcommand {
  DESIGN(DesignCommand.class),
  SOLVE(SolveCommand.class),
  SPLIT(SplitCommand.class),
  COMPARE(CompareCommand.class),
  EVALUATE(EvaluateCommand.class),
  SUGGEST(SuggestCommand.class),
  INSPECT(InspectCommand.class),
  PROJECT(ProjectCommand.class),
  SIMULATE(SimulateCommand.class),
  AGENT(AgentCommand.class),
  GENERATE(GenerateCommand.class),
  REPRODUCE(ReproduceCommand.class),
  BACKENDS(BackendsCommand.class);

  private final Class<?> type;

  Subcommand(Class<?> type) {
    this.type = type;
  }

  Class<?> type() {
    return type;
  }

  /** Returns the word that the user types. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  static List<String> words() {
    List<String> words = new ArrayList<>();
    for (Subcommand command : values()) {
      words.add(command.word());
    }
    return words;
  }
}
