package org.casement.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.storage.DamageReports;
import org.casement.storage.ProductVersion;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;

/**
 * The top-level command. It declares the options that every command takes, and turns failures into
 * an exit status.
 */
@Command(
    name = "casement",
    description = "Shares a screen or window with browsers. With no command, opens the workbench.",
    footer = "%nExit status: 0 done, 1 failed, 2 wrong usage.")
final class CasementCommand {
  private static final Logger LOG = LoggerFactory.getLogger(CasementCommand.class);

  static final int FAILED = 1;
  private static final int WRONG_USAGE = 2;

  /** Declared only for parsing and help. The start script has already applied it. */
  @Option(
      names = "--data",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "The folder for identity, settings, plug-ins and logs.")
  String data = "";

  @Option(
      names = "--json",
      scope = ScopeType.INHERIT,
      description = "Write one JSON object a line to standard output.")
  boolean json;

  /** Declared only for parsing and help. The start script has already applied it. */
  @Option(
      names = "--verbose",
      arity = "0",
      scope = ScopeType.INHERIT,
      description = "Log in more detail, and show the log on standard error too.")
  boolean verbose;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  static int run(String[] arguments, Services services, PrintStream out, PrintStream err) {
    // Look for --json before parsing, so that a usage error is printed as JSON too.
    var output = new Output(List.of(arguments).contains("--json"), out, err);
    DamageReports.sendTo(sentence -> output.warning(Problem.STORAGE, sentence));
    return new CommandLine(new CasementCommand())
        .addSubcommand(new SourcesCommand(services, output))
        .addSubcommand(new ShareCommand(services, output))
        .addSubcommand(new JoinCommand(services, output))
        .addSubcommand(new RelayCommand(services, output))
        .addSubcommand(new ViewerCommand(services, output))
        .addSubcommand(new PluginsCommand(services, output))
        .addSubcommand(new DoctorCommand(services, output))
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(out, true, StandardCharsets.UTF_8))
        .setExecutionStrategy(parsed -> execute(parsed, output))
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

  private static int execute(ParseResult parsed, Output output) {
    if (parsed.isVersionHelpRequested() && !parsed.isUsageHelpRequested()) {
      output.print(
          new Output.Event("version")
              .with("version", ProductVersion.number())
              .with("build", ProductVersion.build()),
          "Casement " + ProductVersion.text());
      return 0;
    }
    // Only the command's name is logged, because its arguments hold links and passwords.
    List<CommandLine> commands = parsed.asCommandLineList();
    LOG.info("Running {}", commands.get(commands.size() - 1).getCommandSpec().qualifiedName());
    return new RunLast().execute(parsed);
  }
}
