package org.netrcd.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.netrcd.cli.commands.CompletionCommand;
import org.netrcd.cli.output.ExitCode;
import org.netrcd.cli.output.Interrupt;
import org.netrcd.core.InputException;
import org.netrcd.core.TransportException;
import org.netrcd.sdp.conic.BackendException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The {@code netrcd} command. */
@Command(
    name = "netrcd",
    description =
        "Designs optimal path probabilities for a network, and runs random coordinate descent with them.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  netrcd solve --graph data/town.edges.csv --nodes data/town.nodes.csv",
      "  netrcd design --help"
    },
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    scope = ScopeType.INHERIT)
public final class Main {
  private static final List<String> COMMANDS = Subcommand.words();

  private static final String COMPLETION = "completion";

  private Main() {}

  /** Runs one command and exits with its code. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    Interrupt.ownProcess();
    Interrupt.exit(run(utf8(FileDescriptor.out), utf8(FileDescriptor.err), args));
  }

  /** Runs one command and returns its exit code. */
  static int run(Writer out, Writer err, String... args) {
    if (args.length > 0 && args[0].equals("help")) {
      return args.length == 1 || args[1].equals("help")
          ? run(out, err, "--help")
          : run(out, err, args[1], "--help");
    }
    PrintWriter errors = new PrintWriter(err, true);
    if (args.length == 0 || !(args[0].startsWith("-") || isCommand(args[0]))) {
      String fault =
          args.length == 0 ? "a command is needed" : "there is no command '" + args[0] + "'";
      errors.println(
          "netrcd: "
              + fault
              + "; choose from "
              + String.join(", ", COMMANDS)
              + ", or see 'netrcd --help'");
      return ExitCode.BAD_INPUT;
    }
    CommandLine line = new CommandLine(new Main());
    // Reflection over a command's options is slow, so only the one asked for is set up.
    boolean version = args.length == 1 && (args[0].equals("--version") || args[0].equals("-V"));
    boolean all = !version && !COMMANDS.contains(args[0]);
    for (Subcommand command : Subcommand.values()) {
      if (all || command.word().equals(args[0])) {
        // A command line that is made by itself applies its command's model transformer.
        line.addSubcommand(command.word(), new CommandLine(command.type()));
      }
    }
    if (all) {
      line.addSubcommand(COMPLETION, new CompletionCommand());
    }
    line.setOut(new PrintWriter(out, true))
        .setErr(errors)
        .setExpandAtFiles(false)
        .setExecutionStrategy(Main::execute)
        .setParameterExceptionHandler((e, unused) -> usage(e, errors))
        .setExecutionExceptionHandler((e, unused, parsed) -> failure(e, errors));
    try {
      return line.execute(args);
    } catch (OutOfMemoryError e) {
      errors.println(
          "netrcd: out of memory; allow more with NETRCD_JAVA_OPTS=-Xmx8g, or use a smaller network or tau");
      return ExitCode.BAD_INPUT;
    } finally {
      line.getOut().flush();
      errors.flush();
    }
  }

  private static boolean isCommand(String word) {
    return COMMANDS.contains(word) || word.equals(COMPLETION);
  }

  private static int execute(ParseResult parsed) {
    for (CommandLine command : parsed.asCommandLineList()) {
      if (command.isUsageHelpRequested()) {
        command.getOut().print(Usage.help(command));
        return ExitCode.DONE;
      }
    }
    return new CommandLine.RunLast().execute(parsed);
  }

  private static int usage(ParameterException e, PrintWriter errors) {
    errors.println("netrcd: " + Usage.fault(e));
    return ExitCode.BAD_INPUT;
  }

  private static int failure(Exception e, PrintWriter errors) throws Exception {
    if (e instanceof InputException) {
      errors.println("netrcd: " + e.getMessage());
      return ExitCode.BAD_INPUT;
    }
    if (e instanceof BackendException || e instanceof TransportException) {
      errors.println("netrcd: " + e.getMessage());
      return ExitCode.BACKEND_FAILED;
    }
    throw e;
  }

  private static Writer utf8(FileDescriptor stream) {
    return new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"netrcd " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
