package org.casement.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.casement.room.Problem;
import org.casement.room.RoomException;
import org.casement.storage.DamageReports;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The command line's root: the options that every command takes, and the exit status. */
@Command(
    name = "casement",
    description = "Shares a screen or window with browsers. With no command, opens the workbench.",
    footer = "%nExit status: 0 done, 1 failed, 2 wrong usage.")
final class CasementCommand {
  static final int FAILED = 1;
  private static final int WRONG_USAGE = 2;

  /** The start script has already acted on this one. */
  @Option(
      names = "--data",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "The folder for identity, settings and plug-ins.")
  String data = "";

  @Option(
      names = "--json",
      scope = ScopeType.INHERIT,
      description = "Write one JSON object a line to standard output.")
  boolean json;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  static int run(String[] arguments, Services services, PrintStream out, PrintStream err) {
    // Known before parsing, so that a usage error is an event too.
    var output = new Output(List.of(arguments).contains("--json"), out, err);
    DamageReports.sendTo(sentence -> output.warning(Problem.STORAGE, sentence));
    return new CommandLine(new CasementCommand())
        .addSubcommand(new SourcesCommand(services, output))
        .addSubcommand(new ShareCommand(services, output))
        .addSubcommand(new JoinCommand(services, output))
        .addSubcommand(new RelayCommand(services, output))
        .addSubcommand(new PluginsCommand(services, output))
        .addSubcommand(new DoctorCommand(services, output))
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(out, true, StandardCharsets.UTF_8))
        .setParameterExceptionHandler(
            (error, given) -> {
              String command = error.getCommandLine().getCommandSpec().qualifiedName();
              output.error(
                  Problem.USAGE, Failures.ofUsage(error) + "; see \"" + command + " --help\".");
              return WRONG_USAGE;
            })
        .setExecutionExceptionHandler(
            (error, command, parsed) -> {
              RoomException failure = Failures.of(error);
              output.error(failure.problem(), failure.sentence());
              return failure.problem() == Problem.USAGE ? WRONG_USAGE : FAILED;
            })
        .execute(arguments);
  }
}
