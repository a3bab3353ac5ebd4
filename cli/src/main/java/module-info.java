/** The command line. It sees only the public API of the other modules. */
module org.netrcd.cli {
  requires com.fasterxml.jackson.core;
  requires info.picocli;
  requires java.logging;
  requires org.netrcd.agent;
  requires org.netrcd.experiments;
  requires org.netrcd.mpi;

  opens org.netrcd.cli to
      info.picocli;
  opens org.netrcd.cli.commands to
      info.picocli;
  opens org.netrcd.cli.options to
      info.picocli;
  opens org.netrcd.cli.output to
      info.picocli;
}
